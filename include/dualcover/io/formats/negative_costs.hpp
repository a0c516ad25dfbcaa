#pragma once
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <string>

namespace dualcover::detail {
/// A cover loses nothing by an item of negative cost, and a packing nothing by dropping one of negative profit. Such
/// an item is settled and given 0, which leaves the optimum as it is even though the item stays in its rows.
inline void settle_negative_costs(io::instance& file) {
    const bool packs = is_packing(file.kind);
    const std::size_t before = file.fixed.size();
    for (std::uint32_t item = 0; item < file.items(); ++item) {
        const io::decimal cost = file.cost[item];
        if (cost.sign() >= 0) { continue; }
        file.fixed.push_back({.item = item, .value = packs ? 0 : 1, .cost = cost, .by_sign = true});
        if (!packs) { file.constant = file.constant + cost; }
        file.cost.set(item, 0);
    }
    const std::size_t count = file.fixed.size() - before;
    if (count == 0) { return; }
    const std::string first = printable(file.item_name(file.fixed[before].item));
    file.notes.push_back(
        join({"item ", first, count == 1 ? " has" : join({" and ", std::to_string(count - 1), " more have"}),
              packs ? " a negative profit" : " a negative cost", ", which settles whether to take it"}));
}
}  // namespace dualcover::detail
