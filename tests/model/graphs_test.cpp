#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <dualcover/dualcover.hpp>
#include <list>
#include <numeric>
#include <optional>
#include <random>
#include <ranges>
#include <span>
#include <sstream>
#include <tuple>
#include <utility>
#include <vector>
#include "support/catch.hpp"

namespace graphs {
using dualcover::primal_dual;
using dualcover::vertex_cover;

struct link {
    int from;
    int to;

    friend std::istream& operator>>(std::istream& in, link& edge) { return in >> edge.from >> edge.to; }
};

/// More edges than one block holds, by rising ends: the order in which every layout by rows gives them.
struct sample {
    static constexpr std::size_t items = 90;

    sample() {
        std::mt19937 random(3);
        for (std::size_t u = 0; u < items; ++u) {
            cost.push_back(static_cast<int>(random() % 20));
            for (std::size_t v = u; v < items; ++v) {
                if (random() % 6 == 0) { edges.emplace_back(static_cast<int>(u), static_cast<int>(v)); }
            }
        }
        expected = primal_dual(vertex_cover{cost, edges}).certificate;
    }

    template <class Container>
    [[nodiscard]] Container edges_as() const {
        Container copy;
        for (const auto& [u, v] : edges) {
            copy.insert(copy.end(),
                        typename Container::value_type{static_cast<std::uint8_t>(u), static_cast<std::uint8_t>(v)});
        }
        return copy;
    }

    template <class Graph>
    [[nodiscard]] bool same_answer(Graph&& graph) const {
        return primal_dual(vertex_cover{cost, std::forward<Graph>(graph)}).certificate == expected;
    }

    std::vector<int> cost;
    std::vector<std::pair<int, int>> edges;
    dualcover::certificate<double> expected;
};

TEST_CASE_METHOD(sample, "every range of pair-likes gives the same certificate", "[graphs]") {
    REQUIRE(edges.size() > 512);
    CHECK(same_answer(edges_as<std::vector<std::tuple<std::int64_t, std::uint8_t>>>()));
    CHECK(same_answer(edges_as<std::list<std::array<short, 2>>>()));
    CHECK(same_answer(edges_as<std::vector<link>>()));
    std::swap(edges.front(), edges.back());
    CHECK_FALSE(same_answer(edges));
}

TEST_CASE_METHOD(sample, "a lazy view serves all verbs, even one that cannot be iterated when const", "[graphs]") {
    auto noisy = edges;
    noisy.insert(noisy.begin() + 5, {-1, -1});
    const vertex_cover problem{cost, noisy | std::views::filter([](auto edge) { return edge.first >= 0; })};
    CHECK(primal_dual(problem).certificate == expected);
    CHECK(dualcover::verify(problem, expected));
}

TEST_CASE_METHOD(sample, "a single-pass range serves once, and a second use throws", "[graphs]") {
    std::stringstream text;
    for (const auto& [u, v] : edges) { text << u << ' ' << v << '\n'; }
    std::istringstream again(text.str());
    const vertex_cover problem{cost, std::views::istream<link>(text)};
    CHECK(primal_dual(problem).certificate == expected);
    CHECK_THROWS_WITH(primal_dual(problem), mentions("single-pass"));
    CHECK_THROWS_WITH(dualcover::verify(problem, expected), mentions("single-pass"));
    CHECK(dualcover::verify(vertex_cover{cost, std::views::istream<link>(again)}, expected));
}

TEST_CASE_METHOD(sample, "adjacency lists, CSR arrays and bit matrices give the same certificate", "[graphs]") {
    std::vector<std::vector<unsigned>> lists(items);
    std::vector<std::bitset<items>> bits(items);
    std::vector<std::vector<bool>> flags(items, std::vector<bool>(items));
    std::vector<long> offsets(items + 1);
    std::vector<int> neighbours;
    for (const auto& [u, v] : edges_as<std::vector<std::array<unsigned, 2>>>()) {
        lists[u].push_back(v);
        bits[u][v] = flags[u][v] = true;
        neighbours.push_back(static_cast<int>(v));
        for (std::size_t later = u + 1; later <= items; ++later) { ++offsets[later]; }
    }
    CHECK(same_answer(dualcover::adjacency(lists)));
    CHECK(same_answer(dualcover::csr(offsets, neighbours)));
    CHECK(same_answer(dualcover::dense(bits)));
    CHECK(same_answer(dualcover::dense(flags)));

    for (const auto& [u, v] : edges_as<std::vector<std::array<unsigned, 2>>>()) { lists[v].push_back(u); }
    CHECK(primal_dual(vertex_cover{cost, dualcover::adjacency(lists)}).x == expected.x);
}

TEST_CASE_METHOD(sample, "costs and weights may be any random-access range", "[graphs]") {
    struct site {
        int price;
        int capacity;
    };
    std::deque<site> sites;
    std::vector<int> weight;
    for (const int price : cost) { sites.push_back({price, weight.emplace_back(20 - price)}); }
    const int demand = std::accumulate(weight.begin(), weight.end(), -10);
    const auto plain = primal_dual(dualcover::mkpfg{cost, weight, demand, edges});
    REQUIRE_FALSE(plain.dual.y.empty());
    const dualcover::mkpfg projected{sites | std::views::transform(&site::price),
                                     sites | std::views::transform(&site::capacity), demand, edges};
    CHECK(primal_dual(projected).certificate == plain.certificate);
}

TEST_CASE("built-in arrays are ranges like any other", "[graphs]") {
    const int cost[] = {3, 2, 4};
    const int edges[][2] = {{0, 1}, {1, 2}};
    CHECK(primal_dual(vertex_cover{cost, edges}).selected() == std::vector<std::size_t>{1});
}

TEST_CASE_METHOD(sample, "a problem views an lvalue", "[lifetime]") {
    const vertex_cover problem{cost, edges};
    edges = {{7, 7}};
    cost[7] = 123;
    CHECK(primal_dual(problem).objective == 123);
}

TEST_CASE_METHOD(sample, "a problem owns an rvalue, and a result outlives it", "[lifetime]") {
    using list = decltype(edges);
    const auto make = [&] { return vertex_cover{std::vector(cost), list(edges)}; };
    std::optional original(make());
    const auto copy = *original;
    std::optional first(primal_dual(*original));
    original.reset();
    const auto kept = *first;
    const auto z = first->dual.z;
    first.reset();
    CHECK(primal_dual(copy).certificate == expected);
    CHECK(std::ranges::equal(kept.dual.z, expected.z));
    CHECK(std::ranges::equal(z, expected.z));
}

TEST_CASE_METHOD(sample, "a problem outlives a named view, and a wrapper owns a temporary", "[lifetime]") {
    const auto from_named_view = [&] {
        const std::span view(edges);
        return vertex_cover{cost, view};
    }();
    CHECK(primal_dual(from_named_view).certificate == expected);
    const vertex_cover wrapped{cost, dualcover::csr(std::vector<long>(items + 1), std::vector<int>{})};
    CHECK(primal_dual(wrapped).objective == 0);
}

TEST_CASE("the complement of a temporary takes over its data, and twice is the problem again", "[lifetime]") {
    const auto packing = dualcover::complement(dualcover::min_knapsack{std::vector{3, 2, 4}, std::vector{2, 1, 5}, 6});
    CHECK(primal_dual(packing).selected() == std::vector<std::size_t>{0});
    CHECK(primal_dual(dualcover::complement(packing)).selected() == std::vector<std::size_t>{1, 2});
}
}  // namespace graphs
