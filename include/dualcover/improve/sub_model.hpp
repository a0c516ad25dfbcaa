#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/cover_model.hpp>
#include <vector>

namespace dualcover::detail {
enum class fixing : std::uint8_t { open, in, out };

/// What is left of a model once some items are fixed, and the way back to it.
struct sub_model {
    cover_model model;
    std::vector<index> item_of;
    std::vector<index> row_of;
    /// A row's multiplier here is its multiplier in the parent times this.
    std::vector<float> row_scale;
    /// The parent's items that are fixed in.
    std::vector<index> taken;
    double taken_cost = 0;
    /// False also if the host stopped before it was built.
    bool feasible = true;

    template <class T>
    [[nodiscard]] std::vector<T> item_values(const std::vector<T>& in_parent) const {
        std::vector<T> values(item_of.size());
        for (std::size_t item = 0; item < values.size(); ++item) { values[item] = in_parent[item_of[item]]; }
        return values;
    }
    [[nodiscard]] std::vector<float> multipliers(const std::vector<float>& in_parent) const {
        std::vector<float> y(row_of.size());
        for (std::size_t row = 0; row < y.size(); ++row) { y[row] = in_parent[row_of[row]] * row_scale[row]; }
        return y;
    }
};

/// Fixes in each item without which some row cannot be met; false if one cannot be met at all.
/// That leaves every row's surplus as it is, so one pass is enough.
template <class Host>
bool take_needed_items(const row_list& rows, std::vector<fixing>& fixed, Host& host) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
        double surplus = -rows.demand(row);
        rows.for_each(row, [&](index item, double weight) {
            surplus += weight * static_cast<double>(fixed[item] != fixing::out);
        });
        if (!host.persist(rows.items(row).size() + 4) || surplus < 0) { return false; }
        if (surplus >= rows.demand(row)) { continue; }
        rows.for_each(row, [&](index item, double weight) {
            if (weight > surplus && fixed[item] == fixing::open) { fixed[item] = fixing::in; }
        });
    }
    return true;
}

/// Drops the rows that are met and the items that then serve none, and caps each weight at what its row still lacks.
template <class Host>
sub_model restrict_model(const cover_model& parent, const std::vector<fixing>& fixed, Host& host) {
    sub_model sub;
    for (index item = 0; item < parent.items(); ++item) {
        if (fixed[item] != fixing::in) { continue; }
        sub.taken.push_back(item);
        sub.taken_cost += parent.cost[item];
    }
    const row_list& rows = parent.rows;
    std::vector<index> new_index(parent.items(), no_index);
    const std::size_t likely = std::min<std::size_t>(rows.size(), 4096);
    sub.model.rows.reserve(likely, rows.entries());
    sub.row_of.reserve(likely);
    sub.row_scale.reserve(likely);
    sub.feasible = host.persist(2 * parent.items() + 500);
    for (index row = 0; row < rows.size() && sub.feasible; ++row) {
        double lacking = rows.demand(row);
        if (!sub.taken.empty()) {
            rows.for_each(row, [&](index item, double weight) {
                lacking -= weight * static_cast<double>(fixed[item] == fixing::in);
            });
        }
        sub.feasible = host.persist(rows.items(row).size() * (lacking > 0 ? 5 : 1) + 10);
        if (lacking <= 0) { continue; }
        rows.for_each(row, [&, weighted = rows.has_weights(row)](index item, double weight) {
            if (fixed[item] != fixing::open) { return; }
            if (new_index[item] == no_index) {
                new_index[item] = static_cast<index>(sub.item_of.size());
                sub.item_of.push_back(item);
            }
            weighted ? sub.model.rows.add(new_index[item], (std::min)(weight, lacking))
                     : sub.model.rows.add(new_index[item]);
        });
        sub.row_of.push_back(row);
        sub.row_scale.push_back(static_cast<float>(sub.model.rows.close_reduced(lacking)));
    }
    sub.model.cost = sub.item_values(parent.cost);
    return sub;
}

/// Both of the above.
template <class Host>
sub_model propagate_and_restrict(const cover_model& parent, std::vector<fixing> fixed, Host& host) {
    if (take_needed_items(parent.rows, fixed, host)) { return restrict_model(parent, fixed, host); }
    sub_model none;
    none.feasible = false;
    return none;
}
}  // namespace dualcover::detail
