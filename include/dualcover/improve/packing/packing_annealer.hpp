#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/packing_task.hpp>
#include <dualcover/improve/packing/recombination.hpp>
#include <dualcover/improve/random.hpp>
#include <vector>

namespace dualcover::detail {
/// Simulated annealing over conflict-free sets. A move drops an item, or adds one and evicts its neighbours. The
/// capacity is an augmented Lagrangian term, whose price steers the weight towards it from either side. The search
/// cools in ever longer cycles, and what it passes through is recombined with the best packing.
template <class Host>
class packing_annealer {
public:
    packing_annealer(packing_task<Host>& task, std::uint64_t seed) : task_(task), random_(seed) {}

    void step() {
        if (noise_.empty()) { return set_up(); }
        if (revision_ != task_.revision) { list_differences(); }
        const std::uint32_t end = cursor_ + (std::min)(task_.size() - cursor_, block);
        const float* const noise = noise_.data() + random_.below(noise_.size() - (end - cursor_));
        const amounts* const gains = gain_.data() + cursor_;
        const std::uint32_t count = end - cursor_;
        const double temperature = temperature_;
        double price = price_at(weight_);
        std::uint32_t at = 0;
        for (; at < count; ++at) {
            const double margin = static_cast<double>(gains[at].profit) - temperature * noise[at];
            if (margin <= price * static_cast<double>(gains[at].weight)) { continue; }
            // The penalty is convex, so the test above was only optimistic.
            const double new_price = price_at(weight_ + gains[at].weight);
            if (2 * margin <= (price + new_price) * static_cast<double>(gains[at].weight)) { continue; }
            move(cursor_ + at);
            price = price_at(weight_);
            if (work_ > 100'000) {
                ++at;
                break;
            }
        }
        task_.meter.spend(20 + at + work_);
        work_ = 0;
        cursor_ += at;
        if (cursor_ == task_.size()) { end_sweep(); }
    }

private:
    struct amounts {
        std::int64_t profit;
        std::int64_t weight;
    };
    static constexpr std::uint32_t block = 1024;

    void set_up() {
        const std::uint32_t size = task_.size();
        gain_.reserve(size);
        for (std::uint32_t item = 0; item < size; ++item) {
            gain_.push_back({task_.model.profit[item], task_.model.weight[item]});
            scale_ += static_cast<double>(gain_.back().profit) / size;
            typical_weight_ += static_cast<double>(gain_.back().weight) / size;
            if (!task_.meter.persist(8)) { return; }
        }
        packed_.resize(size);
        listed_.resize(size);
        noise_.resize(std::size_t{4} * (std::min)(size, block) + 64);
        for (float& noise : noise_) { noise = logistic(); }
        task_.meter.spend(10 * noise_.size());
        list_differences();
        set_temperature();
    }

    float logistic() {
        const double uniform = random_.fraction() + 0x1p-54;
        return static_cast<float>(std::log(uniform / (1 + 0x1p-52 - uniform)));
    }

    [[nodiscard]] double price_at(std::int64_t weight) const {
        return (std::max)(0.0, multiplier_ + stiffness_ * static_cast<double>(weight - task_.model.capacity));
    }

    void list_differences() {
        suspects_.resize(task_.size());
        std::size_t count = 0;
        for (std::uint32_t item = 0; item < task_.size(); ++item) {
            listed_[item] = packed_[item] ^ task_.best[item];
            suspects_[count] = item;
            count += listed_[item];
        }
        suspects_.resize(count);
        revision_ = task_.revision;
        task_.meter.spend(task_.size());
    }

    void flip(std::uint32_t item) {
        const amounts change = gain_[item];
        amounts* const gains = gain_.data();
        gains[item] = {-change.profit, -change.weight};
        for (const std::uint32_t neighbour : task_.neighbours(item)) {
            gains[neighbour].profit -= change.profit;
            gains[neighbour].weight -= change.weight;
        }
        profit_ += change.profit;
        weight_ += change.weight;
        count_ += (packed_[item] ^= 1U) != 0 ? 1 : -1;
        if (listed_[item] == 0) {
            listed_[item] = 1;
            suspects_.push_back(item);
        }
        work_ += (25 + task_.neighbours(item).size()) * task_.memory_cost();
    }

    void move(std::uint32_t item) {
        const std::int64_t own = task_.model.profit[item];
        if (own == 0) { return; }
        if (packed_[item] == 0) {
            for (const std::uint32_t* neighbour = task_.neighbours(item).data(); gain_[item].profit != own;) {
                while (packed_[*neighbour] == 0) { ++neighbour; }
                flip(*neighbour);
            }
        }
        flip(item);
        if (profit_ > task_.best_profit && weight_ <= task_.model.capacity) {
            for (const std::uint32_t suspect : suspects_) {
                task_.best[suspect] = packed_[suspect];
                listed_[suspect] = 0;
            }
            suspects_.clear();
            task_.record(profit_);
            revision_ = task_.revision;
        }
    }

    void end_sweep() {
        cursor_ = 0;
        const double pace = (std::max)(0.02, (std::min)(1.0, 16 / sweeps_));
        multiplier_ += pace * (price_at(weight_) - multiplier_);
        if (count_ > 0) {
            const double profit = static_cast<double>(profit_) / count_;
            const double weight = static_cast<double>(weight_) / count_;
            scale_ += pace / 2 * ((std::max)(profit - multiplier_ * weight, profit / 64) - scale_);
            typical_weight_ += pace / 2 * (weight - typical_weight_);
        }
        noise_[random_.below(noise_.size())] = logistic();
        const bool frozen = ++sweep_ >= sweeps_;
        if (frozen || (sweep_ > 0.4 * sweeps_ && task_.meter.used() >= next_recombination_)) {
            const std::uint64_t start = task_.meter.used();
            recombine(task_, packed_, suspects_);
            const auto work = static_cast<double>(task_.meter.used() - start);
            next_recombination_ = task_.meter.used() + static_cast<std::uint64_t>(6 * work);
        }
        if (frozen) {
            sweep_ = 0;
            sweeps_ *= sweeps_ < 256 ? 3 : 1.3;
        }
        set_temperature();
        task_.meter.spend(60);
    }

    /// Both follow the mean reduced profit of a packed item, so no unit of profit or weight is special.
    void set_temperature() {
        const double hot = 0.2;
        const double cold = 0.03;
        temperature_ = sweep_ + 2 >= sweeps_ ? scale_ * 1e-4 : scale_ * hot * std::pow(cold / hot, sweep_ / sweeps_);
        const double span = typical_weight_ * static_cast<double>(task_.model.capacity);
        stiffness_ = span > 0 ? 2 * scale_ / span : 0;
    }

    packing_task<Host>& task_;
    random_source random_;
    std::vector<amounts> gain_;  ///< What the move of each item would add to the totals.
    std::vector<std::uint8_t> packed_, listed_;
    std::vector<std::uint32_t> suspects_;  ///< The items that may differ from the best packing, flagged in listed_.
    std::vector<float> noise_;
    std::int64_t profit_ = 0, weight_ = 0;
    double count_ = 0, scale_ = 0, typical_weight_ = 0;
    double multiplier_ = 0, stiffness_ = 0, temperature_ = 0;
    double sweep_ = 0, sweeps_ = 8;
    std::uint32_t cursor_ = 0;
    std::uint64_t revision_ = 0, work_ = 0, next_recombination_ = 0;
};
}  // namespace dualcover::detail
