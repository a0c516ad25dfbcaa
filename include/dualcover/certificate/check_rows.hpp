#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/certificate/shortfall.hpp>
#include <dualcover/model/item_set.hpp>
#include <dualcover/model/weighted_rows.hpp>

namespace dualcover::detail {
/// Checks every entry and demand, and gives the paper's factor: max(2, the second largest row size).
template <class Problem>
int checked_factor(weighted_rows<Problem>& rows) {
    std::size_t largest = 0;
    std::size_t second = 2;
    for (std::size_t row = 0; row < rows.count(); ++row) {
        static_cast<void>(rows.demand(row));
        if constexpr (shape_of<Problem>::has_matrix) {
            const std::size_t size = rows.reader().checked_size(row);
            second = (std::max)(second, (std::min)(size, largest));
            largest = (std::max)(largest, size);
        }
    }
    return static_cast<int>(second);
}

/// Whether the members of a set, or with `Members` false all the others, meet a row exactly.
template <bool Members, class Problem>
bool row_is_met(const Problem& problem, weighted_rows<Problem>& rows, std::size_t row, const item_set& set,
                shortfall<row_number_of<Problem>>& left) {
    using shape = shape_of<Problem>;
    using weight_type = row_number_of<Problem>;
    left.start(rows, row);
    const auto take = [&](index item, const weight_type& weight) DUALCOVER_INLINE {
        if constexpr (built_in<weight_type> && integer_number<weight_type>) {
            left.take(weight * static_cast<weight_type>(set.contains(item) == Members));
        } else {
            if (set.contains(item) != Members) { return true; }
            left.take(weight);
        }
        return left.remains();
    };
    if constexpr (shape::has_row) {
        const auto weight = weights(problem);
        set.for_each<Members>(0, weight.size(), [&](index item) { left.take(convert<weight_type>(weight[item])); });
    } else if constexpr (shape::has_matrix) {
        const bool repeats_matter =
            shape::all_ones ? rows.demand(row).needed > weight_type(1) : floating_number<weight_type>;
        if (repeats_matter && !rows.reader().is_plain()) {
            rows.for_each(row, take);
        } else {
            rows.reader().visit_stored(row, take);
        }
    }
    return !left.remains();
}
}  // namespace dualcover::detail
