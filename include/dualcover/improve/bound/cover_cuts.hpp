#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <dualcover/improve/cover_model.hpp>
#include <vector>

namespace dualcover::detail {
/// Appends to `cuts` the knapsack-cover inequality of `row` (Carr, Fleischer, Leung and Phillips) that x violates most,
/// among those whose set A is the items above a threshold. A is the row's items that the cut lacks.
template <class Host>
bool separate_cover(const row_list& rows, std::size_t row, const std::vector<float>& x, row_list& cuts, Host& host) {
    if (!rows.has_weights(row)) { return false; }
    double best_depth = 0.01;
    float best_threshold = 0;
    double best_lacking = 0;
    double previous = rows.demand(row);
    for (const float threshold : std::array{0.99F, 0.85F, 0.7F, 0.55F, 0.4F, 0.25F, 0.1F}) {
        double lacking = rows.demand(row);
        rows.for_each(row, [&](index item, double weight) { lacking -= x[item] >= threshold ? weight : 0; });
        host.spend(3 * rows.items(row).size());
        if (lacking <= 0) { break; }
        if (lacking == std::exchange(previous, lacking)) { continue; }
        double depth = 1;
        rows.for_each(row, [&](index item, double weight) {
            depth -= x[item] < threshold ? (std::min)(1.0, weight / lacking) * x[item] : 0;
        });
        if (depth > best_depth) {
            best_depth = depth;
            best_threshold = threshold;
            best_lacking = lacking;
        }
    }
    if (best_lacking == 0) { return false; }
    rows.for_each(row, [&](index item, double weight) {
        if (x[item] < best_threshold) { cuts.add(item, (std::min)(weight, best_lacking)); }
    });
    cuts.close(best_lacking);
    return true;
}
}  // namespace dualcover::detail
