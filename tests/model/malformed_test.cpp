#include <cstddef>
#include <cstdint>
#include <dualcover/dualcover.hpp>
#include <limits>
#include <list>
#include <string>
#include <tuple>
#include <utility>
#include <vector>
#include "support/catch.hpp"

namespace malformed {
constexpr double nan = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr std::int64_t largest = (std::numeric_limits<std::int64_t>::max)();

template <class Action>
std::string error_of(const Action& action) {
    try {
        static_cast<void>(action());
    } catch (const dualcover::invalid_input& error) { return error.what(); }
    return "no error";
}

template <class Problem>
std::string solver_error(const Problem& problem) {
    return error_of([&] { return dualcover::primal_dual(problem); });
}

/// The verifier has to refuse the problem in the same words, given the certificate from before it was spoiled.
template <class Problem>
std::string error_of_both(const Problem& problem, const dualcover::certificate<double>& earlier) {
    std::string message = solver_error(problem);
    CHECK(error_of([&] { return dualcover::verify(problem, earlier); }) == message);
    return message;
}

struct graph_sample {
    [[nodiscard]] auto problem() const { return dualcover::mkpfg{cost, weight, demand, edges}; }
    graph_sample() { earlier = dualcover::primal_dual(problem()).certificate; }
    [[nodiscard]] std::string error() const { return error_of_both(problem(), earlier); }

    std::vector<double> cost{3, 2, 4};
    std::vector<double> weight{2, 1, 5};
    double demand = 6;
    std::vector<std::pair<int, int>> edges{{0, 1}, {1, 2}};
    dualcover::certificate<double> earlier;
};

TEST_CASE_METHOD(graph_sample, "a bad number is named by its item", "[malformed]") {
    const double bad = GENERATE(as<double>{}, -1.0, nan, infinity);
    const std::string cause = bad < 0 ? " is negative" : " is not a finite number";
    CHECK(error() == "no error");
    weight[1] = bad;
    CHECK(error() == "item 1: the weight" + cause);
    cost[2] = bad;
    CHECK(error() == "item 2: the cost" + cause);
}

TEST_CASE_METHOD(graph_sample, "a demand must be finite, and may be negative", "[malformed]") {
    demand = GENERATE(as<double>{}, nan, infinity, -infinity);
    CHECK(error() == "row 0: the demand is not a finite number");
    demand = -1;
    CHECK(dualcover::primal_dual(problem()).objective == 2);
}

TEST_CASE_METHOD(graph_sample, "a bad end is named by its edge, even where the other end is chosen", "[malformed]") {
    const int end = GENERATE(3, -1, (std::numeric_limits<int>::min)());
    edges.resize(GENERATE(2U, 1500U), {1, 2});
    edges.emplace_back(1, end);
    CHECK(error() == "edge " + std::to_string(edges.size() - 1) + ": there is no item " + std::to_string(end));
}

TEST_CASE_METHOD(graph_sample, "lengths must agree, and epsilon must be small", "[malformed]") {
    auto loose = problem();
    loose.epsilon = GENERATE(as<double>{}, -1.0, 0.5, nan);
    CHECK(solver_error(loose) == "epsilon must be between 0 and 1/256");
    weight.pop_back();
    CHECK(error() == "the lengths differ: 3 costs and 2 weights");
}

TEST_CASE("an end beyond 32 bits is not cut down to an item", "[malformed]") {
    const std::vector<std::int64_t> cost{largest, largest};
    std::vector<std::vector<std::int64_t>> lists{{1}, {std::int64_t{1} << 32U}};
    const dualcover::vertex_cover problem{cost, dualcover::adjacency(lists)};
    CHECK(solver_error(problem) == "edge 1: there is no item 4294967296");
    lists = {{}, {}, {0}};
    CHECK(solver_error(problem) == "edge 0: there is no item 2");
    lists = {{0}, {1}};
    CHECK(solver_error(problem) == "item 1: the objective overflows its type");
}

struct matrix_sample {
    [[nodiscard]] auto problem() const {
        return dualcover::cip{cost, dualcover::csr(offsets, indices, values), demand};
    }
    matrix_sample() { earlier = dualcover::primal_dual(problem()).certificate; }
    [[nodiscard]] std::string error() const { return error_of_both(problem(), earlier); }

    std::vector<int> cost{3, 2, 4};
    std::vector<int> offsets{0, 2, 4};
    std::vector<int> indices{0, 1, 1, 2};
    std::vector<int> values{1, 1, 2, 2};
    std::vector<int> demand{1, 2};
    dualcover::certificate<double> earlier;
};

TEST_CASE_METHOD(matrix_sample, "a bad entry is named by its row", "[malformed]") {
    values[3] = -2;
    CHECK(error() == "row 1: the coefficient of item 2 is negative");
    indices[1] = GENERATE(3, -1);
    CHECK(error() == "row 0: there is no item " + std::to_string(indices[1]));
}

TEST_CASE_METHOD(matrix_sample, "compressed arrays must fit each other", "[malformed]") {
    demand.push_back(1);
    CHECK(error() == "the lengths differ: 2 rows and 3 demands");
    values.pop_back();
    CHECK(error() == "the lengths differ: 4 indices and 3 values");
    offsets = {0, 2, 5};
    CHECK(error() == "the lengths differ: 5 entries by the offsets and 4 indices");
    offsets = {0, 9, 4};
    CHECK(error() == "row 1: it ends before it starts");
    offsets = {1, 2, 4};
    CHECK(error() == "row 0: the offsets must start with 0");
}

TEST_CASE_METHOD(matrix_sample, "the other layouts name their faults too", "[malformed]") {
    const std::vector<std::vector<int>> ragged{{1, 0, 1}, {1, 1}};
    CHECK(solver_error(dualcover::cip{std::as_const(cost), dualcover::dense(ragged), std::as_const(demand)}) ==
          "row 1: its length is not the number of items");
    CHECK(error_of([&] { return dualcover::csc(2, offsets, indices, values); }) == "item 1: there is no row 2");
    using entries = std::vector<std::tuple<int, int, int>>;
    CHECK(error_of([] { return dualcover::triplets(2, entries{{-1, 4, 1}}); }) == "item 4: there is no row -1");
    CHECK(error_of([] { return dualcover::triplets(2, entries{{1, -4, 1}}); }) == "row 1: there is no item -4");

    dualcover::cip_builder<int> builder(cost);
    CHECK(error_of([&] { return builder.add_row({{0, 1}, {3, 1}}, 1); }) == "row 0: there is no item 3");
    CHECK(builder.add_row({{builder.add_item(1), 1}}, 1) == 0);
}

TEST_CASE("a 0/1 matrix without dense() is refused where it cannot be lists of indices", "[malformed]") {
    using lists = std::vector<std::vector<int>>;
    const std::vector cost{5, 4, 1};
    const auto error = [&](const lists& rows) { return solver_error(dualcover::set_cover{cost, rows}); };
    const std::string advice =
        "each row has a 0 or 1 for every item, but is read as a list of item indices; wrap a full matrix in dense()";
    const lists matrix{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}};
    CHECK(error(matrix) == advice);
    CHECK(error({{0, 0, 1}}) == advice);
    CHECK(solver_error(dualcover::vertex_cover{cost, dualcover::adjacency(matrix)}) == advice);
    CHECK(error_of([&] { return dualcover::set_cover{cost, std::list(matrix.begin(), matrix.end())}; }) == advice);
    CHECK_THAT(error({{1, 0, 0, 1}, {0, 1, 0, 0}, {0, 0, 1, 1}}), mentions("transpose the matrix"));

    CHECK(error({{0, 1}, {1, 0}, {1, 1}}) == "no error");
    CHECK(error({{0, 1, 1}, {0, 1}}) == "no error");
    CHECK(error({{0, 1, 1}, {0, 1, 2}}) == "no error");
    CHECK(error({}) == "no error");
}
}  // namespace malformed
