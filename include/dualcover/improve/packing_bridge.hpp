#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/cover_model.hpp>
#include <dualcover/improve/packing/packing_solver.hpp>
#include <span>
#include <vector>

namespace dualcover::detail {
/// Completes a graph with the profits and the capacity of what a cover of `model` may leave out, where the model has
/// the knapsack row if `has_row`. An item that is too heavy to leave out gets neither profit nor weight, and is
/// flagged.
template <class Model>
std::vector<std::uint8_t> complete_packing(packing_model& packing, const Model& model, bool has_row) {
    packing.profit.reserve(model.items());
    for (const double cost : model.cost) { packing.profit.push_back(static_cast<std::int64_t>(cost)); }
    packing.weight.assign(model.items(), 0);
    std::vector<std::uint8_t> too_heavy(model.items());
    if (!has_row) { return too_heavy; }
    packing.capacity = -static_cast<std::int64_t>(model.rows.demand(0));
    model.rows.for_each(0, [&](index item, double weight) {
        packing.capacity += packing.weight[item] = static_cast<std::int64_t>(weight);
    });
    for (std::size_t item = 0; item < model.items(); ++item) {
        if (packing.weight[item] <= packing.capacity) { continue; }
        too_heavy[item] = 1;
        packing.weight[item] = packing.profit[item] = 0;
    }
    return too_heavy;
}

/// Lets the packing solver, which maximises the profit left out of a cover, work for a host that thinks in covers.
template <class Host>
class packing_bridge {
public:
    packing_bridge(const packing_model& packing, const std::vector<std::uint8_t>& too_heavy, double total_cost,
                   Host& host, std::uint64_t seed, std::size_t memory_limit, bool prove)
        : too_heavy_(too_heavy),
          total_cost_(total_cost),
          host_(host),
          solver_(packing, *this, seed, memory_limit, prove) {
        solver_.start_from(others_than(host.best, false));
    }

    void run() { solver_.run(); }
    [[nodiscard]] bool is_exhausted() const { return solver_.exhausted(); }
    /// No cover costs less than both this and the cutoff.
    [[nodiscard]] double bound() const {
        return (std::max)(0.0, total_cost_ - static_cast<double>(solver_.upper_bound()));
    }

    bool spend(std::uint64_t work) { return host_.spend(work); }
    [[nodiscard]] bool stopped() const { return host_.stopped(); }
    [[nodiscard]] std::int64_t target() const { return static_cast<std::int64_t>(total_cost_ - host_.cutoff); }
    void offer(std::span<const index> packed) { host_.offer(others_than(packed, true)); }

private:
    std::vector<index> others_than(std::span<const index> items, bool with_heavy) const {
        std::vector<std::uint8_t> other(too_heavy_.size(), 1);
        for (const index item : items) { other[item] = with_heavy ? too_heavy_[item] : 0; }
        std::vector<index> others(other.size() + 1);
        std::size_t count = 0;
        for (index item = 0; item < other.size(); ++item) {
            others[count] = item;
            count += other[item];
        }
        others.resize(count);
        host_.spend(2 * other.size());
        return others;
    }

    const std::vector<std::uint8_t>& too_heavy_;
    double total_cost_;
    Host& host_;
    packing_solver<packing_bridge> solver_;
};
}  // namespace dualcover::detail
