#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/improve/core/decomposition.hpp>
#include <dualcover/improve/core/domain.hpp>
#include <dualcover/improve/core/outlook.hpp>
#include <dualcover/improve/cuts/separate.hpp>
#include <dualcover/improve/heuristics/greedy.hpp>
#include <dualcover/improve/heuristics/recombination.hpp>
#include <dualcover/improve/lp/correlation.hpp>
#include <dualcover/improve/lp/proximal_relaxation.hpp>
#include <dualcover/improve/lp/simplex.hpp>
#include <dualcover/improve/tree/branching.hpp>
#include <dualcover/improve/tree/open_nodes.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace dualcover::detail::improve {
/// Branch and cut with reduced-cost fixing. It dives while the bound stays near the least of all open nodes, and then
/// goes to that one. Where the root's fixings leave much less, it hands the rest to `plan`, presolved anew.
class tree : public search {
public:
    tree(task& goal, planner plan, context& run)
        : goal_(goal), problem_(goal.problem), plan_(std::move(plan)), run_(run) {}

    void advance() override {
        const std::uint64_t start = run_.spent();
        if (rest_) {
            (*rest_)->advance();
            goal_.raise_bound((*rest_)->bound());
        } else if (!node_) {
            plant();
        } else if (!has_node_) {
            enter_next_node();
        } else {
            work_on_node();
        }
        outlook_.note(run_.spent() - start, least_, goal_.limit());
    }

    /// A tree that is not going to finish soon only raises the bound.
    [[nodiscard]] double share() const override {
        constexpr double hopeless_share = 0.1;
        constexpr double promising_part = 1e-3;
        if (rest_) { return (*rest_)->is_running() ? (*rest_)->method->share() : 0; }
        return outlook_.is_hopeful() || closed_ > promising_part ? 1 : hopeless_share;
    }

private:
    /// The other side of a split on the current path.
    struct waiting_branch {
        branch side;
        std::size_t trail_size;
        bool has_saved_lp;
    };

    [[nodiscard]] bool is_root() const { return current_.item == no_index; }

    DUALCOVER_NOINLINE void plant() {
        // A larger inverse would take longer to update than gradient steps take.
        constexpr std::size_t most_simplex_bytes = 3 * sizeof(double) * 1500 * 1500;
        constexpr std::size_t least_simplex_bytes = 1U << 16U;
        node_.emplace(problem_, run_);
        rule_.emplace(problem_, run_);
        pool_.emplace(problem_, false);
        if (pool_->wants_all_edges()) { pool_->add_all_edges(run_); }
        has_node_ = true;
        if (problem_.is_packing() && !problem_.edges.empty()) { return use_proximal(); }
        const std::size_t bytes = std::clamp(run_.memory_limit / 2, least_simplex_bytes, most_simplex_bytes);
        lp_ = std::make_unique<simplex>(pool_->lp(), static_cast<double>(goal_.cutoff()), bytes, run_);
    }

    void use_proximal() {
        lp_ = std::make_unique<proximal_relaxation>(problem_, pool_->lp(), lp_ ? lp_->point : fractional_point{}, 1,
                                                    run_);
        is_exact_ = false;
    }

    /// One solve of the node's LP, and what follows from it.
    DUALCOVER_NOINLINE void work_on_node() {
        if (static_cast<double>(node_->taken_cost()) > goal_.limit()) { return close_node(); }
        if (node_->open_count() == 0) {
            offer_rounded(std::vector<float>(problem_.items()));
            return close_node();
        }
        const bool is_solved = lp_->solve(node_->fixings(), goal_.limit());
        if (!lp_->fits()) { return use_proximal(); }
        priced_.evaluate(pool_->lp(), lp_->point.y, run_, &node_->fixings());
        current_.bound = (std::max)(current_.bound, priced_.bound);
        if (is_root()) { goal_.raise_bound(current_.bound); }
        if (!is_solved) { return; }
        if (is_root()) { least_ = current_.bound; }
        if (current_.distance > 0 && is_exact_) {
            rule_->learn(current_.item, current_.value, std::exchange(current_.distance, 0),
                         priced_.bound - current_.lp_value);
        }
        if (current_.bound <= goal_.limit()) { look_for_cover(); }
        limit_ = steps_.effective(goal_.limit(), lp_->point.y);
        if (current_.bound > goal_.limit() || priced_.bound > limit_ || !fix_by_reduced_cost()) { return close_node(); }
        if (node_->open_count() == 0 || (is_exact_ && has_left_point()) || add_cuts()) { return; }
        if (is_root()) {
            root_ = priced_;
            root_size_ = node_->trail().size();
            if (hand_over()) { return; }
        }
        split();
    }

    /// A whole point is a cover, unless it misses an edge. Others are rounded for a small part of the work.
    void look_for_cover() {
        constexpr std::uint64_t pause_after_rounding = 20;
        const std::vector<float>& x = lp_->point.x;
        if (outlook_.work() < next_rounding_ && std::any_of(x.begin(), x.end(), branching_rule::is_fractional)) {
            return;
        }
        const std::uint64_t start = run_.spent();
        offer_rounded(x);
        next_rounding_ = outlook_.work() + pause_after_rounding * (run_.spent() - start);
    }

    DUALCOVER_NOINLINE void offer_rounded(std::vector<float> x) {
        for (const index item : node_->trail()) { x[item] = node_->fixings()[item] == fixing::in ? 1 : 0; }
        selection cover = rounded(problem_, x, run_);
        selection other = cover;
        if (problem_.cost_of(cover) < goal_.best_cost()) { other = goal_.best(); }
        goal_.offer(cover);
        if (!problem_.is_packing() || goal_.is_closed()) { return; }
        std::vector<index> all(other.size());
        std::iota(all.begin(), all.end(), index{0});
        for (std::uint8_t& flag : other) { flag ^= 1U; }
        recombine(packing(goal_), other, all, run_);
    }

    /// False if the items that a better cover needs do not go together.
    bool fix_by_reduced_cost(const lagrangian& priced, double limit) {
        // A fixing may imply others, which the bound knows nothing of; so all are chosen before the first is made.
        implied_.clear();
        for (index item = 0; item < problem_.items(); ++item) {
            if (node_->is_open(item) && priced.implied(item, limit) != fixing::open) { implied_.push_back(item); }
        }
        run_.charge(2 * std::uint64_t{problem_.items()});
        return std::all_of(implied_.begin(), implied_.end(),
                           [&](index item) { return node_->fix(item, priced.implied(item, limit)); });
    }
    bool fix_by_reduced_cost() {
        solved_size_ = node_->trail().size();
        return fix_by_reduced_cost(priced_, limit_);
    }

    /// Whether the fixings since the last solve have cut off its point.
    [[nodiscard]] bool has_left_point() const {
        const std::span<const index> fresh = node_->trail().subspan(solved_size_);
        return std::any_of(fresh.begin(), fresh.end(), [&](index item) {
            return std::abs(lp_->point.x[item] - (node_->fixings()[item] == fixing::in ? 1.0F : 0.0F)) > 0.05F;
        });
    }

    /// Rounds go on while each closes a fair part of the gap; the root is more patient.
    DUALCOVER_NOINLINE bool add_cuts() {
        constexpr std::uint64_t passes_for_cuts = 20;
        constexpr int most_idle_rounds = 10;
        constexpr double root_progress = 0.005;
        constexpr double node_progress = 0.3;
        const int most_root_stalls = is_exact_ ? 4 : 30;
        const double gap = limit_ - priced_.bound;
        stalls_ = gap < least_gap_ * (1 - (is_root() ? root_progress : node_progress)) ? 0 : stalls_ + 1;
        least_gap_ = (std::min)(least_gap_, gap);
        if (stalls_ > (is_root() ? most_root_stalls : 0)) { return false; }
        if (!is_root() && !problem_.is_packing()) { return !is_exact_; }
        const std::vector<float>& x = lp_->point.x;
        const cut_list cuts = violated_cuts({problem_, *pool_, x, passes_for_cuts * problem_.size()}, run_);
        if (cuts.size() == 0) { return !is_exact_; }
        idle_rounds_.resize(pool_->lp().rows.size());
        const auto is_idle = [&](const row_view& row) {
            const bool is_loose = lp_->point.y[row.number] == 0 &&
                                  (!is_exact_ || row.surplus(x) > 1e-3 * static_cast<double>(row.heaviest()));
            std::uint8_t& rounds = idle_rounds_[row.number];
            rounds = static_cast<std::uint8_t>(is_loose ? rounds + 1 : 0);
            return rounds > (is_exact_ ? 0 : most_idle_rounds);
        };
        const std::vector<index> kept = pool_->exchange(cuts, is_idle, run_);
        renumber_rows(idle_rounds_, kept, pool_->lp().rows.size());
        lp_->follow_rows(kept);
        return true;
    }

    /// At the root.
    bool hand_over() {
        // Its cuts are lost, which costs the proximal method more than smaller rows would save.
        const double share_left = is_exact_ ? 0.75 : 0.4;
        if (static_cast<double>(node_->open_count()) > share_left * problem_.items()) { return false; }
        rest_.emplace(goal_, node_->fixings(), plan_, run_);
        goal_.raise_bound((*rest_)->bound());
        lp_.reset();
        pool_.reset();
        node_.reset();
        waiting_ = {};
        return true;
    }

    DUALCOVER_NOINLINE void split() {
        const index item =
            is_exact_ ? rule_->choose(*node_, *lp_, priced_.bound, goal_.limit()) : rule_->guess(*node_, lp_->point);
        const double x = lp_->point.x[item];
        const bool tells = branching_rule::is_fractional(lp_->point.x[item]);
        branch first{item, fixing::in, current_.bound, priced_.bound, tells ? 1 - x : 0, current_.weight / 2};
        branch second{item, fixing::out, current_.bound, priced_.bound, tells ? x : 0, current_.weight / 2};
        // Taking an item meets rows; leaving one out of a packing decides its neighbours.
        if (!problem_.edges[item].empty() && x < 0.5) { std::swap(first, second); }
        lp_->save(path_.size());
        path_.push_back({second, node_->trail().size(), true});
        path_.push_back({first, node_->trail().size(), false});
        has_node_ = false;
    }

    void close_node() {
        closed_ += current_.weight;
        has_node_ = false;
    }

    /// The next branch of the dive, unless that is far above the least bound and there is memory to put it aside.
    DUALCOVER_NOINLINE void enter_next_node() {
        const double share_of_gap_in_dive = outlook_.is_on_trial() || closed_ > 1.0 / 32 ? 1 : 0.3;
        double least = waiting_.least_bound();
        for (const waiting_branch& each : path_) { least = (std::min)(least, each.side.bound); }
        goal_.raise_bound(least_ = least);
        if (goal_.is_closed()) { return; }
        bool is_feasible = true;
        if (path_.empty()) {
            node_->undo_to(root_size_);
            if (root_limit_ != goal_.limit()) {
                root_limit_ = goal_.limit();
                if (!fix_by_reduced_cost(root_, goal_.limit())) { return goal_.close(); }
                root_size_ = node_->trail().size();
                if (closed_ < 0.5 && hand_over()) { return; }
            }
            is_feasible = waiting_.pop(*node_, current_);
        } else {
            node_->undo_to(path_.back().trail_size);
            current_ = path_.back().side;
            if (path_.back().has_saved_lp) { lp_->restore(path_.size() - 1); }
            path_.pop_back();
            const double reach = (std::max)(std::ceil(least), least + share_of_gap_in_dive * (goal_.limit() - least));
            if (current_.bound > reach && current_.bound <= goal_.limit() && waiting_.bytes() < run_.memory_limit / 2) {
                return waiting_.push(*node_, current_);
            }
        }
        run_.charge(100 + path_.size());
        if (!is_feasible || current_.bound > goal_.limit() || !node_->fix(current_.item, current_.value)) {
            return close_node();
        }
        ++run_.nodes;
        has_node_ = true;
        stalls_ = 0;
        least_gap_ = std::numeric_limits<double>::infinity();
    }

    task& goal_;
    const program& problem_;
    planner plan_;
    context& run_;
    std::optional<domain> node_;
    std::optional<branching_rule> rule_;
    std::optional<cut_pool> pool_;
    std::unique_ptr<relaxation> lp_;
    std::optional<fixed_search> rest_;

    branch current_{no_index, fixing::open, 0};
    bool has_node_ = false;
    bool is_exact_ = true;
    correlation steps_{problem_};
    double limit_ = 0;
    lagrangian priced_;
    std::size_t solved_size_ = 0;
    int stalls_ = 0;
    double least_gap_ = std::numeric_limits<double>::infinity();
    std::vector<index> implied_;
    std::vector<std::uint8_t> idle_rounds_;

    std::vector<waiting_branch> path_;
    open_nodes waiting_;
    lagrangian root_;
    std::size_t root_size_ = 0;
    double root_limit_ = 0;
    /// The least bound of an open node, and the part of the tree that is closed.
    double least_ = 0;
    double closed_ = 0;
    outlook outlook_{40'000'000, 10};
    std::uint64_t next_rounding_ = 0;
};
}  // namespace dualcover::detail::improve
