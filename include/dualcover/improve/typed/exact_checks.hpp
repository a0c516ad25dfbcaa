#pragma once
#include <cstddef>
#include <dualcover/improve/core/program.hpp>
#include <dualcover/model/item_set.hpp>
#include <dualcover/model/weighted_rows.hpp>
#include <dualcover/primal_dual/unmet_demand.hpp>
#include <optional>

// Where a program is only a rounded picture of the problem, covers are judged in the problem's own numbers.
namespace dualcover::detail::improve {
template <class Problem>
bool is_cheaper(const Problem& problem, const item_set& cover, const item_set& than) {
    using total_type = wide_t<cost_of<Problem>>;
    const auto cost = costs(problem);
    unmet_demand<total_type> saving;
    saving.reset();
    bool in_range = true;
    than.for_each<true>(0, cost.size(), [&](index item) {
        if (!cover.contains(item)) { in_range = in_range && saving.add(convert<total_type>(cost[item])); }
    });
    if (!in_range) { throw invalid_input("the cost of a cover overflows its type"); }
    cover.for_each<true>(0, cost.size(), [&](index item) {
        if (!than.contains(item)) { saving.subtract(convert<total_type>(cost[item])); }
    });
    return !saving.is_met();
}

template <class Problem>
std::optional<index> first_unmet_row([[maybe_unused]] const Problem& problem, [[maybe_unused]] const item_set& cover) {
    if constexpr (shape_of<Problem>::has_matrix || shape_of<Problem>::has_row) {
        weighted_rows<Problem> rows(problem);
        unmet_demand<row_number_of<Problem>> unmet;
        for (index row = 0; row < rows.count(); ++row) {
            start_row(unmet, problem, row, epsilon_of(problem));
            rows.for_each(row, [&](index item, const auto& weight) {
                if (cover.contains(item)) { unmet.subtract(weight); }
            });
            if (!unmet.is_met()) { return row; }
        }
    }
    return std::nullopt;
}

template <class Number, class Problem>
Number cost_of_cover(const Problem& problem, const item_set& cover) {
    const auto cost = costs(problem);
    Number total(0);
    cover.for_each<true>(0, cost.size(), [&](index item) { total += convert<Number>(cost[item]); });
    return total;
}
}  // namespace dualcover::detail::improve
