#pragma once
#include <algorithm>
#include <dualcover/improve/presolve/dominated_rows.hpp>
#include <dualcover/improve/presolve/presolver.hpp>
#include <span>
#include <vector>

namespace dualcover::detail::improve {
/// An item that is only in clauses and on at most one edge is of no use beside another that is in all of them and costs
/// no more.
inline void leave_dominated_item(presolver& state, index item) {
    const std::span<const index> rows = state.rows_of(item);
    const std::span<const index> neighbours = state.neighbours(item);
    if (rows.empty() || neighbours.size() > 1) { return; }
    index shortest = rows[0];
    for (const index which : rows) {
        if (!state.row(which).is_clause()) { return; }
        shortest = state.rough_size(which) < state.rough_size(shortest) ? which : shortest;
    }
    state.run.charge(3 * rows.size() + 2 * state.rough_size(shortest));
    for (const index rival : neighbours.empty() ? state.row(shortest).items : neighbours) {
        if (rival != item && state.cost(rival) <= state.cost(item) && state.rough_row_count(rival) >= rows.size() &&
            holds_all(state.rough_rows_of(rival), rows, state.run)) {
            return state.leave(item);
        }
    }
}

/// Nor is an item of use that costs as much as the cheapest others of its clauses and its neighbours together
/// (Beasley). All are judged in one pass.
inline void leave_dear_items(presolver& state) {
    std::vector<index> cheapest(state.row_count(), no_index);
    for (index which = 0; which < state.row_count(); ++which) {
        if (!state.is_alive(which) || !state.row(which).is_clause()) { continue; }
        const std::span<const index> members = state.row(which).items;
        state.run.charge(2 * members.size());
        cheapest[which] = *std::min_element(members.begin(), members.end(),
                                            [&](index a, index b) { return state.cost(a) < state.cost(b); });
    }
    for (index item = 0; item < state.items(); ++item) {
        if (!state.is_open(item) || state.rough_row_count(item) == 0) { continue; }
        amount left = state.cost(item);
        for (const index which : state.rows_of(item)) {
            const index other = cheapest[which];
            left = other == no_index || other == item || !state.is_open(other) ? -1 : left - state.cost(other);
            if (left < 0) { break; }
        }
        if (left < 0) { continue; }
        for (const index other : state.neighbours(item)) { left -= state.cost(other); }
        if (left >= 0) { state.leave(item); }
    }
}
}  // namespace dualcover::detail::improve
