#pragma once
#include <dualcover/improve/core/subprogram.hpp>
#include <dualcover/improve/lp/gradient_search.hpp>
#include <dualcover/improve/lp/lagrangian.hpp>
#include <optional>
#include <span>
#include <vector>

namespace dualcover::detail::improve {
/// The LP of a program's rows under changing fixings. Its point is only a guide: `lagrangian` makes a bound of it.
class relaxation {
public:
    relaxation() = default;
    relaxation(const relaxation&) = delete;
    relaxation& operator=(const relaxation&) = delete;
    virtual ~relaxation() = default;

    /// Moves the point towards the optimum, from where it was. It may stop once the value is above `limit`.
    /// False if the turn ended first. The items that are not out meet all rows.
    virtual bool solve(const std::vector<fixing>& fixed, double limit) = 0;
    /// An estimate of the value under further fixings, where one is cheap. The point stays.
    virtual std::optional<double> probe(const std::vector<fixing>& /*fixed*/, double /*limit*/) { return {}; }
    /// The program's rows are now those that were `kept`, and new ones after them.
    virtual void follow_rows(std::span<const index> kept) = 0;
    /// False if it needs more memory than it may have; it is then of no further use.
    [[nodiscard]] virtual bool fits() const { return true; }

    fractional_point point;
};

/// Keeps the values of the rows that were `kept`, and gives `fresh` to the new ones.
template <class T>
DUALCOVER_NOINLINE void renumber_rows(std::vector<T>& values, std::span<const index> kept, std::size_t rows,
                                      T fresh = {}) {
    for (std::size_t row = 0; row < kept.size(); ++row) { values[row] = values[kept[row]]; }
    values.resize(kept.size());
    values.resize(rows, fresh);
}

/// A few batches of gradient steps on what the fixings leave. It takes linear memory, and suits any size.
class first_order_relaxation final : public relaxation {
public:
    /// `lp` has no edges, and outlives this.
    first_order_relaxation(const program& lp, fractional_point start, int batches, context& run)
        : lp_(lp), batches_(batches), run_(run) {
        point = std::move(start);
        point.x.resize(lp.items());
        point.y.resize(lp.rows.size());
    }

    DUALCOVER_NOINLINE bool solve(const std::vector<fixing>& fixed, double limit) override {
        constexpr int steps_in_batch = 12;
        // It stops once what it could still gain is this small a part of the way to the limit.
        constexpr double hopeless = 0.3;
        const subprogram left = restricted(lp_, fixed, run_);
        limit -= static_cast<double>(left.taken_cost);
        gradient_search steps(left.problem, left.project(point), run_);
        for (int batch = 0; batch < batches_; ++batch) {
            steps.advance(steps_in_batch);
            priced_.evaluate(left.problem, steps.point.y, run_);
            if (priced_.bound > limit) { break; }
            const double upper = steps.upper_estimate();
            if (upper - priced_.bound < hopeless * (limit - priced_.bound) + 1e-5 * upper) { break; }
        }
        for (index item = 0; item < lp_.items(); ++item) { point.x[item] = fixed[item] == fixing::in ? 1 : 0; }
        std::fill(point.y.begin(), point.y.end(), 0.0F);
        left.lift(steps.point, point);
        return true;
    }

    void follow_rows(std::span<const index> kept) override { renumber_rows(point.y, kept, lp_.rows.size()); }

private:
    const program& lp_;
    int batches_;
    context& run_;
    lagrangian priced_;
};
}  // namespace dualcover::detail::improve
