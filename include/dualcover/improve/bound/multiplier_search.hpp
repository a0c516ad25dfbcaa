#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/improve/cover_model.hpp>
#include <limits>
#include <utility>
#include <vector>

namespace dualcover::detail {
/// A fractional cover and row multipliers, to start one search from another's end.
struct fractional_point {
    std::vector<float> x;
    std::vector<float> y;
    /// The size of the steps in y against those in x.
    double balance = 1;
};

/// Moves the multipliers towards the LP optimum by projected gradient steps on both sides of the Lagrangian:
/// Chambolle and Pock's method, with the anchoring and restarts of Lu and Yang. Unlike subgradient steps it has no
/// schedule to tune, and it gives the fractional cover that separation, diving and branching need.
template <class Host>
class multiplier_search {
public:
    /// The model outlives the search.
    multiplier_search(const cover_model& model, fractional_point start, Host& host)
        : model_(model), host_(host), point_(std::move(start)) {
        point_.x.resize(model.items());
        point_.y.resize(model.rows.size());
        if (!host_.grow(rows_, model.rows.size()) || !host_.grow(items_, model.items())) { return; }
        links_.resize(model.items());
        choose_steps();
        restart();
    }

    /// Does a batch of steps, each one pass over the rows.
    void advance(int steps) {
        for (int step = 1; step < steps && !host_.stopped(); ++step) { iterate<false>(); }
        if (host_.stopped()) { return; }
        iterate<true>();
        steps_done_ += steps;
        if (residual_at_anchor_ < 0) { residual_at_anchor_ = residual_; }
        const bool stalls = residual_ < 0.8 * residual_at_anchor_ && residual_ > last_residual_;
        last_residual_ = residual_;
        if (residual_ < 0.2 * residual_at_anchor_ || stalls || since_anchor_ > 0.36 * steps_done_) {
            rebalance();
            restart();
            residual_at_anchor_ = residual_;
        }
    }

    [[nodiscard]] const fractional_point& point() const { return point_; }
    [[nodiscard]] fractional_point release() { return std::move(point_); }
    [[nodiscard]] int steps_done() const { return steps_done_; }

    /// About the LP value or above it: the fractional cover's cost, and a price for what it leaves unmet.
    [[nodiscard]] double upper_estimate() const {
        double value = 0;
        for (std::size_t item = 0; item < items_.size(); ++item) { value += model_.cost[item] * point_.x[item]; }
        for (std::size_t row = 0; row < rows_.size() && host_.persist(model_.rows.items(row).size() + 4); ++row) {
            const double lacking = model_.rows.demand(row) - activity(row, [&](index item) { return point_.x[item]; });
            value += (std::max)(0.0, lacking) * (point_.y[row] + 0.25 * typical_[row]);
        }
        return value;
    }

private:
    struct variable {
        float value;
        float anchor;
        float step;
    };

    /// What a row reads from an item and writes to it, side by side so that both cost one cache miss.
    struct link {
        float pushed;
        float load;
    };

    template <class ValueOf>
    [[nodiscard]] DUALCOVER_INLINE double activity(std::size_t row, const ValueOf& x) const {
        if (model_.rows.has_weights(row)) {
            double sum = 0;
            model_.rows.for_each(row, [&](index item, double weight) { sum += weight * x(item); });
            return sum;
        }
        const std::span<const index> items = model_.rows.items(row);
        float sum = 0;
        std::size_t at = 0;
        for (; at + 4 <= items.size(); at += 4) {
            sum += (x(items[at]) + x(items[at + 1])) + (x(items[at + 2]) + x(items[at + 3]));
        }
        for (; at < items.size(); ++at) { sum += x(items[at]); }
        return sum;
    }

    /// Each row's step is its typical multiplier over its total weight, and each item's the inverse of its typical
    /// load. By Schur's test that converges, and it is the same for any scaling of rows or costs.
    void choose_steps() {
        typical_.resize(rows_.size());
        for (std::size_t row = 0; row < rows_.size() && host_.persist(3 * model_.rows.items(row).size() + 10); ++row) {
            double weight_sum = 0;
            double cost_sum = 0;
            double cheapest = std::numeric_limits<double>::infinity();
            model_.rows.for_each(row, [&](index item, double weight) {
                const double cost = (std::max)(model_.cost[item], 1.0);
                weight_sum += weight;
                cost_sum += cost;
                cheapest = (std::min)(cheapest, cost);
            });
            const double share = model_.rows.demand(row) / weight_sum;
            const double typical =
                model_.rows.has_weights(row) || model_.rows.demand(row) > 1
                    ? (cheapest * (1 - share) * static_cast<double>(model_.rows.items(row).size()) + cost_sum * share) /
                          weight_sum
                    : cheapest;
            typical_[row] = static_cast<float>(typical);
            rows_[row].step = static_cast<float>(typical / weight_sum);
            model_.rows.for_each(
                row, [&](index item, double weight) { items_[item].step += static_cast<float>(weight * typical); });
        }
        for (variable& item : items_) { item.step = 0.99F / (std::max)(item.step, 1e-3F); }
    }

    DUALCOVER_INLINE void add_load(std::size_t row, float multiplier) {
        link* const links = links_.data();
        // For a short row, adding zeros costs less than a mispredicted branch.
        if (model_.rows.items(row).size() > 4 && multiplier == 0) { return; }
        model_.rows.for_each(row, [=](index item, double weight) DUALCOVER_INLINE {
            links[item].load += static_cast<float>(weight) * multiplier;
        });
    }

    void restart() {
        since_anchor_ = 0;
        for (std::size_t item = 0; item < items_.size(); ++item) {
            items_[item].value = items_[item].anchor = point_.x[item];
            links_[item].load = 0;
        }
        for (std::size_t row = 0; row < rows_.size() && host_.persist(model_.rows.items(row).size() + 4); ++row) {
            rows_[row].value = rows_[row].anchor = point_.y[row];
            add_load(row, point_.y[row]);
        }
    }

    /// Gives the longer steps to the side that has moved further since the last restart.
    void rebalance() {
        const auto distance = [](const std::vector<variable>& variables, const std::vector<float>& now) {
            double sum = 0;
            for (std::size_t at = 0; at < now.size(); ++at) {
                const double moved = now[at] - variables[at].anchor;
                sum += moved * moved / variables[at].step;
            }
            return std::sqrt(sum);
        };
        const double in_x = distance(items_, point_.x);
        const double in_y = distance(rows_, point_.y);
        const double wanted = in_x > 0 ? in_y / in_x : in_y > 0 ? 16 * point_.balance : point_.balance;
        point_.balance = std::clamp(
            std::sqrt(point_.balance * std::clamp(wanted, point_.balance / 16, point_.balance * 16)), 1e-4, 1e5);
        host_.spend(2 * (items_.size() + rows_.size()));
    }

    template <bool Records>
    void iterate() {
        ++since_anchor_;
        const float pull = 1.0F / static_cast<float>(since_anchor_ + 1);
        const auto balance = static_cast<float>(point_.balance);
        double moved = 0;
        const auto reflect = [&](variable& v, float next, float step, float& recorded) DUALCOVER_INLINE {
            if constexpr (Records) {
                recorded = next;
                moved += static_cast<double>(next - v.value) * (next - v.value) / step;
            }
            const float reflected = 2 * next - v.value;
            v.value = reflected + pull * (v.anchor - reflected);
            return reflected;
        };
        const float inverse = 1 / balance;
        for (std::size_t item = 0; item < items_.size(); ++item) {
            variable& x = items_[item];
            const float step = x.step * inverse;
            const float free = x.value - step * (static_cast<float>(model_.cost[item]) - links_[item].load);
            links_[item].pushed = reflect(x, (std::min)(positive_part(free), 1.0F), step, point_.x[item]);
            links_[item].load = 0;
        }
        std::size_t work = 2 * items_.size();
        const auto pushed = [links = links_.data()](index item) { return links[item].pushed; };
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            variable& y = rows_[row];
            const float step = y.step * balance;
            const auto lacking = static_cast<float>(model_.rows.demand(row) - activity(row, pushed));
            reflect(y, positive_part(y.value + step * lacking), step, point_.y[row]);
            add_load(row, y.value);
            work += model_.rows.items(row).size() + 6;
            if (work > 100'000 && !host_.persist(std::exchange(work, 0))) { return; }
        }
        host_.spend(work);
        if constexpr (Records) { residual_ = std::sqrt(moved); }
    }

    /// Without a branch, which the compiler would make of a comparison, and which would be mispredicted.
    static float positive_part(float value) { return 0.5F * (value + std::abs(value)); }

    const cover_model& model_;
    Host& host_;
    fractional_point point_;
    std::vector<variable> items_;
    std::vector<variable> rows_;
    std::vector<float> typical_;
    std::vector<link> links_;
    int since_anchor_ = 0;
    int steps_done_ = 0;
    double residual_ = 0;
    double last_residual_ = 0;
    double residual_at_anchor_ = -1;
};
}  // namespace dualcover::detail
