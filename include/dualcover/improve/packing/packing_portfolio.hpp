#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/clique_search.hpp>
#include <dualcover/improve/packing/cut_search.hpp>
#include <dualcover/improve/packing/knapsack_core.hpp>
#include <dualcover/improve/packing/packing_annealer.hpp>
#include <dualcover/improve/packing/packing_task.hpp>
#include <optional>

namespace dualcover::detail {
/// The engines that suit one task, and how they share its time.
template <class Host>
class packing_portfolio {
public:
    packing_portfolio(packing_task<Host>& task, std::uint64_t seed, std::size_t memory_limit, bool prove)
        : task_(task), seed_(seed) {
        const std::size_t items = task.size();
        const std::size_t ends = task.model.neighbours.size();
        if (ends == 0) { core_.emplace(task, prove ? memory_limit : (std::min<std::size_t>)(memory_limit, 1U << 20U)); }
        // Cuts win on sparse conflicts and clique covers on dense ones. In between, both run.
        const double density =
            static_cast<double>(ends) / static_cast<double>(items + 1) / static_cast<double>(items + 1);
        const bool tiny = items <= 48;
        const bool cliques_fit = clique_search<Host>::suits(items, memory_limit / 2);
        by_cuts_ =
            prove && !tiny && (density < 0.08 || !cliques_fit) && cut_search<Host>::suits(task.model, memory_limit / 2);
        by_cliques_ = tiny || (prove && cliques_fit && (density > 0.04 || items <= 128 || !by_cuts_));
        if (ends > 0 && task.model.capacity > 0 && (by_cuts_ || by_cliques_)) { relax_at_ = 2'000'000 + 1000 * items; }
        searched_ = tiny ? 0 : 20 * items + 2 * ends;  // a head start for the annealer
    }

    /// Gives one engine a turn.
    void step() {
        if (core_) {
            turn(*core_);
            if (core_->exhausted()) { core_.reset(); }
            return;
        }
        if (relax_at_ <= total_) { return bound_without_conflicts(); }
        const std::int64_t before = task_.best_profit;
        if (annealed_ < searched_ || (!by_cuts_ && !by_cliques_)) {
            // Half the time at first, and a fifth once improvements have long dried up.
            annealed_ += turn(annealer_ ? *annealer_ : annealer_.emplace(task_, seed_)) *
                         (idle_ > 4'000'000'000 + 4 * (total_ - idle_) ? 4 : 1);
        } else if (by_cuts_ && (!by_cliques_ || cuts_next_)) {
            cuts_next_ = false;
            searched_ += turn(cuts_ ? *cuts_ : cuts_.emplace(task_));
        } else {
            cuts_next_ = true;
            searched_ += turn(cliques_ ? *cliques_ : cliques_.emplace(task_));
        }
        if (task_.best_profit > before) { idle_ = 0; }
    }

private:
    /// The trees see little of how many items fit. Where that decides and the conflicts do not, this ends the search.
    void bound_without_conflicts() {
        packing_meter<Host>& meter = task_.meter;
        packing_task<Host> relaxed(task_.model, meter);
        relaxed.outside_target = task_.target();
        knapsack_core<Host> core(relaxed, std::size_t{1} << 18U);
        const std::uint64_t deadline = meter.used() + total_ / 2;
        while (!relaxed.closed() && !core.exhausted() && !meter.stopped() && meter.used() < deadline) { core.step(); }
        task_.tighten((std::max)(relaxed.bound, relaxed.best_profit));
        relax_at_ = never;
    }

    template <class Engine>
    std::uint64_t turn(Engine& engine) {
        packing_meter<Host>& meter = task_.meter;
        const std::uint64_t start = meter.used();
        const std::uint64_t length = std::clamp<std::uint64_t>(total_ / 8, 20'000, 500'000);
        do {
            engine.step();
        } while (meter.open() && !task_.closed() && meter.used() - start < length && !(core_ && core_->exhausted()));
        total_ += meter.used() - start;
        idle_ += meter.used() - start;
        return meter.used() - start;
    }

    static constexpr std::uint64_t never = ~std::uint64_t{0};
    packing_task<Host>& task_;
    std::optional<knapsack_core<Host>> core_;
    std::optional<clique_search<Host>> cliques_;
    std::optional<cut_search<Host>> cuts_;
    std::optional<packing_annealer<Host>> annealer_;
    std::uint64_t seed_;
    bool by_cuts_ = false, by_cliques_ = false, cuts_next_ = false;
    std::uint64_t annealed_ = 0, searched_ = 0, relax_at_ = never;
    std::uint64_t total_ = 0, idle_ = 0;  ///< All work, and the work since the last improvement.
};
}  // namespace dualcover::detail
