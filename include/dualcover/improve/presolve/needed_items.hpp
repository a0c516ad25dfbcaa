#pragma once
#include <dualcover/improve/presolve/presolver.hpp>

namespace dualcover::detail::improve {
/// A row that is met goes. One that cannot be met without an item takes it. A clause of two is an edge.
inline void settle_row(presolver& state, index which) {
    const row_view row = state.row(which);
    if (row.demand <= 0) { return state.drop_row(which); }
    const amount spare = row.total() - row.demand;
    assert(spare >= 0);
    if (spare < row.heaviest()) {
        row.for_each([&](index item, amount weight) {
            if (weight > spare) { state.take(item); }
        });
    } else if (row.size() == 2) {
        if (!state.are_adjacent(row.items[0], row.items[1])) { state.add_edge(row.items[0], row.items[1]); }
        state.drop_row(which);
    }
}

/// An item that costs nothing is taken, and one that serves nothing is left.
inline void settle_item(presolver& state, index item) {
    if (state.cost(item) == 0) { return state.take(item); }
    if (!state.is_in_a_row(item) && state.neighbours(item).empty()) { state.leave(item); }
}
}  // namespace dualcover::detail::improve
