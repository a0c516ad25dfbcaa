#pragma once
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/covering/subproblem.hpp>
#include <dualcover/improve/random.hpp>
#include <vector>

namespace dualcover::detail {
/// Keeps all of a cover but about `count` related items. They are found by a random walk over the rows, and are
/// mostly ones about which the fractional cover has doubts. `chosen` flags the cover among the core's items.
template <class Host>
std::vector<fixing> release_around(const subproblem& core, const row_list& columns,
                                   const std::vector<std::uint8_t>& chosen, std::size_t count, random_source& random,
                                   Host& host) {
    const row_list& rows = core.model.rows;
    std::vector<fixing> fixed(chosen.size());
    for (std::size_t item = 0; item < chosen.size(); ++item) {
        fixed[item] = chosen[item] != 0 ? fixing::in : fixing::open;
    }
    std::vector<std::uint8_t> reached(rows.size());
    std::vector<index> frontier;
    const auto reach_rows_of = [&](index item) {
        host.spend(3 * columns.items(item).size());
        for (const index row : columns.items(item)) {
            if (reached[row] == 0) { frontier.push_back(row); }
            reached[row] = 1;
        }
    };
    for (std::size_t tries = 20 * count; count > 0 && tries > 0 && host.persist(20); --tries) {
        if (frontier.empty()) { frontier.push_back(random.below(rows.size())); }
        const index at = random.below(std::min<std::size_t>(frontier.size(), 1 + count / 2));
        const index row = frontier[at];
        frontier.erase(frontier.begin() + at);
        index released = no_index;
        index promising = no_index;
        double most_doubt = 0;
        double most_promise = 0;
        host.spend(3 * rows.items(row).size());
        for (const index item : rows.items(row)) {
            const double x = core.point.x[item];
            if (fixed[item] == fixing::in) {
                const double doubt = (1.3 - x) * random.fraction();  // even x = 1 has a chance
                if (doubt > most_doubt) { most_doubt = doubt, released = item; }
            } else if (x > 0) {
                const double promise = x * random.fraction();
                if (promise > most_promise) { most_promise = promise, promising = item; }
            }
        }
        if (promising != no_index) { reach_rows_of(promising); }
        if (released == no_index) { continue; }
        fixed[released] = fixing::open;
        reach_rows_of(released);
        --count;
    }
    host.spend(chosen.size() + rows.size() / 8);
    return fixed;
}
}  // namespace dualcover::detail
