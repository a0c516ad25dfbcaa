#pragma once
#include <array>
#include <dualcover/improve/presolve/presolver.hpp>
#include <span>
#include <utility>

namespace dualcover::detail::improve {
/// An item in no row and between two that are not adjacent (Gu and others). If one of those costs no more than the
/// item, it is worth leaving out only together with the other. So it stands for both, and inherits the other's edges.
inline void fold_degree_two(presolver& state, index item) {
    if (state.is_in_a_row(item) || state.neighbours(item).size() != 2) { return; }
    const amount cost = state.cost(item);
    index heir = state.neighbours(item)[0];
    index other = state.neighbours(item)[1];
    const auto may_fold = [&] { return state.cost(heir) <= cost && !state.is_in_a_row(other); };
    if (state.rough_degree(heir) < state.rough_degree(other)) { std::swap(heir, other); }
    if (!may_fold()) { std::swap(heir, other); }
    if (!may_fold() || cost >= state.cost(heir) + state.cost(other) || state.are_adjacent(heir, other)) { return; }

    state.substitute(item, std::array{heir, other});
    state.stack.push(postsolve_stack::rule::out_with_any, other, std::array{heir});
    for (const index own : state.neighbours(heir)) { state.marks[own] = 1; }
    for (const index inherited : state.neighbours(other)) {
        if (state.marks[inherited] == 0) { state.add_edge(heir, inherited); }
    }
    for (const index own : state.neighbours(heir)) { state.marks[own] = 0; }
    state.revisit_neighbours(heir);
    state.changed_items.add(heir);
    if (cost > state.cost(other)) { state.discount(heir, cost - state.cost(other)); }
    state.discount(other, cost);
}
}  // namespace dualcover::detail::improve
