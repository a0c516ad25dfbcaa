#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/improve/cover_model.hpp>
#include <limits>
#include <vector>

namespace dualcover::detail {
/// demand · y + Σ min(0, reduced cost), a lower bound for any y ≥ 0, already lowered by all that rounding can add.
/// Fills `reduced`. Gives −∞ if the host stops.
template <class Host>
double lagrangian_bound(const cover_model& model, const std::vector<float>& y, std::vector<double>& reduced,
                        Host& host) {
    reduced = model.cost;
    double bound = 0;
    double magnitude = 0;
    for (std::size_t row = 0; row < model.rows.size(); ++row) {
        const double multiplier = y[row];
        if (multiplier == 0) { continue; }
        if (!host.persist(model.rows.items(row).size() + 6)) { return -std::numeric_limits<double>::infinity(); }
        bound += multiplier * model.rows.demand(row);
        model.rows.for_each(row, [&](index item, double weight) { reduced[item] -= weight * multiplier; });
    }
    magnitude = bound;
    for (std::size_t item = 0; item < reduced.size(); ++item) {
        bound += (std::min)(0.0, reduced[item]);
        magnitude += model.cost[item] - reduced[item];
    }
    host.spend(reduced.size() + model.rows.size());
    const auto terms = static_cast<double>(model.rows.size() + model.items() + 8);
    return std::isfinite(magnitude) ? bound - 4 * terms * std::numeric_limits<double>::epsilon() * magnitude
                                    : -std::numeric_limits<double>::infinity();
}

/// Costs are whole, so a cover below the cutoff is a whole unit below it.
inline bool rules_out(double bound, double cutoff) { return bound > cutoff - 1; }
}  // namespace dualcover::detail
