#pragma once
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/cover_model.hpp>
#include <dualcover/improve/random.hpp>
#include <vector>

namespace dualcover::detail {
/// The LP of a model's first row alone, in linear time by weighted selection (Dantzig; Balas and Zemel).
template <class Host>
class fractional_knapsack {
public:
    fractional_knapsack(const cover_model& model, Host& host) : model_(model), host_(host) {
        entries_.reserve(model.rows.items(0).size());
        model.rows.for_each(0, [&](index item, double weight) {
            entries_.push_back({static_cast<float>(model.cost[item] / weight), item, weight});
            total_weight_ += weight;
        });
        host.spend(4 * entries_.size());
    }

    [[nodiscard]] double total_weight() const { return total_weight_; }

    /// The least cost of meeting a demand that is at most the total weight.
    double solve(double demand) {
        double cost = 0;
        std::size_t end = entries_.size();
        for (whole_ = 0; end - whole_ > 1 && demand > 0 && host_.persist(4 * (end - whole_));) {
            const std::size_t middle = split(whole_, end);
            double weight = 0;
            for (std::size_t at = whole_; at < middle; ++at) { weight += entries_[at].weight; }
            if (weight >= demand) {
                end = middle;
                continue;
            }
            for (demand -= weight; whole_ < middle; ++whole_) {
                cost += entries_[whole_].ratio * entries_[whole_].weight;
            }
        }
        part_ = std::clamp(demand / entries_[whole_].weight, 0.0, 1.0);
        return cost + part_ * model_.cost[entries_[whole_].item];
    }

    /// Writes the last solution into a zeroed x, and gives the row's multiplier.
    float fill(std::vector<float>& x) const {
        for (std::size_t at = 0; at < whole_; ++at) { x[entries_[at].item] = 1; }
        x[entries_[whole_].item] = static_cast<float>(part_);
        return entries_[whole_].ratio;
    }

private:
    struct entry {
        float ratio;
        index item;
        double weight;
    };

    /// Partitions around a random entry without branches. Ties go by item, so neither side is empty.
    std::size_t split(std::size_t begin, std::size_t end) {
        const auto key = [](const entry& each) {
            return std::uint64_t{std::bit_cast<std::uint32_t>(each.ratio)} << 32U | each.item;
        };
        const std::size_t first = random_.below(end - begin);
        const std::size_t second = (first + 1 + random_.below(end - begin - 1)) % (end - begin);
        const std::uint64_t pivot = (std::min)(key(entries_[begin + first]), key(entries_[begin + second]));
        std::size_t middle = begin;
        for (std::size_t at = begin; at < end; ++at) {
            const entry moved = entries_[at];
            entries_[at] = entries_[middle];
            entries_[middle] = moved;
            middle += static_cast<std::size_t>(key(moved) <= pivot);
        }
        return middle;
    }

    const cover_model& model_;
    Host& host_;
    random_source random_{0};
    std::vector<entry> entries_;
    double total_weight_ = 0;
    std::size_t whole_ = 0;
    double part_ = 0;
};
}  // namespace dualcover::detail
