#pragma once
#include <cstddef>
#include <dualcover/certificate/claims.hpp>
#include <dualcover/model/buffer.hpp>
#include <dualcover/model/problems.hpp>

namespace dualcover::detail {
/// A dual solution as the verifier recomputes it: its objective and the left side of each item's constraint.
/// Every one of these is a sum of at most `terms` nonnegative products, which bounds its rounding error.
template <class Number>
struct dual_loads {
    explicit dual_loads(std::size_t items) : load(items, Number(0)) {}

    buffer<Number> load;
    Number objective{0};
    std::size_t terms = 0;
};

template <class Number, class Dual>
Number read_dual(const Dual& value) {
    return convert<Number>(represent(value));
}

template <class Number, class Costs>
DUALCOVER_INLINE inline Number read_cost(const Costs& cost, std::size_t item) {
    return convert_at<Number>(cost[item], {"item", item}, "the cost");
}

/// Twice the relative error of a sum of this many products, each of converted numbers.
template <class Number>
Number rounding_margin(std::size_t terms) {
    if constexpr (floating_number<Number>) {
        return convert<Number>(terms + 32) * limits<Number>::epsilon();
    } else {
        return Number(0);
    }
}

/// objective − Σ max(0, load − cost), which is a lower bound for any nonnegative multipliers because x ≤ 1.
/// Loads are rounded up and the rest down, so it needs no tolerance.
template <class Number, class Costs>
Number proven_lower_bound(const dual_loads<Number>& dual, const Costs& cost, const claimed_sets& sets,
                          std::size_t forced) {
    const Number margin = rounding_margin<Number>(dual.terms + forced);
    const Number up = Number(1) + margin;
    Number gain = dual.objective;
    Number excess(0);
    for (std::size_t item = 0; item < cost.size(); ++item) {
        const auto price = read_cost<Number>(cost, item);
        const Number load = dual.load[item] * up;
        if (forced > 0 && sets.banned.contains(item)) { continue; }
        if (forced > 0 && sets.required.contains(item)) {
            gain += price;
            excess += load;
        } else {
            excess += Number((load < price ? price : load) - price);  // a NaN load stays one
        }
    }
    Number bound =
        gain * Number(Number(1) - margin) - excess * Number(Number(1) + rounding_margin<Number>(cost.size()));
    if constexpr (floating_number<Number>) {
        bound -= convert<Number>(cost.size() + 1) * convert<Number>(2 * dual.terms) * least_positive<Number>();
    }
    return is_admissible(bound) ? bound : Number(0);
}

/// From a lower bound on the profit left out, an upper bound on the profit packed.
template <class Number, class Costs>
Number proven_upper_bound(const Number& left_out, const Costs& profit) {
    Number total(0);
    for (std::size_t item = 0; item < profit.size(); ++item) { total += read_cost<Number>(profit, item); }
    total = total * Number(Number(1) + rounding_margin<Number>(profit.size()));
    if (!is_finite(total)) { throw invalid_input("the total profit overflows the dual type"); }
    return left_out < total ? Number(total - left_out) : Number(0);
}
}  // namespace dualcover::detail
