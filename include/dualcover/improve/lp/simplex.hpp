#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/improve/core/build.hpp>
#include <dualcover/improve/lp/kernel_inverse.hpp>
#include <dualcover/improve/lp/relaxation.hpp>
#include <numeric>
#include <optional>
#include <vector>

namespace dualcover::detail::improve {
/// The dual simplex method with bound flips and steepest edges (Forrest and Goldfarb; Koberstein). Every item has two
/// bounds, so any basis serves under any fixings, and a node of a tree takes a few pivots.
///
/// Variables are the items and then the rows' surpluses, each row scaled to a heaviest weight of 1.
class simplex final : public relaxation {
public:
    /// `lp` outlives this. `typical_value` is about the cost of a good cover.
    DUALCOVER_NOINLINE simplex(const program& lp, double typical_value, std::size_t memory_limit, context& run)
        : lp_(lp), run_(run), items_(lp.items()), memory_limit_(memory_limit), cost_(items_) {
        // Ties among equal costs would stall it. They are broken by too little to add up to a unit of cost.
        const double noise = std::clamp(0.02 / (typical_value + 1), 1e-9, 1e-5);
        for (const amount cost : lp.cost) { cost_unit_ += static_cast<double>(cost) / items_; }
        for (index item = 0; item < items_; ++item) {
            cost_[item] =
                (static_cast<double>(lp.cost[item]) + 1e-9) * (1 + noise * (run.random.fraction() - 0.5)) / cost_unit_;
        }
        now_.fixed.assign(items_, fixing::open);
        point.x.resize(items_);
        read_rows();
        start_afresh();
    }

    DUALCOVER_NOINLINE bool solve(const std::vector<fixing>& fixed, double limit) override {
        if (pivots_ >= pivots_between_checks) { recompute(); }
        apply(fixed);
        bool is_done = false;
        do {
            is_done = !pivot_towards(limit, pivots_between_checks);
            if (!is_done) { recompute(); }
            stalled_ = is_done ? 0 : stalled_ + pivots_between_checks;
            is_done = is_done || stalled_ > most_pivots_for_variable * now_.value.size();
        } while (!is_done && !run_.exhausted());
        for (index item = 0; item < items_; ++item) {
            point.x[item] = static_cast<float>(std::clamp(now_.value[item], 0.0, 1.0));
        }
        point.y.assign(lp_.rows.size(), 0);
        for (const index row : now_.tight) {
            point.y[row] = static_cast<float>((std::max)(0.0, now_.reduced[items_ + row]) * scale_[row] * cost_unit_);
        }
        run_.charge(items_ + lp_.rows.size() / 4);
        return is_done;
    }

    DUALCOVER_NOINLINE std::optional<double> probe(const std::vector<fixing>& fixed, double limit) override {
        constexpr std::size_t pivots_of_probe = 12;
        copy_state(saved_);
        const std::size_t pivots = pivots_;
        apply(fixed);
        pivot_towards(limit, pivots_of_probe);
        pivots_ = pivots;
        std::swap(saved_, now_);
        return saved_.objective * cost_unit_;
    }

    DUALCOVER_NOINLINE void save(std::size_t place) override {
        if (place >= starts_.size()) { starts_.resize(place + 1); }
        starts_[place].value.clear();
        if ((place + 4) * (now_.inverse.bytes() + 32 * now_.value.size()) <= memory_limit_) {
            copy_state(starts_[place]);
        }
    }
    void restore(std::size_t place) override {
        if (place < starts_.size() && !starts_[place].value.empty()) { std::swap(now_, starts_[place]); }
    }

    DUALCOVER_NOINLINE void follow_rows(std::span<const index> kept) override {
        starts_.clear();
        std::vector<index> variables(items_);
        std::iota(variables.begin(), variables.end(), index{0});
        for (const index row : kept) { variables.push_back(items_ + row); }
        const std::size_t count = items_ + lp_.rows.size();
        renumber_rows(now_.place, variables, count, no_index);
        renumber_rows(now_.steepness, variables, count, 2.0);
        renumber_rows(now_.value, variables, count);
        renumber_rows(now_.reduced, variables, count);
        std::size_t still_tight = 0;
        for (index row = 0; row < lp_.rows.size(); ++row) {
            if (now_.place[items_ + row] == no_index) { continue; }
            now_.tight[now_.place[items_ + row]] = row;
            ++still_tight;
        }
        read_rows();
        still_tight == now_.tight.size() ? recompute() : start_afresh();
    }

    [[nodiscard]] bool fits() const override { return 3 * now_.inverse.bytes() <= memory_limit_; }

private:
    static constexpr std::size_t pivots_between_checks = 200;
    static constexpr std::size_t most_pivots_for_variable = 20;
    static constexpr double primal_tolerance = 1e-7;
    static constexpr double dual_tolerance = 1e-10;
    static constexpr double least_pivot = 1e-7;
    static constexpr double negligible = 1e-12;

    /// All that a probe has to put back.
    struct basis {
        kernel_inverse inverse;
        std::vector<index> basic;
        std::vector<index> tight;
        /// By variable: where an item is in `basic` or a row in `tight`, else `no_index`.
        std::vector<index> place;
        std::vector<double> value;
        std::vector<double> reduced;
        /// The squared length of a basic variable's row of the whole inverse.
        std::vector<double> steepness;
        std::vector<fixing> fixed;
        double objective = 0;
    };
    struct entry {
        index at;
        double weight;
    };
    struct candidate {
        index variable;
        double ratio;
        double slope;
    };

    [[nodiscard]] double lower(index item) const { return now_.fixed[item] == fixing::in ? 1 : 0; }
    [[nodiscard]] double upper(index item) const { return now_.fixed[item] == fixing::out ? 0 : 1; }
    [[nodiscard]] std::size_t size() const { return now_.basic.size(); }
    [[nodiscard]] std::span<const entry> column(index item) const {
        return {entries_.data() + column_start_[item], entries_.data() + column_start_[item + 1]};
    }

    DUALCOVER_NOINLINE void copy_state(basis& to) {
        to = now_;
        run_.charge(100 + now_.inverse.bytes() / 24 + 2 * now_.value.size());
    }

    DUALCOVER_NOINLINE void read_rows() {
        scale_.clear();
        for (const row_view row : run_.over(lp_.rows, 1)) { scale_.push_back(1 / static_cast<double>(row.heaviest())); }
        const row_list columns = transposed(lp_.rows, items_, run_);
        entries_.clear();
        column_start_.assign(1, 0);
        for (const row_view each : run_.over(columns, 2)) {
            each.for_each([&](index row, amount weight) {
                entries_.push_back({row, static_cast<double>(weight) * scale_[row]});
            });
            column_start_.push_back(static_cast<index>(entries_.size()));
        }
        pending_.assign(lp_.rows.size(), 0);
        moves_.assign(lp_.rows.size(), {});
        slope_.assign(items_, 0);
    }

    DUALCOVER_NOINLINE void start_afresh() {
        const std::size_t count = items_ + lp_.rows.size();
        now_.basic.clear();
        now_.tight.clear();
        now_.place.assign(count, no_index);
        now_.value.assign(count, 0);
        now_.reduced.assign(count, 0);
        now_.steepness.assign(count, 1);
        recompute();
    }

    /// Works out all values from the inverse, and that afresh if it has drifted.
    DUALCOVER_NOINLINE void recompute() {
        constexpr double most_drift = 1e-8;
        pivots_ = 0;
        if (recompute_values() < most_drift) { return; }
        for (std::size_t q = 0; q < size(); ++q) { std::fill_n(now_.inverse[q], size(), 0.0); }
        for (std::size_t p = 0; p < size(); ++p) {
            for (const auto [row, weight] : column(now_.basic[p])) {
                if (const index q = now_.place[items_ + row]; q != no_index) { now_.inverse[q][p] = weight; }
            }
        }
        if (now_.inverse.invert(size(), run_)) {
            recompute_values();
        } else {
            start_afresh();
        }
    }

    /// Gives the largest error in the equations of the basis.
    DUALCOVER_NOINLINE double recompute_values() {
        lead_.assign(size(), 0);
        for (std::size_t p = 0; p < size(); ++p) {
            kernel_inverse::add_multiple(lead_.data(), cost_[now_.basic[p]], now_.inverse[p], size(), run_);
        }
        std::copy(cost_.begin(), cost_.end(), now_.reduced.begin());
        subtract_tight_rows(now_.reduced);
        double error = 0;
        for (std::size_t q = 0; q < size(); ++q) {
            now_.reduced[items_ + now_.tight[q]] = lead_[q];
            error = (std::max)(error, std::abs(std::exchange(now_.reduced[now_.basic[q]], 0)));
        }
        now_.objective = 0;
        std::fill(now_.value.begin(), now_.value.end(), 0.0);
        for (index row = 0; row < lp_.rows.size(); ++row) {
            pending_[row] = -static_cast<double>(lp_.rows[row].demand) * scale_[row];
        }
        apply(now_.fixed, true);
        now_.objective = std::inner_product(cost_.begin(), cost_.end(), now_.value.begin(), 0.0);
        for (const index row : now_.tight) {
            error = (std::max)(error, std::abs(std::exchange(now_.value[items_ + row], 0)));
        }
        return error;
    }

    /// Subtracts from each item's value its weights in the tight rows times `lead_`.
    DUALCOVER_NOINLINE void subtract_tight_rows(std::vector<double>& values) {
        double* const to = values.data();
        for (std::size_t q = 0; q < size(); ++q) {
            if (std::abs(lead_[q]) < negligible) { continue; }
            const row_view row = lp_.rows[now_.tight[q]];
            const double factor = lead_[q] * scale_[row.number];
            run_.charge(6 + row.size());
            row.for_each([=](index item, amount weight)
                             DUALCOVER_INLINE { to[item] -= factor * static_cast<double>(weight); });
        }
    }

    /// Puts each item that is not basic at the bound that its reduced cost asks for.
    DUALCOVER_NOINLINE void apply(const std::vector<fixing>& fixed, bool has_moved = false) {
        if (&fixed != &now_.fixed) { now_.fixed = fixed; }
        for (index item = 0; item < items_; ++item) {
            const double reduced = now_.reduced[item];
            const bool rises = std::abs(reduced) <= 2 * dual_tolerance ? now_.value[item] > 0.5 : reduced < 0;
            const double wanted = rises ? upper(item) : lower(item);
            if (wanted == now_.value[item] || now_.place[item] != no_index) { continue; }
            shift(item, wanted);
            has_moved = true;
        }
        run_.charge(2 * std::uint64_t{items_});
        if (has_moved) { settle_shifts(); }
    }

    void shift(index item, double to) {
        const double step = to - std::exchange(now_.value[item], to);
        now_.objective += step * now_.reduced[item];
        run_.charge(5 + column(item).size());
        for (const auto [row, weight] : column(item)) { pending_[row] += step * weight; }
    }

    /// Moves the basic variables so that the tight rows stay tight after some shifts.
    DUALCOVER_NOINLINE void settle_shifts() {
        pushes_.clear();
        for (index q = 0; q < size(); ++q) {
            if (const double push = pending_[now_.tight[q]]; push != 0) { pushes_.push_back({q, -push}); }
        }
        respond_to_pushes();
        for (std::size_t p = 0; p < size(); ++p) {
            if (response_[p] != 0) { shift(now_.basic[p], now_.value[now_.basic[p]] + response_[p]); }
        }
        for (std::size_t row = 0; row < pending_.size(); ++row) {
            now_.value[items_ + row] += std::exchange(pending_[row], 0);
        }
        run_.charge(pending_.size() / 2);
    }

    /// Sets `response_` to the inverse times `pushes_`.
    DUALCOVER_NOINLINE void respond_to_pushes() {
        response_.resize(size());
        run_.charge(size() * (2 + pushes_.size() / 2));
        for (std::size_t p = 0; p < size(); ++p) {
            const double* const row = now_.inverse[p];
            double sum = 0;
            for (const auto [q, push] : pushes_) { sum += row[q] * push; }
            response_[p] = std::abs(sum) < negligible ? 0 : sum;
        }
    }

    /// True if it ran out of pivots.
    DUALCOVER_NOINLINE bool pivot_towards(double limit, std::size_t most) {
        // Beyond the limit by more than the noise and the rounding of the multipliers can take back.
        const double enough = (limit + 0.03 + 1e-6 * std::abs(limit)) / cost_unit_;
        for (; most > 0; --most, ++pivots_) {
            if (now_.objective > enough || !fits()) { return false; }
            const auto [leaving, shortfall] = choose_leaving();
            if (leaving == no_index) { return false; }
            const double target = now_.value[leaving] + shortfall;
            compute_slopes(leaving);
            const candidate entering = choose_entering(shortfall);
            if (entering.variable != no_index) { exchange(leaving, target, entering, shortfall > 0 ? 1 : -1); }
            std::fill(slope_.begin(), slope_.end(), 0.0);
            if (entering.variable == no_index) { return false; }
        }
        return true;
    }

    /// The basic variable that is furthest from its bounds for its steepness, and the way there.
    DUALCOVER_NOINLINE entry choose_leaving() {
        entry best{no_index, 0};
        double best_score = 0;
        const auto consider = [&](index variable, double shortfall) {
            if (shortfall * shortfall <= best_score * now_.steepness[variable]) { return; }
            best = {variable, shortfall};
            best_score = shortfall * shortfall / now_.steepness[variable];
        };
        for (const index item : now_.basic) {
            const double shortfall = std::clamp(now_.value[item], lower(item), upper(item)) - now_.value[item];
            if (std::abs(shortfall) > primal_tolerance) { consider(item, shortfall); }
        }
        for (index variable = items_; variable < now_.value.size(); ++variable) {
            if (now_.value[variable] < -primal_tolerance && now_.place[variable] == no_index) {
                consider(variable, -now_.value[variable]);
            }
        }
        run_.charge(40 + 3 * size() + pending_.size());
        return best;
    }

    /// How the leaving variable moves with each tight row (`lead_`) and with each other item (`slope_`).
    DUALCOVER_NOINLINE void compute_slopes(index leaving) {
        if (leaving < items_) {
            const double* const row = now_.inverse[now_.place[leaving]];
            lead_.assign(row, row + size());
        } else {
            lead_.assign(size(), 0);
            const double scale = scale_[leaving - items_];
            lp_.rows[leaving - items_].for_each([&](index item, amount weight) {
                slope_[item] = scale * static_cast<double>(weight);
                if (const index p = now_.place[item]; p != no_index) {
                    kernel_inverse::add_multiple(lead_.data(), slope_[item], now_.inverse[p], size(), run_);
                }
            });
        }
        subtract_tight_rows(slope_);
        for (const index item : now_.basic) { slope_[item] = 0; }
    }

    /// Flips the items whose whole range does not make up the shortfall, by rising ratio, and takes the next. Of nearly
    /// equal ratios it prefers the steepest slope (Harris).
    DUALCOVER_NOINLINE candidate choose_entering(double shortfall) {
        const double direction = shortfall > 0 ? 1 : -1;
        candidates_.clear();
        const auto consider = [&](index variable, double slope, double away) {
            if (slope * direction * away <= least_pivot) { return; }
            candidates_.push_back({variable, (std::max)(0.0, now_.reduced[variable] * away) / std::abs(slope), slope});
        };
        for (index item = 0; item < items_; ++item) {
            if (slope_[item] != 0 && now_.fixed[item] == fixing::open) {
                consider(item, slope_[item], 1 - 2 * now_.value[item]);
            }
        }
        for (std::size_t q = 0; q < size(); ++q) { consider(items_ + now_.tight[q], lead_[q], 1); }
        run_.charge(3 * std::uint64_t{items_} + 2 * size() + 8 * candidates_.size());

        const double left = flip_in_bulk(std::abs(shortfall));
        return choose_among_candidates(left, left != std::abs(shortfall));
    }

    /// Where many items flip, as in a long row, halving the candidates finds them in linear time. Gives what is left of
    /// the shortfall.
    DUALCOVER_NOINLINE double flip_in_bulk(double left) {
        constexpr std::size_t few = 32;
        const auto range_of = [&](const candidate& each) {
            return each.variable < items_ ? std::abs(each.slope) : 1e300;
        };
        auto first = candidates_.begin();
        double total = 0;
        for (const candidate& each : candidates_) { total += each.variable < items_ ? std::abs(each.slope) : 0; }
        if (left * static_cast<double>(candidates_.size()) < few * total) { return left; }
        for (auto last = candidates_.end(); static_cast<std::size_t>(last - first) > 2;) {
            const auto middle = first + (last - first) / 2;
            std::nth_element(first, middle, last,
                             [](const candidate& a, const candidate& b) { return a.ratio < b.ratio; });
            run_.charge(20 * static_cast<std::uint64_t>(last - first));
            double range = 0;
            for (auto each = first; each != middle; ++each) { range += range_of(*each); }
            if (left - range <= primal_tolerance) {
                last = middle + 1;
                continue;
            }
            for (left -= range; first != middle; ++first) { shift(first->variable, 1 - now_.value[first->variable]); }
        }
        candidates_.erase(candidates_.begin(), first);
        return left;
    }

    DUALCOVER_NOINLINE candidate choose_among_candidates(double left, bool has_flipped) {
        candidate best{no_index, 0, 0};
        while (!candidates_.empty() && best.variable == no_index) {
            double reach = 1e300;
            for (const candidate& each : candidates_) {
                reach = (std::min)(reach, each.ratio + dual_tolerance / std::abs(each.slope));
            }
            const auto group = std::partition(candidates_.begin(), candidates_.end(),
                                              [=](const candidate& each) { return each.ratio > reach; });
            run_.charge(20 + 3 * candidates_.size());
            for (auto each = group; each != candidates_.end(); ++each) {
                left -= each->variable < items_ ? std::abs(each->slope) : 1e300;
            }
            const bool flips = left > primal_tolerance && group != candidates_.begin();
            for (auto each = group; each != candidates_.end(); ++each) {
                if (flips) { shift(each->variable, 1 - now_.value[each->variable]); }
                if (!flips && std::abs(each->slope) > std::abs(best.slope)) { best = *each; }
            }
            has_flipped = has_flipped || flips;
            candidates_.erase(group, candidates_.end());
        }
        if (has_flipped) { settle_shifts(); }
        return best;
    }

    DUALCOVER_NOINLINE void exchange(index leaving, double target, const candidate& entering, double direction) {
        const index variable = entering.variable;
        const double step = (target - now_.value[leaving]) / entering.slope;
        now_.objective += step * now_.reduced[variable];
        const double dual_step = direction * entering.ratio;
        kernel_inverse::add_multiple(now_.reduced.data(), -dual_step, slope_.data(), items_, run_);
        for (std::size_t q = 0; q < size(); ++q) { now_.reduced[items_ + now_.tight[q]] -= dual_step * lead_[q]; }
        now_.reduced[leaving] = dual_step;
        now_.reduced[variable] = 0;

        pushes_.clear();
        if (variable >= items_) {
            pushes_.push_back({now_.place[variable], 1});
        } else {
            for (const auto [row, weight] : column(variable)) {
                moves_[row].response = weight;
                if (const index q = now_.place[items_ + row]; q != no_index) { pushes_.push_back({q, -weight}); }
            }
        }
        respond_to_pushes();
        move_basic_variables(leaving, entering, step);
        now_.value[leaving] = target;
        update_inverse(leaving, entering);
    }

    /// Also their steepness, for which it takes the product of each one's row of the inverse with the leaving one's.
    DUALCOVER_NOINLINE void move_basic_variables(index leaving, const candidate& entering, double step) {
        constexpr double least_steepness = 1e-4;
        const double length =
            kernel_inverse::dot(lead_.data(), lead_.data(), size(), run_) + (leaving < items_ ? 0 : 1);
        const double inverse_slope = 1 / entering.slope;
        const auto move = [&](index variable, double response, double product) DUALCOVER_INLINE {
            const double ratio = response * inverse_slope;
            now_.value[variable] += step * response;
            now_.steepness[variable] =
                (std::max)(least_steepness, now_.steepness[variable] + ratio * (ratio * length - 2 * product));
        };
        pushes_.clear();
        for (index q = 0; q < size(); ++q) {
            if (std::abs(lead_[q]) >= negligible) { pushes_.push_back({q, lead_[q]}); }
        }
        const bool is_sparse = 6 * pushes_.size() < size();
        for (std::size_t p = 0; p < size(); ++p) {
            const double* const row = now_.inverse[p];
            double product = is_sparse ? 0 : kernel_inverse::dot(row, lead_.data(), size(), run_);
            for (std::size_t at = 0; is_sparse && at < pushes_.size(); ++at) {
                product += row[pushes_[at].at] * pushes_[at].weight;
            }
            const double response = response_[p];
            run_.charge(4 + (is_sparse ? pushes_.size() : 0));
            if (response == 0 && std::abs(product) < negligible) { continue; }
            move(now_.basic[p], response, product);
            run_.charge(6 + column(now_.basic[p]).size());
            for (const auto [at, weight] : column(now_.basic[p])) {
                moves_[at].response += weight * response;
                moves_[at].product += weight * product;
            }
        }
        for (index row = 0; row < moves_.size(); ++row) {
            const auto [response, product] = std::exchange(moves_[row], {});
            move(items_ + row, response, product);
        }
        run_.charge(2 * moves_.size());
        for (const index row : now_.tight) { now_.value[items_ + row] = 0; }
        now_.value[entering.variable] += step;
        now_.steepness[entering.variable] = (std::max)(least_steepness, length * inverse_slope * inverse_slope);
    }

    DUALCOVER_NOINLINE void update_inverse(index leaving, const candidate& entering) {
        const std::size_t old_size = size();
        kernel_inverse& inverse = now_.inverse;
        inverse.make_room(old_size + 1);
        if (entering.variable < items_) {
            std::fill_n(inverse[old_size], old_size, 0.0);
            response_.push_back(1);
            now_.place[entering.variable] = static_cast<index>(old_size);
            now_.basic.push_back(entering.variable);
        }
        if (leaving >= items_) {
            now_.place[leaving] = static_cast<index>(old_size);
            now_.tight.push_back(leaving - items_);
        }
        for (std::size_t p = 0; p < now_.basic.size(); ++p) {
            const double ratio = inverse[p][old_size] = response_[p] / entering.slope;
            if (ratio != 0) { kernel_inverse::add_multiple(inverse[p], -ratio, lead_.data(), old_size, run_); }
        }
        if (leaving < items_) {
            const index p = now_.place[leaving];
            if (p + 1 < now_.basic.size()) { std::copy_n(inverse[now_.basic.size() - 1], old_size + 1, inverse[p]); }
            now_.place[now_.basic[p] = now_.basic.back()] = p;
            now_.basic.pop_back();
            now_.place[leaving] = no_index;
        }
        if (entering.variable >= items_) {
            const index q = now_.place[entering.variable];
            for (std::size_t p = 0; p < now_.basic.size(); ++p) { inverse[p][q] = inverse[p][now_.tight.size() - 1]; }
            now_.place[items_ + (now_.tight[q] = now_.tight.back())] = q;
            now_.tight.pop_back();
            now_.place[entering.variable] = no_index;
        }
        run_.charge(4 * old_size);
        assert(now_.basic.size() == now_.tight.size());
    }

    struct row_move {
        double response;
        double product;
    };

    const program& lp_;
    context& run_;
    index items_;
    std::size_t memory_limit_;
    double cost_unit_ = 1e-9;
    std::vector<double> cost_, scale_;
    std::vector<entry> entries_;
    std::vector<index> column_start_;
    basis now_, saved_;
    std::vector<basis> starts_;
    std::size_t pivots_ = 0, stalled_ = 0;

    /// By row, what shifts have added and `settle_shifts` has not yet seen.
    std::vector<double> pending_;
    std::vector<double> lead_, slope_, response_;
    std::vector<entry> pushes_;
    std::vector<row_move> moves_;
    std::vector<candidate> candidates_;
};
}  // namespace dualcover::detail::improve
