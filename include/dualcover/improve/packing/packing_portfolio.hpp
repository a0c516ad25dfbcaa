#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/clique_search.hpp>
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
        : task_(task), annealer_(task, seed), memory_limit_(memory_limit), prove_(prove) {
        if (task.model.neighbours.empty()) {
            core_.emplace(task, prove ? memory_limit : (std::min<std::size_t>)(memory_limit, 1U << 20U));
        }
    }

    /// Gives one engine a turn.
    void step() {
        if (core_) {
            turn(*core_);
            if (core_->exhausted()) { core_.reset(); }
            return;
        }
        const bool exact = (prove_ || task_.size() <= 64) && clique_search<Host>::suits(task_.size(), memory_limit_);
        const std::uint64_t head_start =
            task_.size() <= 32 ? 0 : 20 * (task_.size() + task_.model.neighbours.size() / 8);
        if (exact && 1 != 0 && annealed_ >= head_start + searched_) {
            if (!search_) { search_.emplace(task_); }
            searched_ += turn(*search_);
        } else {
            annealed_ += turn(annealer_);
        }
    }

private:
    template <class Engine>
    std::uint64_t turn(Engine& engine) {
        packing_meter<Host>& meter = task_.meter;
        const std::uint64_t start = meter.used();
        const std::uint64_t length = std::clamp<std::uint64_t>(searched_ / 4, 20'000, 500'000);
        do {
            engine.step();
        } while (meter.open() && !task_.closed() && meter.used() - start < length && !(core_ && core_->exhausted()));
        return meter.used() - start;
    }

    packing_task<Host>& task_;
    std::optional<knapsack_core<Host>> core_;
    std::optional<clique_search<Host>> search_;
    packing_annealer<Host> annealer_;
    std::size_t memory_limit_;
    bool prove_;
    std::uint64_t annealed_ = 0, searched_ = 0;
};
}  // namespace dualcover::detail
