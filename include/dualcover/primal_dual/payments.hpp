#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/model/buffer.hpp>
#include <dualcover/model/cpu.hpp>

namespace dualcover::detail {
/// What an item has paid over the steps of one row: Σ min(weight, residual) · y.
/// All its sums are of positive terms; a difference of running totals would cancel for a cheap item in a dear row.
template <class Number>
class payments {
public:
    /// No item outweighs `heaviest`, so steps with a larger residual need not be kept.
    void start(const Number& heaviest) {
        heaviest_ = heaviest;
        time_ = Number(0);
        steps_.clear();
    }

    /// A step of size y that ends at `time`.
    DUALCOVER_INLINE void record(const Number& residual, const Number& y, const Number& time) {
        if (residual <= heaviest_) {
            steps_.push_back({residual, time_, Number(0)});
            const Number paid = residual * y;
            // A Fenwick tree over suffixes.
            for (std::size_t node = steps_.size(); node > 0; node &= node - 1) { steps_[node - 1].paid += paid; }
        }
        time_ = time;
    }

    /// Σ y so far.
    [[nodiscard]] const Number& time() const { return time_; }

    [[nodiscard]] Number paid_by(const Number& weight) const {
        if (steps_.empty() || weight <= steps_.back().residual) { return weight * time_; }
        const auto turned_big =
            std::partition_point(steps_.begin(), steps_.end(), [&](const step& s) { return s.residual >= weight; });
        Number paid = weight * turned_big->time_before;
        for (auto node = static_cast<std::size_t>(turned_big - steps_.begin()) + 1; node <= steps_.size();
             node += node & (~node + 1)) {
            paid += steps_[node - 1].paid;
        }
        return paid;
    }

private:
    struct step {
        Number residual;
        Number time_before;
        Number paid;
    };

    Number heaviest_{0};
    Number time_{0};
    buffer<step> steps_;
};
}  // namespace dualcover::detail
