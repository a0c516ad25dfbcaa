#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/certificate/certificate.hpp>
#include <dualcover/improve/adjacency.hpp>
#include <dualcover/improve/bound/core.hpp>
#include <dualcover/improve/bound/cover_cuts.hpp>
#include <dualcover/improve/bound/fractional_knapsack.hpp>
#include <dualcover/improve/bound/graph_cuts.hpp>
#include <dualcover/improve/bound/lagrangian.hpp>
#include <dualcover/improve/bound/multiplier_search.hpp>
#include <dualcover/improve/sub_model.hpp>
#include <optional>
#include <vector>

namespace dualcover::detail {
/// Raises the bound that the certificate will prove: multipliers for the model's rows, on a core of its items where
/// they are many, and rounds of cuts whenever the multipliers have settled.
template <class Host>
class bound_search {
public:
    /// Where a row beyond the model's own comes from.
    struct cut_source {
        inequality_kind kind;
        index row;
    };

    /// `graph` is null, or holds edges that are not among the model's rows. Both outlive the search.
    bound_search(const cover_model& model, const packing_model* graph, Host& host)
        : base_(model), graph_(graph), host_(host), best_y_(model.rows.size()) {
        for (const double cost : model.cost) { total_cost_ += cost; }
    }

    /// `cover` is feasible, and keeps the core so.
    void step(std::span<const index> cover) {
        if (!has_begun_) { return begin(); }
        if (!search_) {
            add_first_rows();
            return start_search(cover);
        }
        search_->advance(batch);
        if (host_.stopped()) { return; }
        const double local = lagrangian_bound(active(), search_->point().y, local_reduced_, host_);
        if (!core_ && record(local, search_->point().y)) { reduced_.swap(local_reduced_); }
        local_best_ = (std::max)(local_best_, local);
        const double upper = search_->upper_estimate();
        const bool converged = upper - local_best_ <= tolerance_ * scale() + 1e-6 * upper;
        if (!converged && search_->steps_done() < patience_) { return; }

        patience_ += patience_ / 8;
        take_point();
        bool priced_out = true;
        if (core_) {
            price();
            priced_out = local_best_ - value_ <= tolerance_ * scale() + 1e-6 * upper;
        }
        ++rounds_;
        const bool has_all_edges = graph_ == nullptr || graph_->neighbours.size() <= 16 * base_.items();
        const bool near = upper - value_ <= 2e-3 * value_;
        const bool has_new_cuts = priced_out && add_cuts();
        near_lp_ = near_lp_ || (near && (has_all_edges || !has_new_cuts || rounds_ > 20)) || rounds_ > 40;
        if (priced_out && !has_new_cuts) {
            settled_ = converged && (tolerance_ < 2e-5 || upper - value_ < 0.01);
            if (converged) { tolerance_ /= 5; }
        }
        start_search(cover);
    }

    /// Nothing more is to be gained.
    [[nodiscard]] bool is_settled() const { return settled_; }
    /// The multipliers are close enough to the LP's to guide a search.
    [[nodiscard]] bool has_guidance() const { return rounds_ >= 2 || near_lp_ || settled_; }
    /// The bound is within about 0.2% of the plain LP's value, or above it. No LP value is above `cutoff`.
    [[nodiscard]] bool is_near_lp(double cutoff) const {
        return near_lp_ || value_ >= 0.998 * (std::min)(cutoff, lp_ceiling_);
    }
    [[nodiscard]] double value() const { return value_; }
    /// The best multipliers, for the rows of `model()`, and their reduced costs.
    [[nodiscard]] const std::vector<float>& multipliers() const { return best_y_; }
    [[nodiscard]] const std::vector<double>& reduced_costs() const { return reduced_; }
    /// As of the last round.
    [[nodiscard]] const fractional_point& point() const { return point_; }
    [[nodiscard]] const cover_model& model() const { return extended_ ? *extended_ : base_; }
    [[nodiscard]] cut_source source_of(std::size_t row) const {
        return row < base_.rows.size() ? cut_source{inequality_kind::cover, static_cast<index>(row)}
                                       : sources_[row - base_.rows.size()];
    }

private:
    static constexpr int batch = 20;
    /// Beyond this, a second copy of the rows would cost more memory than cuts could earn in the time.
    static constexpr std::size_t most_entries_for_covers = 3'000'000;

    [[nodiscard]] const cover_model& active() const { return core_ ? core_->model : model(); }
    /// Where nearly all is in the cover, what counts is the little that is left out.
    [[nodiscard]] double scale() const { return (std::min)(value_, total_cost_ - value_); }

    bool record(double bound, const std::vector<float>& y) {
        if (!(bound > value_) && !reduced_.empty()) { return false; }
        if (bound > value_) {
            value_ = bound;
            best_y_ = y;
        }
        return true;
    }

    void begin() {
        has_begun_ = true;
        point_.x.assign(base_.items(), 0);
        point_.y.assign(base_.rows.size(), 0);
        graph_ != nullptr ? start_from_knapsack_row() : start_from_shares();
        price();
    }

    /// A dense graph's edges are too many and too weak; cliques stand in for them from the start.
    void add_first_rows() {
        if (graph_ == nullptr || graph_->neighbours.empty()) { return; }
        graph_->neighbours.size() <= 16 * base_.items() ? add_all_edges() : void(add_cuts());
    }

    /// Each row gets the least cost per weight that any of its items has over all rows.
    void start_from_shares() {
        std::vector<float> served(base_.items());
        for (std::size_t row = 0; row < base_.rows.size() && host_.persist(2 * base_.rows.items(row).size()); ++row) {
            base_.rows.for_each(row, [&](index item, double weight) {
                served[item] += static_cast<float>(weight / base_.rows.demand(row));
            });
        }
        for (std::size_t item = 0; item < served.size(); ++item) {
            served[item] = static_cast<float>(base_.cost[item]) / (served[item] + 1e-20F);
        }
        for (std::size_t row = 0; row < base_.rows.size() && host_.persist(2 * base_.rows.items(row).size()); ++row) {
            float least = served[base_.rows.items(row).front()];
            for (const index item : base_.rows.items(row)) { least = (std::min)(least, served[item]); }
            point_.y[row] = least / static_cast<float>(base_.rows.demand(row));
        }
    }

    /// x = 1/2 covers every edge, so the best fractional cover with x ≥ 1/2 is a ceiling on the LP value.
    void start_from_knapsack_row() {
        lp_ceiling_ = total_cost_ / 2;
        if (base_.rows.size() == 0) { return; }
        fractional_knapsack<Host> knapsack(base_, host_);
        if (!graph_->neighbours.empty()) {
            lp_ceiling_ += knapsack.solve(2 * base_.rows.demand(0) - knapsack.total_weight()) / 2;
        }
        const double value = knapsack.solve(base_.rows.demand(0));
        if (graph_->neighbours.empty()) { lp_ceiling_ = value; }
        point_.y[0] = knapsack.fill(point_.x);
    }

    void price() {
        if (record(lagrangian_bound(model(), point_.y, local_reduced_, host_), point_.y)) { reduced_ = local_reduced_; }
    }

    void take_point() {
        if (!core_) {
            point_ = search_->release();
            return;
        }
        const fractional_point& local = search_->point();
        std::fill(point_.x.begin(), point_.x.end(), 0.0F);
        for (std::size_t item = 0; item < local.x.size(); ++item) { point_.x[core_->item_of[item]] = local.x[item]; }
        for (std::size_t row = 0; row < local.y.size(); ++row) {
            point_.y[core_->row_of[row]] = local.y[row] / core_->row_scale[row];
        }
        point_.balance = local.balance;
    }

    void start_search(std::span<const index> cover) {
        search_.reset();
        core_.reset();
        local_best_ = 0;
        if (graph_ == nullptr && model().rows.entries() > 20 * model().rows.size() &&
            model().items() > 3 * base_.rows.size()) {
            choose_core(cover);
        }
        if (host_.stopped()) { return; }
        if (core_) {
            search_.emplace(
                core_->model,
                fractional_point{core_->item_values(point_.x), core_->multipliers(point_.y), point_.balance}, host_);
        } else {
            search_.emplace(model(), point_, host_);
        }
    }

    /// An item that was promising stays for a few rounds, or the multipliers would swing back and forth.
    void choose_core(std::span<const index> cover) {
        std::vector<fixing> fixed(base_.items(), fixing::out);
        open_best_of_each_row(base_.rows, local_reduced_, 3, fixed, host_);
        rounds_left_.resize(base_.items());
        std::size_t open = 0;
        for (std::size_t item = 0; item < fixed.size(); ++item) {
            if (fixed[item] == fixing::open || point_.x[item] > 0) { rounds_left_[item] = 3; }
            if (rounds_left_[item] == 0) { continue; }
            --rounds_left_[item];
            fixed[item] = fixing::open;
            ++open;
        }
        for (const index item : cover) { fixed[item] = fixing::open; }
        if (open < base_.items() * 3 / 4) { core_ = restrict_model(model(), fixed, host_); }
    }

    void add_all_edges() {
        const cover_model& extended = extended_.emplace(with_edge_rows(base_, *graph_, host_));
        sources_.assign(extended.rows.size() - base_.rows.size(), {inequality_kind::clique, 0});
        best_y_.resize(extended.rows.size());
        point_.y.resize(extended.rows.size());
    }

    /// Replaces the cuts that carry nothing by those that the fractional cover violates.
    bool add_cuts() {
        row_list cuts;
        std::vector<cut_source> sources;
        if (graph_ != nullptr && !graph_->neighbours.empty()) {
            graph_separator<Host> separator(*graph_, host_);
            separator.add_cliques(point_.x, cuts);
            sources.resize(cuts.size(), {inequality_kind::clique, 0});
            if (cuts.size() < base_.items() / 8 + 1) { separator.add_odd_cycles(point_.x, cuts); }
            sources.resize(cuts.size(), {inequality_kind::odd_cycle, 0});
        }
        for (index row = 0;
             base_.rows.entries() < most_entries_for_covers && row < base_.rows.size() && host_.persist(1); ++row) {
            if (separate_cover(base_.rows, row, point_.x, cuts, host_)) {
                sources.push_back({inequality_kind::cover, row});
            }
        }
        idle_rounds_ = value_ - value_at_cuts_ > tolerance_ * scale() ? 0 : idle_rounds_ + 1;
        value_at_cuts_ = value_;
        if (idle_rounds_ > 6) {
            idle_rounds_ = 0;
            return false;
        }
        if (cuts.size() == 0 || host_.stopped()) { return false; }
        replace_idle_cuts(cuts, sources);
        return true;
    }

    void replace_idle_cuts(const row_list& cuts, const std::vector<cut_source>& new_sources) {
        const row_list& rows = model().rows;
        cover_model next{base_.cost, {}};
        next.rows.reserve(rows.size() + cuts.size(), rows.entries() + cuts.entries());
        std::vector<cut_source> sources;
        std::vector<float> y;
        std::vector<float> best_y;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            if (!host_.persist(4 * rows.items(row).size() + 10)) { return; }
            if (row >= base_.rows.size()) {
                double surplus = -rows.demand(row);
                rows.for_each(row, [&](index item, double weight) { surplus += weight * point_.x[item]; });
                const double margin = rows.has_weights(row) ? 0.1 * rows.demand(row) : 0.1;
                if (point_.y[row] == 0 && best_y_[row] == 0 && surplus > margin) { continue; }
                sources.push_back(source_of(row));
            }
            next.rows.copy_row(rows, row);
            y.push_back(point_.y[row]);
            best_y.push_back(best_y_[row]);
        }
        for (std::size_t row = 0; row < cuts.size(); ++row) {
            if (!host_.persist(4 * cuts.items(row).size() + 10)) { return; }
            next.rows.copy_row(cuts, row);
        }
        sources.insert(sources.end(), new_sources.begin(), new_sources.end());
        search_.reset();
        extended_ = std::move(next);
        sources_ = std::move(sources);
        point_.y = std::move(y);
        best_y_ = std::move(best_y);
        point_.y.resize(model().rows.size());
        best_y_.resize(model().rows.size());
    }

    const cover_model& base_;
    const packing_model* graph_;
    Host& host_;
    double total_cost_ = 0;
    std::optional<cover_model> extended_;
    std::vector<cut_source> sources_;
    std::optional<sub_model> core_;
    std::vector<std::uint8_t> rounds_left_;
    std::optional<multiplier_search<Host>> search_;
    fractional_point point_;

    double value_ = 0;
    std::vector<float> best_y_;
    std::vector<double> reduced_;
    double local_best_ = 0;
    std::vector<double> local_reduced_;

    double tolerance_ = 1e-3;
    int patience_ = 80;
    int rounds_ = 0;
    int idle_rounds_ = 0;
    double value_at_cuts_ = 0;
    double lp_ceiling_ = std::numeric_limits<double>::infinity();
    bool has_begun_ = false;
    bool near_lp_ = false;
    bool settled_ = false;
};
}  // namespace dualcover::detail
