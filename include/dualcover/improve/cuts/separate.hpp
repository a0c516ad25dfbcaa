#pragma once
#include <array>
#include <dualcover/improve/cuts/cliques.hpp>
#include <dualcover/improve/cuts/knapsack_covers.hpp>
#include <dualcover/improve/cuts/odd_cycles.hpp>
#include <vector>

namespace dualcover::detail::improve {
/// Appends cuts of one family that x violates.
using separator = void (*)(const program&, const std::vector<float>& x, cut_list&, context&);

inline constexpr std::array<separator, 3> separators{separate_cliques, separate_odd_cycles, separate_knapsack_covers};

[[nodiscard]] DUALCOVER_NOINLINE inline cut_list violated_cuts(const program& problem, const std::vector<float>& x,
                                                               context& run) {
    cut_list cuts;
    for (const separator family : separators) { family(problem, x, cuts, run); }
    return cuts;
}
}  // namespace dualcover::detail::improve
