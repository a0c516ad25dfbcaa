#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/improve/sub_model.hpp>
#include <span>
#include <vector>

namespace dualcover::detail {
/// A feasible cover without its redundant items, the dearest dropped first.
template <class Host>
std::vector<index> without_redundant_items(const cover_model& model, std::span<const index> cover, Host& host) {
    std::vector<fixing> fixed(model.items(), fixing::out);
    for (const index item : cover) { fixed[item] = fixing::open; }
    const sub_model loose = propagate_and_restrict(model, std::move(fixed), host);
    const row_list& rows = loose.model.rows;
    const row_list columns = rows.transposed(loose.model.items(), host);
    if (host.stopped()) { return {cover.begin(), cover.end()}; }

    std::vector<double> surplus(rows.size());
    for (std::size_t row = 0; row < rows.size(); ++row) {
        surplus[row] = -rows.demand(row);
        rows.for_each(row, [&](index /*item*/, double weight) { surplus[row] += weight; });
    }
    // Sorting into classes of cost is nearly as good as sorting, and takes linear time.
    const auto class_of = [&](index item) {
        return std::size_t{8} * 54 - static_cast<std::size_t>(8 * std::log2(loose.model.cost[item] + 1));
    };
    std::vector<std::vector<index>> classes(8 * 54 + 1);
    for (index item = 0; item < loose.model.items() && host.persist(15); ++item) {
        classes[class_of(item)].push_back(item);
    }
    std::vector<index> kept = loose.taken;
    for (const std::vector<index>& items : classes) {
        for (const index item : items) {
            if (!host.persist(10 + 4 * columns.items(item).size())) { break; }
            bool needed = false;
            columns.for_each(item, [&](index row, double weight) { needed = needed || weight > surplus[row]; });
            if (needed) {
                kept.push_back(loose.item_of[item]);
            } else {
                columns.for_each(item, [&](index row, double weight) { surplus[row] -= weight; });
            }
        }
    }
    return host.stopped() ? std::vector<index>(cover.begin(), cover.end()) : kept;
}
}  // namespace dualcover::detail
