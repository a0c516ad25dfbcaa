#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <dualcover/dualcover.hpp>
#include <dualcover/improve/core/random.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace support {
using dualcover::detail::random_source;
using edge_list = std::vector<std::pair<int, int>>;

enum class kind : std::uint8_t { mkpfg, knapsack, vertex_cover, cip, set_cover };

/// A covering problem of any kind as plain data, with full rows.
template <class Number>
struct plain_problem {
    std::vector<Number> cost;
    std::vector<std::vector<Number>> rows;
    std::vector<Number> demand;
    edge_list edges;

    /// The same problem with `cost_of` and `weight_of` applied to its numbers.
    template <class CostOf, class WeightOf>
    [[nodiscard]] auto map(const CostOf& cost_of, const WeightOf& weight_of) const {
        plain_problem<decltype(cost_of(cost[0]))> mapped{{}, {}, {}, edges};
        for (const Number& value : cost) { mapped.cost.push_back(cost_of(value)); }
        for (const Number& value : demand) { mapped.demand.push_back(weight_of(value)); }
        for (const std::vector<Number>& row : rows) {
            mapped.rows.emplace_back();
            for (const Number& value : row) { mapped.rows.back().push_back(weight_of(value)); }
        }
        return mapped;
    }
};

inline int between(random_source& random, int least, int most) {
    return least + static_cast<int>(random.below(static_cast<unsigned>(most - least + 1)));
}

/// Small numbers, so there are many ties, zeros, loops, items heavier than the demand and infeasible rows.
inline plain_problem<int> random_problem(random_source& random, kind shape, int most_items = 7) {
    const int items = between(random, 0, 30) == 0 ? 0 : between(random, 1, most_items);
    const int range = std::array{1, 3, 6, 30}[random.below(4)];
    plain_problem<int> problem;
    for (int item = 0; item < items; ++item) { problem.cost.push_back(between(random, between(random, 0, 1), range)); }
    const bool has_matrix = shape == kind::cip || shape == kind::set_cover;
    for (int left = has_matrix ? between(random, 0, most_items) : shape != kind::vertex_cover; left > 0; --left) {
        std::vector<int>& row = problem.rows.emplace_back();
        const int density = has_matrix ? between(random, 2, 6) : 7;
        int total = 0;
        for (int item = 0; item < items; ++item) {
            const int weight = between(random, 1, between(random, 0, 7) == 0 ? 5 * range : range);
            row.push_back(between(random, 0, 7) >= density ? 0 : shape == kind::set_cover ? 1 : weight);
            total += row.back();
        }
        const int usual = between(random, total > 0 ? 1 : 0, between(random, 0, 1) == 0 ? total : (total + 1) / 2);
        problem.demand.push_back(between(random, 0, 20) == 0 ? between(random, -1, total + 2) : usual);
    }
    if (items > 0 && (shape == kind::mkpfg || shape == kind::vertex_cover)) {
        for (int left = between(random, 0, shape == kind::mkpfg ? items : 3 * items); left > 0; --left) {
            const int u = between(random, 0, items - 1);
            const int v = between(random, 0, items - 1);
            if (u != v || between(random, 0, 3) == 0) { problem.edges.emplace_back(u, v); }
        }
    }
    return problem;
}

/// The library's problem of this kind, viewing `data`.
template <kind Shape, class Number>
auto as_problem(const plain_problem<Number>& data) {
    if constexpr (Shape == kind::mkpfg) {
        return dualcover::mkpfg{data.cost, data.rows[0], data.demand[0], data.edges};
    } else if constexpr (Shape == kind::knapsack) {
        return dualcover::min_knapsack{data.cost, data.rows[0], data.demand[0]};
    } else if constexpr (Shape == kind::vertex_cover) {
        return dualcover::vertex_cover{data.cost, data.edges};
    } else if constexpr (Shape == kind::cip) {
        return dualcover::cip{data.cost, dualcover::dense(data.rows), data.demand};
    } else {
        return dualcover::set_cover{data.cost, dualcover::dense(data.rows), data.demand};
    }
}

template <class Number>
Number total_of(const std::vector<Number>& values, const std::vector<bool>& x) {
    Number total(0);
    for (std::size_t item = 0; item < x.size(); ++item) {
        if (x[item]) { total += values[item]; }
    }
    return total;
}

template <class Number>
bool is_feasible(const plain_problem<Number>& problem, const std::vector<bool>& x) {
    for (const auto& [u, v] : problem.edges) {
        if (!x[static_cast<std::size_t>(u)] && !x[static_cast<std::size_t>(v)]) { return false; }
    }
    for (std::size_t row = 0; row < problem.rows.size(); ++row) {
        if (total_of(problem.rows[row], x) < problem.demand[row]) { return false; }
    }
    return true;
}

/// The least cost of any feasible x that has the items of the mask `in` and none of `out`. Number must be exact.
template <class Number>
std::optional<Number> brute_force(const plain_problem<Number>& problem, unsigned in = 0, unsigned out = 0) {
    std::optional<Number> best;
    std::vector<bool> x(problem.cost.size(), true);
    for (std::size_t item = 0; item < x.size(); ++item) { x[item] = ((out >> item) & 1U) == 0; }
    // Every feasible x is reached by dropping items, in rising order, from the full one.
    const auto drop_from = [&](const auto& self, std::size_t first, const Number& cost) -> void {
        if (!is_feasible(problem, x)) { return; }
        if (!best || cost < *best) { best = cost; }
        for (std::size_t item = first; item < x.size(); ++item) {
            if (((in | out) >> item) & 1U) { continue; }
            x[item] = false;
            self(self, item + 1, Number(cost - problem.cost[item]));
            x[item] = true;
        }
    };
    drop_from(drop_from, 0, total_of(problem.cost, x));
    return best;
}
}  // namespace support
