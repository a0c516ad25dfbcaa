#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/packing_model.hpp>
#include <span>
#include <vector>

namespace dualcover::detail {
/// Above every total of a packing_model.
inline constexpr std::int64_t packing_infinity = std::int64_t{1} << 62U;

/// The engines' view of the host's account. One unit of work is about a nanosecond.
template <class Host>
class packing_meter {
public:
    explicit packing_meter(Host& host) : host_(&host) {}

    void begin_slice() { open_ = true; }
    [[nodiscard]] bool open() const { return open_; }
    [[nodiscard]] bool stopped() const { return !open_ && host_->stopped(); }
    [[nodiscard]] std::uint64_t used() const { return used_; }

    void spend(std::uint64_t work) {
        used_ += work;
        unreported_ += work;
        if (unreported_ >= batch) {
            open_ = host_->spend(unreported_) && open_;
            unreported_ = 0;
        }
    }
    /// For a phase that cannot resume: false when it has to give up.
    [[nodiscard]] bool persist(std::uint64_t work) {
        spend(work);
        return unreported_ != 0 || !stopped();
    }

private:
    static constexpr std::uint64_t batch = 2048;
    Host* host_;
    std::uint64_t used_ = 0;
    std::uint64_t unreported_ = 0;
    bool open_ = true;
};

/// A model and what is known about it. Engines share one, and each has a `step()` that does a little work on it.
template <class Host>
struct packing_task {
    packing_task(const packing_model& problem, packing_meter<Host>& account)
        : model(problem), meter(account), best(problem.profit.size()) {}

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(model.profit.size()); }
    [[nodiscard]] std::span<const std::uint32_t> neighbours(std::uint32_t item) const {
        if (model.neighbours.empty()) { return {}; }
        return {model.neighbours.data() + model.offsets[item], model.offsets[item + 1] - model.offsets[item]};
    }
    /// How much dearer a random access is than in a model that fits the cache.
    [[nodiscard]] std::uint64_t memory_cost() const { return size() < 50'000 ? 1 : size() < 400'000 ? 3 : 10; }
    /// Only profits above this are of interest.
    [[nodiscard]] std::int64_t target() const { return (std::max)(best_profit, outside_target); }
    [[nodiscard]] bool closed() const { return bound <= target(); }
    void tighten(std::int64_t proven) { bound = (std::min)(bound, proven); }
    /// To be called after changing `best`.
    void record(std::int64_t profit) {
        best_profit = profit;
        ++revision;
    }

    const packing_model& model;
    packing_meter<Host>& meter;
    std::vector<std::uint8_t> best;  ///< A feasible packing, one flag an item.
    std::int64_t best_profit = 0;
    std::uint64_t revision = 0;
    std::int64_t outside_target = 0;
    std::int64_t bound = packing_infinity;  ///< No packing has a profit above both this and target().
};
}  // namespace dualcover::detail
