#include <cmath>
#include <dualcover/dualcover.hpp>
#include "support/catch.hpp"
#include "support/random_problem.hpp"

using namespace support;

namespace {
/// Runs the default path on each instruction set and thread count beside the plain heap.
template <class Problem>
void check_all_paths_agree(const Problem& problem) {
    namespace detail = dualcover::detail;
    const auto simple = detail::primal_dual_with<double, false>(problem, detail::one_worker{});
    REQUIRE(simple.status != dualcover::status::infeasible);
    for (const unsigned threads : {1U, 2U, 3U}) {
        detail::vector_instructions_allowed = threads != 2;
        const auto tuned = dualcover::primal_dual(problem, dualcover::threads{threads});
        REQUIRE((tuned.certificate == simple.certificate));
        REQUIRE(dualcover::verify(problem, tuned.certificate, dualcover::threads{threads}));
    }
}

plain_problem<double> knapsack_with(int family, std::size_t items, random_source& random) {
    plain_problem<double> data{{}, {{}}, {0}, {}};
    for (std::size_t item = 0; item < items; ++item) {
        const double weight = family == 5 ? std::floor(std::exp(12 * random.fraction())) : between(random, 1, 100);
        const double position = static_cast<double>(item);
        const std::array<double, 7> ratio{random.fraction(),
                                          3,
                                          position,
                                          1e6 - position,
                                          std::pow(10, between(random, -290, 290)),
                                          random.fraction(),
                                          static_cast<double>(between(random, 0, 2))};
        data.cost.push_back(weight * ratio.at(static_cast<std::size_t>(family)));
        data.rows[0].push_back(weight);
        data.demand[0] += weight;
    }
    data.demand[0] *= random.fraction();
    return data;
}
}  // namespace

TEST_CASE("the tuned row step picks as the plain one does, however the ratios are spread", "[threads]") {
    const int family = GENERATE(range(0, 7));
    CAPTURE(family);
    random_source random(static_cast<unsigned>(family));
    for (const std::size_t items : {5U, 20U, 33U, 65U, 300U, 5000U, family < 2 ? 140000U : 70U}) {
        const plain_problem<double> data = knapsack_with(family, items, random);
        check_all_paths_agree(as_problem<kind::knapsack>(data));
    }
}

TEST_CASE("the filtered edge step picks as a plain loop does, on sorted edges too", "[threads]") {
    random_source random(1);
    const auto [items, sorted_edges] =
        GENERATE(table<int, int>({{700, 0}, {20000, 0}, {700, 400000}, {40000, 250000}}));
    plain_problem<int> data{{}, {{}}, {0}, {}};
    for (int item = 0; item < items; ++item) {
        data.cost.push_back(between(random, 0, 50));
        data.rows[0].push_back(between(random, 1, 99));
    }
    data.demand[0] = total_of(data.rows[0], std::vector<bool>(data.cost.size(), true)) / 1000 * 999;
    for (int edge = 0; edge < 400000; ++edge) {
        data.edges.emplace_back(between(random, 0, items - 1), between(random, 0, items - 1));
    }
    std::sort(data.edges.begin(), data.edges.begin() + sorted_edges);

    std::vector<int> slack = data.cost;
    std::vector<bool> chosen(slack.size());
    std::vector<std::uint32_t> order;
    for (const auto& [a, b] : data.edges) {
        const auto u = static_cast<std::uint32_t>(std::min(a, b));
        const auto v = static_cast<std::uint32_t>(std::max(a, b));
        if (chosen[u] || chosen[v]) { continue; }
        order.push_back(slack[v] < slack[u] ? v : u);
        slack[u + v - order.back()] -= slack[order.back()];
        chosen[order.back()] = true;
    }
    CHECK(dualcover::primal_dual(as_problem<kind::vertex_cover>(data), dualcover::threads{2}).certificate.order ==
          order);
    check_all_paths_agree(as_problem<kind::mkpfg>(data));

    data.edges[399000].second = data.edges[399900].first = items;
    CHECK_THROWS_WITH(dualcover::primal_dual(as_problem<kind::mkpfg>(data), dualcover::threads{3}),
                      "edge 399000: there is no item " + std::to_string(items));
}

TEST_CASE("unsorted rows with repeats are solved as their sorted, merged form is") {
    random_source random(2);
    for (int trial = 0; trial < 60; ++trial) {
        plain_problem<int> data = random_problem(random, kind::cip, 150);
        std::array<std::vector<int>, 3> sorted{{{0}, {}, {}}};
        std::array<std::vector<int>, 3> untidy = sorted;
        for (std::size_t row = 0; row < data.rows.size(); ++row) {
            const auto add = [](auto& matrix, std::size_t item, int value) {
                matrix[1].push_back(static_cast<int>(item));
                matrix[2].push_back(value);
            };
            const std::vector<int>& a = data.rows[row];
            for (std::size_t item = a.size(); item-- > 0;) { add(untidy, item, a[item] / 2); }
            for (std::size_t item = 0; item < a.size(); ++item) {
                add(untidy, item, a[item] - a[item] / 2);
                if (a[item] > 0) { add(sorted, item, a[item]); }
            }
            for (auto* matrix : {&sorted, &untidy}) { (*matrix)[0].push_back(static_cast<int>((*matrix)[1].size())); }
            data.demand[row] = std::min(data.demand[row], total_of(a, std::vector<bool>(a.size(), true)));
        }
        const auto problem_of = [&](auto& matrix) {
            return dualcover::cip{data.cost, dualcover::csr(matrix[0], matrix[1], matrix[2]), data.demand};
        };
        check_all_paths_agree(problem_of(untidy));
        check_all_paths_agree(problem_of(sorted));
        REQUIRE((dualcover::primal_dual(problem_of(untidy)).certificate ==
                 dualcover::primal_dual(problem_of(sorted)).certificate));
    }
}

TEST_CASE("a workspace gives each problem the answer that it gets alone") {
    random_source random(3);
    dualcover::workspace<decltype(as_problem<kind::mkpfg>(plain_problem<int>{}))> space;
    for (int trial = 0; trial < 300; ++trial) {
        const plain_problem<int> data = random_problem(random, kind::mkpfg, 100);
        const auto problem = as_problem<kind::mkpfg>(data);
        const auto alone = dualcover::primal_dual(problem);
        const auto& reused = dualcover::primal_dual(problem, space);
        REQUIRE((reused.certificate == alone.certificate));
        REQUIRE(reused.status == alone.status);
        REQUIRE(reused.objective == alone.objective);
    }
}

TEST_CASE("the duals survive a copy or a move of the result, and the result itself") {
    const plain_problem<int> data{{3, 2, 4, 1}, {{2, 1, 5, 1}}, {6}, {{0, 1}, {1, 2}}};
    const auto solved = [&] { return dualcover::primal_dual(as_problem<kind::mkpfg>(data)); };
    decltype(solved()) assigned;
    {
        const auto original = solved();
        auto copy = original;
        assigned = std::move(copy);
    }
    const auto kept = solved().dual;
    for (const auto* dual : {&assigned.dual, &kept}) {
        std::vector<std::pair<std::vector<std::uint32_t>, double>> y;
        for (const auto& [set, value] : dual->y) { y.emplace_back(std::vector(set.begin(), set.end()), value); }
        CHECK(y == decltype(y){{{1}, 0.5}, {{1, 0}, 0.5}});
        REQUIRE(dual->z.size() == 1);
        CHECK(dual->z[0] == dualcover::edge_dual<double>{{0, 0, 1}, 2});
    }
}

TEST_CASE("edge positions past 2^32 do not wrap") {
    namespace detail = dualcover::detail;
    const std::array<std::uint32_t, 4> ends{0, 1, 1, 7};
    const detail::edge_block late(ends.data(), 2, (std::uint64_t{1} << 32U) + 5, false);
    CHECK(late.part(1, 1).position(0) == 4294967302U);
    CHECK_THROWS_WITH(late.for_each_checked_slice(2, [](const auto& /*slice*/) {}),
                      "edge 4294967302: there is no item 7");
}
