#pragma once
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/core_order.hpp>
#include <dualcover/improve/packing/exact_products.hpp>
#include <dualcover/improve/packing/knapsack_relaxation.hpp>
#include <dualcover/improve/packing/packing_task.hpp>
#include <optional>
#include <vector>

namespace dualcover::detail {
/// The 0-1 knapsack without conflicts, by dynamic programming over a core that grows from the break item (Pisinger;
/// Martello, Pisinger and Toth). A pass keeps a limited number of states and remembers the best bound that it dropped;
/// passes widen until one proves the optimum or the memory is used up.
template <class Host>
class knapsack_core {
public:
    knapsack_core(packing_task<Host>& task, std::size_t memory_limit) : task_(task), memory_limit_(memory_limit) {}

    /// The widest pass that the memory allows is over.
    [[nodiscard]] bool exhausted() const { return exhausted_; }

    void step() {
        if (!root_) { return set_up(); }
        if (!merging_ && !begin_merge()) { return; }
        merge_some();
    }

private:
    using item = typename knapsack_relaxation<Host>::item;
    using piece = typename core_order<Host>::piece;
    /// Which of 32 consecutive core items differ from the break solution, and where the 32 before them are told.
    struct trail {
        std::uint32_t flips;
        std::uint32_t earlier;
    };
    struct state {
        std::int64_t profit;
        std::int64_t room;  ///< Negative while it is overfull.
        trail path;
    };
    static constexpr std::size_t least_width = 16;

    [[nodiscard]] std::int64_t goal() const { return next_multiple(task_.target() - free_profit_, profit_step_); }
    [[nodiscard]] item flip_of(item it) const {
        return base_[it.index] != 0 ? item{-it.profit, -it.weight, it.index} : it;
    }

    void set_up() {
        std::vector<item> items;
        items.reserve(task_.size());
        base_.resize(task_.size());
        std::int64_t weight_step = 0;
        for (std::uint32_t at = 0; at < task_.size(); ++at) {
            const item it{task_.model.profit[at], task_.model.weight[at], at};
            if (!task_.meter.persist(8)) { return; }
            if (it.weight == 0) {
                base_[at] = 1;
                free_profit_ += it.profit;
            } else if (it.profit > 0 && it.weight <= task_.model.capacity) {
                items.push_back(it);
                weight_step = common_divisor(weight_step, it.weight);
                profit_step_ = common_divisor(profit_step_, it.profit);
            }
        }
        capacity_ = items.empty() ? 0 : task_.model.capacity - task_.model.capacity % weight_step;
        root_.emplace(std::move(items), capacity_, task_.meter);
        if (task_.meter.stopped()) { return; }
        for (std::size_t at = 0; at < root_->packed; ++at) { base_[root_->items[at].index] = 1; }
        order_.emplace(*root_, task_.meter);
        begin_pass();
        record(states_[0]);
        tighten(root_->bound());
    }

    void tighten(std::int64_t bound) {
        task_.tighten(free_profit_ + bound - (profit_step_ > 1 ? bound % profit_step_ : 0));
    }

    void begin_pass() {
        states_.assign(1, {root_->profit, root_->room, {0, 0}});
        history_.clear();
        core_.clear();
        in_core_.assign(task_.size(), false);
        order_->restart(heaviest_first_, goal());
        history_bytes_ = 0;
        dropped_bound_ = -1;
    }

    void record(const state& found, const item* extra = nullptr) {
        const std::int64_t profit = free_profit_ + found.profit + (extra != nullptr ? extra->profit : 0);
        if (profit <= task_.best_profit) { return; }
        task_.best = base_;
        if (extra != nullptr) { task_.best[extra->index] ^= 1U; }
        trail path = found.path;
        for (std::size_t block = history_.size();; path = history_[--block][path.earlier]) {
            for (std::uint32_t flips = path.flips; flips != 0; flips &= flips - 1) {
                task_.best[core_[32 * block + static_cast<std::size_t>(std::countr_zero(flips))]] ^= 1U;
            }
            if (block == 0) { break; }
        }
        task_.record(profit);
        task_.meter.spend(task_.size() / 16 + core_.size());
    }

    bool begin_merge() {
        if (task_.meter.used() >= next_pairing_ && states_.size() > 128) { pair_with_outside_items(); }
        if (states_.size() > width_) { thin(width_); }
        if (core_.size() == 32 * (history_.size() + 1)) { seal_trails(); }
        const std::optional<item> next = order_->next(goal());
        if (task_.meter.stopped() || task_.closed()) { return false; }
        if (!next || states_.empty()) {
            end_pass();
            return false;
        }
        flip_ = *next;
        core_.push_back(next->index);
        in_core_[next->index] = true;
        merged_.clear();
        if (merged_.capacity() < 2 * states_.size()) {
            merged_ = std::vector<state>();
            merged_.reserve((std::min)(4 * states_.size(), 2 * width_));
        }
        kept_ = flipped_ = piece_ = 0;
        top_profit_ = -1;
        merging_ = true;
        return true;
    }

    /// Merges the states with their flipped copies, by falling room, without the dominated and the hopeless.
    void merge_some() {
        const std::size_t size = states_.size();
        const std::size_t count = (std::min<std::size_t>)(2 * size - kept_ - flipped_, 8192);
        const std::uint32_t bit = 1U << ((core_.size() - 1) % 32);
        const item flip = flip_;
        const state* const states = states_.data();
        std::size_t kept = kept_;
        std::size_t flipped = flipped_;
        std::int64_t top = top_profit_;
        std::int64_t wanted = goal();
        const piece* line = order_->pieces.data() + piece_;
        const piece* const last_line = &order_->pieces.back();
        std::optional<state> improved;
        for (std::size_t left = count; left > 0; --left) {
            state next{};
            if (flipped == size || (kept < size && states[kept].room >= states[flipped].room - flip.weight)) {
                next = states[kept++];
            } else {
                next = states[flipped++];
                next = {next.profit + flip.profit, next.room - flip.weight, {next.path.flips | bit, next.path.earlier}};
            }
            if (next.profit <= top) { continue; }
            top = next.profit;
            if (next.room >= 0 && next.profit >= wanted) {
                improved = next;
                wanted = next.profit + profit_step_;
            }
            while (next.room < line->from && line != last_line) { ++line; }
            if (next.room < line->from ||
                !core_order<Host>::reaches(next.profit + line->profit, next.room - line->room, line->slope, wanted)) {
                continue;
            }
            if (!merged_.empty() && merged_.back().room == next.room) { merged_.pop_back(); }
            merged_.push_back(next);
        }
        piece_ = static_cast<std::size_t>(line - order_->pieces.data());
        kept_ = kept;
        flipped_ = flipped;
        top_profit_ = top;
        if (improved) { record(*improved); }
        task_.meter.spend(60 + 5 * count);
        if (kept + flipped == 2 * size) {
            states_.swap(merged_);
            merging_ = false;
        }
    }

    /// Completes the states by one item from outside the core, which often fills the knapsack exactly.
    void pair_with_outside_items() {
        const std::uint64_t start = task_.meter.used();
        for (const item& it : root_->items) {
            if (!task_.meter.persist(40)) { return; }
            if (in_core_[it.index]) { continue; }
            const item flip = flip_of(it);
            const auto end = std::partition_point(states_.begin(), states_.end(),
                                                  [&](const state& s) { return s.room >= flip.weight; });
            if (end != states_.begin()) { record(end[-1], &flip); }
        }
        next_pairing_ = task_.meter.used() + 8 * (task_.meter.used() - start);
        if (++pairings_ == 2 && !task_.closed()) {
            const std::int64_t wanted = goal();
            const std::int64_t bound = cardinality_bound(*root_, capacity_, wanted, task_.meter);
            if (!task_.meter.stopped()) { tighten((std::max)(bound, wanted - 1)); }
        }
    }

    /// Keeps at most `limit` states: those of the best bounds, and among equals the nearest to full.
    void thin(std::size_t limit) {
        const piece* line = order_->pieces.data();
        double trade = 0;
        const auto score = [&](const state& s) {
            while (s.room < line->from) { ++line; }
            trade = static_cast<double>(s.room - line->room) * static_cast<double>(line->slope.profit) /
                    static_cast<double>(line->slope.weight);
            return static_cast<double>(s.profit + line->profit - root_->profit) + trade - 1e-9 * std::abs(trade);
        };
        std::array<double, 64> sample{};
        for (std::size_t at = 0; at < 64; ++at) { sample[at] = score(states_[at * states_.size() / 64]); }
        std::sort(sample.begin(), sample.end());
        const double least = sample[63 - 44 * limit / states_.size()];
        std::size_t size = 0;
        double dropped = -1;
        line = order_->pieces.data();
        for (const state& s : states_) {
            if (!task_.meter.persist(5)) { return; }
            if (score(s) >= least && size < limit) {
                states_[size++] = s;
            } else {
                const auto profit = static_cast<double>(s.profit + line->profit);
                dropped = (std::max)(dropped, profit + trade + 1e-14 * (profit + std::abs(trade)));
            }
        }
        states_.resize(size);
        dropped_bound_ = (std::max)(dropped_bound_, static_cast<std::int64_t>((std::min)(dropped, 0x1p62)));
    }

    /// A third of the memory is for the history, and each block may take a quarter of what is left of that.
    void seal_trails() {
        const std::size_t left = memory_limit_ / 3 - (std::min)(history_bytes_, memory_limit_ / 3);
        const std::size_t limit = (std::max)(least_width, left / (4 * sizeof(trail)));
        if (states_.size() > limit) { thin(limit); }
        std::vector<trail>& block = history_.emplace_back();
        block.reserve(states_.size());
        for (state& s : states_) {
            if (!task_.meter.persist(4)) { return; }
            block.push_back(s.path);
            s.path = {0, static_cast<std::uint32_t>(block.size() - 1)};
        }
        history_bytes_ += block.size() * sizeof(trail);
    }

    void end_pass() {
        tighten((std::max)(dropped_bound_, goal() - 1));
        if (task_.closed()) { return; }
        // Heaviest first reads all open items at each step, so it needs as many states to be worth a pass.
        heaviest_first_ = !heaviest_first_ && order_->open_count(goal()) <= (std::min<std::size_t>)(8 * width_, 50'000);
        if (!heaviest_first_) {
            exhausted_ = width_ == widest_;
            width_ = width_ > widest_ / 8 ? widest_ : 4 * width_;
        }
        begin_pass();
    }

    packing_task<Host>& task_;
    std::size_t memory_limit_;
    /// Two lists of up to twice the width take two thirds of the memory.
    std::size_t widest_ = std::clamp<std::size_t>(memory_limit_ / (6 * sizeof(state)), least_width, 1U << 30U);
    std::size_t width_ = (std::min<std::size_t>)(widest_, 2048);
    std::optional<knapsack_relaxation<Host>> root_;
    std::vector<std::uint8_t> base_;
    std::int64_t capacity_ = 0;
    std::int64_t free_profit_ = 0;  ///< Of the weightless items; states and goals leave it out.
    std::int64_t profit_step_ = 0;
    std::optional<core_order<Host>> order_;
    std::vector<std::uint32_t> core_;
    std::vector<bool> in_core_;
    std::vector<state> states_, merged_;
    std::vector<std::vector<trail>> history_;
    std::size_t history_bytes_ = 0;
    item flip_{};
    std::size_t kept_ = 0, flipped_ = 0, piece_ = 0;
    std::int64_t top_profit_ = -1;
    std::int64_t dropped_bound_ = -1;
    std::uint64_t next_pairing_ = 0;
    std::uint64_t pairings_ = 0;
    bool heaviest_first_ = false;
    bool merging_ = false;
    bool exhausted_ = false;
};
}  // namespace dualcover::detail
