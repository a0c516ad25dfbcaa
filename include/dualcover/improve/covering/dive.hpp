#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/improve/covering/subproblem.hpp>
#include <dualcover/improve/random.hpp>
#include <limits>
#include <vector>

namespace dualcover::detail {
/// One step of a Lagrangian greedy: refreshes the multipliers, then takes the items that the fractional cover wants
/// most, `pace` of its fractional mass at a time. Items that share a row are not taken together on a guess.
template <class Host>
subproblem dive_once(subproblem& part, double cutoff, double pace, double noise, random_source& random, Host& host) {
    constexpr int batches = 4;
    std::vector<fixing> fixed = tighten(part, cutoff, batches, host);
    if (host.stopped() || part.bound >= cutoff) { return {.feasible = false}; }
    const std::vector<float>& x = part.point.x;
    std::vector<float> rank(x.size());
    double mass = 0;
    for (index item = 0; item < x.size(); ++item) {
        if (fixed[item] != fixing::open) { continue; }
        rank[item] = x[item] * static_cast<float>(1 + noise * random.fraction()) +
                     1e-6F * static_cast<float>(1 + random.fraction());
        mass += x[item] < 0.97F ? x[item] : 0;
    }
    std::vector<float> rival(x.size());
    const row_list& rows = part.model.rows;
    for (std::size_t row = 0; row < rows.size() && host.persist(3 * rows.items(row).size()); ++row) {
        if (part.point.y[row] == 0) { continue; }
        float highest = 0;
        for (const index item : rows.items(row)) { highest = (std::max)(highest, x[item] < 0.97F ? rank[item] : 0); }
        for (const index item : rows.items(row)) { rival[item] = (std::max)(rival[item], highest); }
    }
    std::vector<index> leaders;
    for (index item = 0; item < x.size(); ++item) {
        if (fixed[item] != fixing::open) { continue; }
        if (x[item] >= 0.97F) {
            fixed[item] = fixing::in;
        } else if (rank[item] >= rival[item]) {
            leaders.push_back(item);
        }
    }
    const std::size_t count = (std::min)(leaders.size(), 1 + static_cast<std::size_t>(pace * mass));
    std::nth_element(leaders.begin(), leaders.begin() + static_cast<std::ptrdiff_t>(count), leaders.end(),
                     [&](index a, index b) { return rank[a] > rank[b]; });
    for (std::size_t at = 0; at < count; ++at) {
        if (at == 0 || x[leaders[at]] > 0.1F) { fixed[leaders[at]] = fixing::in; }
    }
    host.spend(15 * x.size());
    return narrow(part, std::move(fixed), host);
}
}  // namespace dualcover::detail
