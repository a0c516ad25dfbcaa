#pragma once
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/packing_task.hpp>
#include <dualcover/improve/packing/recombination.hpp>
#include <vector>

namespace dualcover::detail {
/// A conflict-free set that may be overfull, with what each move would add to its totals. A move drops an item, or adds
/// one and evicts its neighbours. Every improvement that it passes goes to the task.
template <class Host>
class packing_walk {
public:
    struct amounts {
        std::int64_t profit;
        std::int64_t weight;
    };

    explicit packing_walk(packing_task<Host>& task) : task_(task), packed_(task.size()), listed_(task.size()) {
        gains.reserve(task.size());
        for (std::uint32_t item = 0; item < task.size() && task.meter.persist(8); ++item) {
            gains.push_back({task.model.profit[item], task.model.weight[item]});
        }
    }

    [[nodiscard]] bool packs(std::uint32_t item) const { return packed_[item] != 0; }

    /// For an item of positive profit. Appends the items that change to `trail`, itself last.
    void move(std::uint32_t item) {
        if (!packs(item)) {
            const std::uint32_t* neighbour = task_.neighbours(item).data();
            while (gains[item].profit != task_.model.profit[item]) {
                while (!packs(*neighbour)) { ++neighbour; }
                trail.push_back(*neighbour);
                flip(*neighbour);
            }
        }
        trail.push_back(item);
        flip(item);
        if (total.profit > task_.best_profit && total.weight <= task_.model.capacity) { record(); }
    }

    /// Takes back the trail beyond its first `length` items.
    void retreat(std::size_t length) {
        for (; trail.size() > length; trail.pop_back()) { flip(trail.back()); }
    }

    void recombine_with_best() {
        list_differences();
        recombine(task_, packed_, suspects_);
    }

    std::vector<amounts> gains;
    std::vector<std::uint32_t> trail;
    amounts total{};
    std::int64_t count = 0;

private:
    void flip(std::uint32_t item) {
        amounts* const all = gains.data();
        const amounts change = all[item];
        all[item] = {-change.profit, -change.weight};
        const auto neighbours = task_.neighbours(item);
        for (const std::uint32_t other : neighbours) {
            all[other].profit -= change.profit;
            all[other].weight -= change.weight;
        }
        total.profit += change.profit;
        total.weight += change.weight;
        count += (packed_[item] ^= 1U) != 0 ? 1 : -1;
        if (listed_[item] == 0) {
            listed_[item] = 1;
            suspects_.push_back(item);
        }
        task_.meter.spend((25 + neighbours.size()) * task_.memory_cost());
    }

    /// In constant time a flip, as long as nothing else changes the best packing.
    void record() {
        list_differences();
        for (const std::uint32_t item : suspects_) {
            task_.best[item] = packed_[item];
            listed_[item] = 0;
        }
        suspects_.clear();
        task_.record(total.profit);
        revision_ = task_.revision;
    }

    void list_differences() {
        if (revision_ == task_.revision) { return; }
        suspects_.resize(task_.size());
        std::size_t size = 0;
        for (std::uint32_t item = 0; item < task_.size(); ++item) {
            listed_[item] = packed_[item] ^ task_.best[item];
            suspects_[size] = item;
            size += listed_[item];
        }
        suspects_.resize(size);
        revision_ = task_.revision;
        task_.meter.spend(task_.size());
    }

    packing_task<Host>& task_;
    std::vector<std::uint8_t> packed_, listed_;
    std::vector<std::uint32_t> suspects_;  ///< The items that may differ from the best packing, flagged in listed_.
    std::uint64_t revision_ = task_.revision - 1;
};
}  // namespace dualcover::detail
