#pragma once
#include <algorithm>
#include <array>
#include <cstdint>
#include <dualcover/improve/presolve/components.hpp>
#include <dualcover/improve/presolve/dominated_items.hpp>
#include <dualcover/improve/presolve/dominated_rows.hpp>
#include <dualcover/improve/presolve/folding.hpp>
#include <dualcover/improve/presolve/needed_items.hpp>
#include <dualcover/improve/presolve/neighbourhoods.hpp>
#include <span>
#include <vector>

namespace dualcover::detail::improve {
/// A program as independent parts. Its optimum is `offset` plus theirs.
struct reduction {
    std::vector<subprogram> parts;
    amount offset = 0;
    /// The items that were taken; `stack` completes this once the parts' covers are written into it.
    selection chosen;
    postsolve_stack stack;
};

/// A reduction that looks at one row or item. A thorough one runs only while it finds enough to pay for itself.
struct presolve_rule {
    void (*apply)(presolver&, index);
    bool is_thorough;
};

inline constexpr std::array row_rules{
    presolve_rule{settle_row, false},
    presolve_rule{drop_row_with_edge, true},
    presolve_rule{drop_dominated_rows, true},
};
inline constexpr std::array item_rules{
    presolve_rule{settle_item, false},
    presolve_rule{reduce_neighbourhood, false},
    presolve_rule{fold_degree_two, false},
    presolve_rule{leave_dominated_item, true},
};

/// Applies the rules to all rows and items, and again to those that change, until none does or the work is out of
/// proportion. The thorough ones may use `thorough_work`, and more for all that is removed.
DUALCOVER_NOINLINE inline void apply_rules(presolver& state, std::span<const presolve_rule> for_rows,
                                           std::span<const presolve_rule> for_items, std::uint64_t thorough_work) {
    constexpr std::uint64_t work_earned_by_removal = 200;
    constexpr std::uint64_t most_passes = 100;
    for (index row = 0; row < state.row_count(); ++row) { state.changed_rows.add(row); }
    for (index item = 0; item < state.items(); ++item) { state.changed_items.add(item); }
    const std::uint64_t start = state.run.spent();
    const std::size_t removed_before = state.removed;
    const auto apply = [&](std::span<const presolve_rule> rules, index which, const auto& still_stands) {
        const std::uint64_t earned = work_earned_by_removal * (state.removed - removed_before);
        state.is_thorough = thorough_work > 0 && state.run.spent() - start < thorough_work + earned;
        for (const presolve_rule& rule : rules) {
            if (still_stands() && (state.is_thorough || !rule.is_thorough)) { rule.apply(state, which); }
        }
    };
    for (std::uint64_t end = context::no_limit;
         !(state.changed_rows.empty() && state.changed_items.empty()) && state.run.spent() < end;) {
        state.changed_rows.drain([&](index row) { apply(for_rows, row, [&] { return state.is_alive(row); }); });
        state.changed_items.drain([&](index item) { apply(for_items, item, [&] { return state.is_open(item); }); });
        end = (std::min)(end, start + most_passes * (state.run.spent() - start));
    }
}

[[nodiscard]] inline reduction split(presolver& state) {
    return {components_of(state), state.offset, std::move(state.chosen), std::move(state.stack)};
}

/// In near-linear time.
[[nodiscard]] DUALCOVER_NOINLINE inline reduction presolve(const program& problem, context& run) {
    const std::uint64_t thorough_work = std::clamp<std::uint64_t>(60 * problem.size(), 300'000, 100'000'000);
    presolver state(problem, run);
    leave_dear_items(state);
    apply_rules(state, row_rules, item_rules, 0);
    apply_rules(state, row_rules, item_rules, thorough_work);
    return split(state);
}
}  // namespace dualcover::detail::improve
