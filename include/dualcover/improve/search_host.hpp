#pragma once
#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/options.hpp>
#include <dualcover/model/concepts.hpp>
#include <functional>
#include <limits>
#include <span>
#include <vector>

namespace dualcover::detail {
/// The limits that depend on the world outside: the clock and the stop signal.
class deadline {
public:
    explicit deadline(const solve_options& options) : options_(options) {}

    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(clock::now() - start_).count(); }
    /// Keeps time back for writing the certificate.
    void reserve(double time) { reserved_ = time; }
    [[nodiscard]] bool has_passed() const {
        return options_.stop.is_raised() ||
               (options_.time_limit && seconds() + reserved_ >= options_.time_limit->count());
    }
    /// Whether even the certificate's last improvement has to be given up.
    [[nodiscard]] bool is_overdue() const {
        return options_.time_limit && seconds() > 1.03 * options_.time_limit->count() + 0.008;
    }

private:
    using clock = std::chrono::steady_clock;

    const solve_options& options_;
    clock::time_point start_ = clock::now();
    double reserved_ = 0;
};

/// What one thread's searches know of the rest: their work account, the cost to beat, and where to hand in a cover.
class search_host {
public:
    explicit search_host(const deadline& limit) : limit_(&limit) {}

    /// Accounts for about `work` nanoseconds. False once the current slice is over.
    bool spend(std::uint64_t work) {
        spent_ += work;
        if (spent_ >= next_look_) {
            next_look_ = spent_ + 50'000;
            stopped_ = stopped_ || spent_ >= work_limit || limit_->has_passed();
        }
        return !stopped_ && spent_ < slice_end_;
    }
    /// For work that cannot pause at the end of a slice. False once the whole solve is over.
    bool persist(std::uint64_t work) { return spend(work) || !stopped_; }
    [[nodiscard]] bool stopped() const { return stopped_; }
    [[nodiscard]] std::uint64_t spent() const { return spent_; }
    void begin_slice(std::uint64_t work) { slice_end_ = spent_ + work; }

    /// Resizes in steps, as touching a hundred megabytes takes longer than a time limit may be overrun.
    template <class T>
    bool grow(std::vector<T>& values, std::size_t size) {
        values.reserve(size);
        while (values.size() < size) {
            const std::size_t step = std::min<std::size_t>(size - values.size(), 1U << 17U);
            if (!persist(step)) { return false; }
            values.resize(values.size() + step);
        }
        return true;
    }

    /// Hands in a feasible cover that costs less than `cutoff`.
    void offer(std::span<const index> cover) { on_offer(cover); }
    void set_best(std::span<const index> cover, double new_cutoff) {
        best.assign(cover.begin(), cover.end());
        cutoff = new_cutoff;
    }

    /// The same limits with an account of its own. It has no `on_offer` yet.
    [[nodiscard]] search_host for_another_thread() const {
        search_host other(*limit_);
        other.work_limit = work_limit;
        return other;
    }

    std::vector<index> best;
    /// Only covers that cost less are of interest.
    double cutoff = std::numeric_limits<double>::infinity();
    std::uint64_t work_limit = ~std::uint64_t{0};
    std::function<void(std::span<const index>)> on_offer;

private:
    const deadline* limit_;
    std::uint64_t spent_ = 0;
    std::uint64_t next_look_ = 0;
    std::uint64_t slice_end_ = 0;
    bool stopped_ = false;
};
}  // namespace dualcover::detail
