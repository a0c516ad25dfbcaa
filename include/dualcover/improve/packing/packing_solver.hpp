#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/graph_kernel.hpp>
#include <dualcover/improve/packing/packing_model.hpp>
#include <dualcover/improve/packing/packing_portfolio.hpp>
#include <dualcover/improve/packing/packing_task.hpp>
#include <dualcover/improve/random.hpp>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace dualcover::detail {
/// Finds the best packing and proves it so, a slice of work at a time. The model and the host outlive it.
/// The host has `bool spend(work)`, false at the end of a slice; `bool stopped()`, true once no slice will follow;
/// `target()`, a profit that never falls and below which nothing is of interest; and `offer(packed items)`.
template <class Host>
class packing_solver {
public:
    /// Without `prove` it spends next to nothing on exact search.
    packing_solver(const packing_model& model, Host& host, std::uint64_t seed, std::size_t memory_limit, bool prove)
        : model_(model), host_(host), meter_(host), random_(seed), memory_limit_(memory_limit), prove_(prove) {}
    packing_solver(const packing_solver&) = delete;
    packing_solver& operator=(const packing_solver&) = delete;

    /// A feasible packing to improve on, before the first run().
    void start_from(std::span<const std::uint32_t> packed) { start_.assign(packed.begin(), packed.end()); }

    /// Works until the slice is over. True once no packing has a profit above the host's target.
    bool run() {
        if (meter_.stopped()) { return false; }  // an engine may have given up halfway
        meter_.begin_slice();
        if (!whole_) { ready_ = set_up(); }
        if (!ready_) { return false; }
        while (!exhausted() && meter_.open()) {
            work_on_next_part();
            if (meter_.used() >= next_offer_) { offer(); }
        }
        offer();
        if (upper_bound() <= host_.target()) { return true; }
        while (meter_.open()) { meter_.spend(1'000'000); }
        return false;
    }

    /// No packing has a profit above both this and the host's target.
    [[nodiscard]] std::int64_t upper_bound() const { return ready_ ? bound_ : packing_infinity; }

    /// Nothing is left to search. run() stays false all the same if the host's target stays below the best profit.
    [[nodiscard]] bool exhausted() const { return ready_ && bound_ <= (std::max)(profit_, host_.target()); }

private:
    /// A component of the kernel, or the whole model. Its engines exist only while it is open.
    struct part {
        packing_task<Host> task;
        std::vector<packing_portfolio<Host>> engines;
    };

    bool set_up() {
        packing_task<Host>& whole = whole_.emplace(model_, meter_);
        std::int64_t weight = 0;
        for (const std::int64_t each : model_.weight) { weight += each; }
        for (const std::uint32_t item : start_) { whole.best[item] = 1; }
        start_ = std::vector<std::uint32_t>();
        if (weight <= model_.capacity && !model_.neighbours.empty()) {
            if (auto reduced = kernel_.emplace().reduce(whole)) {
                components_ = std::move(*reduced);
            } else {
                kernel_.reset();
            }
        }
        if (!kernel_) {
            add_part(model_, [](std::uint32_t item) { return item; });
        } else {
            profit_ = bound_ = kernel_->offset();
            parts_.reserve(components_.size());
            for (const auto& component : components_) {
                add_part(component.model, [&](std::uint32_t item) { return component.items[item]; });
                if (meter_.stopped()) { break; }
            }
        }
        return !meter_.stopped();
    }

    template <class Original>
    void add_part(const packing_model& model, Original original) {
        open_.push_back(parts_.size());
        parts_.push_back({{model, meter_}, {}});
        packing_task<Host>& task = parts_.back().task;
        task.bound = 0;
        items_ += task.size();
        for (std::uint32_t item = 0; item < task.size() && meter_.persist(3); ++item) {
            task.bound += model.profit[item];
            if (whole_->best[original(item)] == 0) { continue; }
            // Folding adds conflicts, so the start may need repair.
            const auto rivals = kernel_ ? task.neighbours(item) : std::span<const std::uint32_t>();
            meter_.spend(2 * rivals.size());
            if (std::none_of(rivals.begin(), rivals.end(), [&](std::uint32_t rival) { return task.best[rival]; })) {
                task.best[item] = 1;
                task.best_profit += model.profit[item];
            }
        }
        profit_ += task.best_profit;
        bound_ += task.bound;
    }

    /// The open parts take turns, in proportion to their sizes.
    void work_on_next_part() {
        auto& [task, engines] = parts_[open_[turn_]];
        if (engines.empty()) {
            engines.emplace_back(task, random_.next(), memory_limit_ / items_ * task.size(), prove_);
            meter_.spend(200);
        }
        if (turn_end_ == 0) { turn_end_ = meter_.used() + 2000 * std::uint64_t{task.size()}; }
        profit_ -= task.best_profit;
        bound_ -= task.bound;
        // A part has to beat the target even with all the others at their bounds.
        if (open_.size() == 1) { task.outside_target = (std::max<std::int64_t>)(0, host_.target() - bound_); }
        if (!task.closed()) { engines[0].step(); }
        task.bound = (std::max)(task.bound, task.best_profit);
        profit_ += task.best_profit;
        bound_ += task.bound;
        if (task.closed()) {
            engines = std::vector<packing_portfolio<Host>>();
            open_[turn_] = open_.back();
            open_.pop_back();
        } else if (meter_.used() >= turn_end_) {
            ++turn_;
        } else {
            return;
        }
        turn_ = turn_ < open_.size() ? turn_ : 0;
        turn_end_ = 0;
    }

    void offer() {
        if (profit_ <= offered_ || (!kernel_ && profit_ <= host_.target())) { return; }
        offered_ = profit_;
        std::vector<std::uint8_t>& flags = kernel_ ? whole_->best : parts_[0].task.best;
        if (kernel_) {
            std::fill(flags.begin(), flags.end(), std::uint8_t{0});
            for (std::size_t at = 0; at < parts_.size(); ++at) {
                const std::vector<std::uint32_t>& items = components_[at].items;
                for (std::size_t item = 0; item < items.size(); ++item) {
                    flags[items[item]] = parts_[at].task.best[item];
                }
            }
            meter_.spend(2 * flags.size());
            kernel_->lift(flags);
            meter_.spend(4 * flags.size());
        }
        std::vector<std::uint32_t> packed(flags.size());
        std::size_t count = 0;
        std::int64_t profit = 0;
        for (std::uint32_t item = 0; item < flags.size(); ++item) {
            packed[count] = item;
            count += flags[item];
            profit += flags[item] * model_.profit[item];
        }
        meter_.spend(2 * flags.size());
        if (profit > host_.target()) { host_.offer(std::span<const std::uint32_t>(packed.data(), count)); }
        next_offer_ = meter_.used() + 200 * flags.size();
    }

    const packing_model& model_;
    Host& host_;
    packing_meter<Host> meter_;
    random_source random_;
    std::size_t memory_limit_;
    bool prove_;
    bool ready_ = false;
    std::vector<std::uint32_t> start_;
    std::optional<packing_task<Host>> whole_;
    std::optional<graph_kernel<Host>> kernel_;
    std::vector<typename graph_kernel<Host>::component> components_;
    std::vector<part> parts_;
    std::vector<std::size_t> open_;
    std::size_t turn_ = 0, items_ = 0;
    std::uint64_t turn_end_ = 0, next_offer_ = 0;
    std::int64_t profit_ = 0, bound_ = 0;  ///< Over all parts.
    std::int64_t offered_ = -1;
};
}  // namespace dualcover::detail
