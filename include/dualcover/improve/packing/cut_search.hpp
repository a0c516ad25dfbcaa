#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/capacity_prices.hpp>
#include <dualcover/improve/packing/packing_relaxation.hpp>
#include <dualcover/improve/packing/packing_task.hpp>
#include <dualcover/improve/packing/recombination.hpp>
#include <vector>

namespace dualcover::detail {
/// Depth-first branch and cut with reduced-cost fixing, in linear memory. It is for sparse conflicts, where the linear
/// relaxation is tight and a greedy clique cover is not.
template <class Host>
class cut_search {
public:
    explicit cut_search(packing_task<Host>& task)
        : task_(task), prices_(task.model), lp_(task), status_(task.size()), room_(task.model.capacity) {}

    /// Whether the pool at its largest fits, and a round is still short.
    static bool suits(const packing_model& model, std::size_t memory_limit) {
        const std::size_t items = model.profit.size();
        return items <= 50'000 && model.neighbours.size() <= (std::min<std::size_t>)(64 * items, 1'000'000) &&
               items * 2048 <= memory_limit;
    }

    /// One round at the current node: cuts, passes, the bound and what follows from it.
    void step() {
        if (rounds_++ == 0) {
            exclude_useless();
        } else {
            lp_.cuts.separate(lp_.open, lp_.x, rounds_ > 2 || !path_.empty());
        }
        lp_.load(status_, room_);
        if (lp_.open.empty()) {
            round_off();
            return backtrack();
        }
        lp_.improve(10);
        const double open_bound = lp_.bound();
        const bool steep = lp_.price >= 0x1p62 || static_cast<std::int64_t>(lp_.price) >= prices_.slope();
        const double slack = open_bound - static_cast<double>(prices_.least_profit(task_.target(), steep) - profit_);
        if (task_.meter.stopped()) { return; }
        if (slack < 0) { return backtrack(); }
        if (open_bound < static_cast<double>(bound_ - profit_)) {
            bound_ = (std::min)(bound_, profit_ + static_cast<std::int64_t>(open_bound));
            report_bound();
        }
        if (!fix_by_reduced_profit(slack)) { return backtrack(); }
        const bool progress = slack < least_slack_ * (path_.empty() ? 0.995 : 0.7);
        least_slack_ = (std::min)(least_slack_, slack);
        stalls_ = progress ? 0 : stalls_ + 1;
        const bool stalled = stalls_ > (path_.empty() ? 30 : 0);
        if (stalled || (path_.empty() && rounds_ % 8 == 0)) { round_off(); }
        if (stalled) { branch(); }
    }

private:
    struct decision {
        std::uint32_t item;
        bool packs, is_second;
        std::size_t trail_size;
        std::int64_t bound;  ///< Of the node that branched.
    };

    void exclude(std::uint32_t item) {
        if (status_[item] == item_status::open) {
            status_[item] = item_status::excluded;
            trail_.push_back(item);
        }
    }

    bool pack(std::uint32_t item) {
        if (status_[item] != item_status::open || task_.model.weight[item] > room_) { return false; }
        status_[item] = item_status::packed;
        trail_.push_back(item);
        profit_ += task_.model.profit[item];
        room_ -= task_.model.weight[item];
        for (const std::uint32_t other : task_.neighbours(item)) { exclude(other); }
        task_.meter.spend(10 + 2 * task_.neighbours(item).size());
        return true;
    }

    void undo(std::size_t trail_size) {
        for (; trail_.size() > trail_size; trail_.pop_back()) {
            const std::uint32_t item = trail_.back();
            if (status_[item] == item_status::packed) {
                profit_ -= task_.model.profit[item];
                room_ += task_.model.weight[item];
            }
            status_[item] = item_status::open;
        }
    }

    void exclude_useless() {
        for (std::uint32_t item = 0; item < task_.size(); ++item) {
            if (task_.model.profit[item] == 0 || task_.model.weight[item] > room_) { exclude(item); }
        }
        task_.meter.spend(task_.size());
    }

    /// False if the items that a better packing needs do not go together.
    bool fix_by_reduced_profit(double slack) {
        for (std::size_t at = 0; at < lp_.open.size(); ++at) {
            if (lp_.columns[at].reduced < -slack) { exclude(lp_.open[at]); }
            if (lp_.columns[at].reduced > slack && !pack(lp_.open[at])) { return false; }
        }
        return true;
    }

    /// Completes the node greedily along the relaxation, and now and then recombines that with the best packing.
    void round_off() {
        const std::size_t trail_size = trail_.size();
        for (const float least : {0.9F, 0.6F, 0.4F, 0.1F, -1.0F}) {
            for (const std::uint32_t item : lp_.open) {
                if (lp_.x[item] > least) { pack(item); }
            }
            task_.meter.spend(2 * lp_.open.size());
        }
        if (const std::uint64_t start = task_.meter.used();
            profit_ > task_.best_profit || start >= next_recombination_) {
            std::vector<std::uint8_t> packed(task_.size());
            for (const std::uint32_t item : trail_) { packed[item] = status_[item] == item_status::packed ? 1 : 0; }
            if (profit_ > task_.best_profit) {
                task_.best.swap(packed);
                task_.record(profit_);
            }
            recombine(task_, packed, trail_);
            next_recombination_ = task_.meter.used() + 16 * (task_.meter.used() - start);
        }
        undo(trail_size);
    }

    /// On the item whose packing would displace the most fractional profit.
    void branch() {
        double top = -1;
        std::uint32_t chosen = 0;
        const auto net = [&](std::uint32_t item) {
            const double charge = lp_.price * static_cast<double>(task_.model.weight[item]);
            return std::abs(static_cast<double>(task_.model.profit[item]) - charge) + 1e-9;
        };
        for (const std::uint32_t item : lp_.open) {
            if (status_[item] != item_status::open) { continue; }
            const double x = lp_.x[item];
            double score = 0;
            if (x > 0 && x < 1) {
                double around = net(item) / 10;
                for (const std::uint32_t other : task_.neighbours(item)) { around += lp_.x[other] * net(other); }
                score = x * (1 - x) * around * net(item);
                task_.meter.spend(10 + 2 * task_.neighbours(item).size());
            }
            if (score > top) {
                top = score;
                chosen = item;
            }
        }
        stalls_ = 0;
        if (top < 0) { return; }
        path_.push_back({chosen, lp_.x[chosen] > 0.5, false, trail_.size(), bound_});
        if (!enter(path_.back())) { backtrack(); }
    }

    bool enter(const decision& choice) {
        rounds_ = 0;
        stalls_ = 0;
        least_slack_ = 0x1p100;
        bound_ = choice.bound;
        if (!choice.packs) { exclude(choice.item); }
        return !choice.packs || pack(choice.item);
    }

    void backtrack() {
        for (; !path_.empty(); path_.pop_back()) {
            decision& last = path_.back();
            undo(last.trail_size);
            if (last.is_second || last.bound <= task_.target()) { continue; }
            last.is_second = true;
            last.packs = !last.packs;
            if (enter(last)) { return; }
        }
        task_.tighten(task_.target());
    }

    /// Bounds only fall along the path, so the highest is that of the first node with a branch still to come.
    void report_bound() {
        const auto first = std::find_if(path_.begin(), path_.end(), [](const decision& d) { return !d.is_second; });
        task_.tighten(first == path_.end() ? bound_ : first->bound);
    }

    packing_task<Host>& task_;
    capacity_prices<packing_model> prices_;
    packing_relaxation<Host> lp_;
    std::vector<item_status> status_;
    std::vector<std::uint32_t> trail_;
    std::vector<decision> path_;
    std::int64_t profit_ = 0, room_;
    std::int64_t bound_ = packing_infinity;
    double least_slack_ = 0x1p100;
    std::uint64_t rounds_ = 0, next_recombination_ = 0;
    int stalls_ = 0;
};
}  // namespace dualcover::detail
