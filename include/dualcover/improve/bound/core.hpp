#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/improve/sub_model.hpp>
#include <span>
#include <vector>

namespace dualcover::detail {
/// Caprara, Fischetti and Toth's core: for each row, the items of least reduced cost, as many as its demand
/// takes on average and `spare` more. They are opened in `fixed`.
template <class Host>
void open_best_of_each_row(const row_list& rows, const std::vector<double>& reduced, std::size_t spare,
                           std::vector<fixing>& fixed, Host& host) {
    struct choice {
        double reduced;
        index item;
    };
    std::vector<choice> best;
    const auto cheaper = [](const choice& a, const choice& b) { return a.reduced < b.reduced; };
    for (std::size_t row = 0; row < rows.size() && host.persist(3 * rows.items(row).size() + 60 * spare); ++row) {
        double total = 0;
        rows.for_each(row, [&](index /*item*/, double weight) { total += weight; });
        const std::size_t count =
            spare + static_cast<std::size_t>(rows.demand(row) / total * static_cast<double>(rows.items(row).size()));
        best.clear();
        rows.for_each(row, [&](index item, double /*weight*/) {
            if (best.size() > count) {
                if (reduced[item] >= best.front().reduced) { return; }
                std::pop_heap(best.begin(), best.end(), cheaper);
                best.pop_back();
            }
            best.push_back({reduced[item], item});
            std::push_heap(best.begin(), best.end(), cheaper);
        });
        for (const choice& kept : best) { fixed[kept.item] = fixing::open; }
    }
}
}  // namespace dualcover::detail
