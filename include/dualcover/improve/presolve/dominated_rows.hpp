#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/improve/presolve/presolver.hpp>
#include <span>

namespace dualcover::detail::improve {
/// Whether the rising list `longer` holds all of the rising list `shorter`. Most pairs differ early.
DUALCOVER_NOINLINE inline bool holds_all(std::span<const index> longer, std::span<const index> shorter, context& run) {
    std::size_t found = 0;
    std::size_t at = 0;
    for (; found < shorter.size() && longer.size() - at >= shorter.size() - found && longer[at] <= shorter[found];
         ++at) {
        found += longer[at] == shorter[found] ? 1U : 0U;
    }
    run.charge(8 + 2 * at);
    return found == shorter.size();
}

/// A row of ones that holds all the items of another, and asks for no more, is met whenever that one is.
inline void drop_dominated_rows(presolver& state, index which) {
    const row_view row = state.row(which);
    if (row.weights != nullptr || row.demand <= 0) { return; }
    state.run.charge(2 * row.size() * state.miss_cost);
    const index rarest = *std::min_element(row.items.begin(), row.items.end(), [&](index a, index b) {
        return state.rough_row_count(a) < state.rough_row_count(b);
    });
    for (const index candidate : state.rows_of(rarest)) {
        if (candidate == which || state.rough_size(candidate) < row.size()) { continue; }
        state.run.charge(4 * state.miss_cost);
        const row_view longer = state.row(candidate);
        if (longer.weights == nullptr && longer.demand <= row.demand && holds_all(longer.items, row.items, state.run)) {
            state.drop_row(candidate);
        }
    }
}

/// A clause that holds both ends of an edge is met whenever the edge is.
inline void drop_row_with_edge(presolver& state, index which) {
    const row_view row = state.row(which);
    if (!row.is_clause()) { return; }
    state.run.charge(5 + row.size() * state.miss_cost);
    bool has_edge = false;
    // An edge is seen from both its ends, so the longest list need not be read.
    const index busiest = *std::max_element(row.items.begin(), row.items.end(), [&](index a, index b) {
        return state.rough_degree(a) < state.rough_degree(b);
    });
    if (state.rough_degree(busiest) == 0) { return; }
    for (const index item : row.items) { state.marks[item] = 1; }
    for (const index item : row.items) {
        if (has_edge || item == busiest || state.rough_degree(item) == 0) { continue; }
        for (const index other : state.neighbours(item)) { has_edge = has_edge || state.marks[other] != 0; }
    }
    for (const index item : row.items) { state.marks[item] = 0; }
    if (has_edge) { state.drop_row(which); }
}
}  // namespace dualcover::detail::improve
