#pragma once
#include <dualcover/improve/core/subtask.hpp>
#include <dualcover/improve/heuristics/dive.hpp>
#include <dualcover/improve/heuristics/guide.hpp>
#include <dualcover/improve/heuristics/neighbourhood.hpp>
#include <dualcover/improve/heuristics/row_weighting.hpp>
#include <memory>
#include <optional>

namespace dualcover::detail::improve {
/// The heuristics for rows of any kind. They take turns on the latest guide.
class guided_heuristics : public search {
public:
    /// `latest` is empty until there is a guide, and outlives this.
    guided_heuristics(task& goal, const std::shared_ptr<const guide>& latest, planner exact, context& run)
        : goal_(goal), latest_(latest), exact_(std::move(exact)), run_(run) {}

    void advance() override {
        if (guide_ != latest_) { return start(); }
        if (goal_.best_cost() < seen_cost_) { take_in_best(); }
        local_->advance();
        seen_cost_ = goal_.best_cost();
    }

    [[nodiscard]] double share() const override {
        return guide_ != latest_ || (local_ && local_->is_running()) ? 1 : 0;
    }

private:
    DUALCOVER_NOINLINE void start() {
        local_.reset();
        guide_ = latest_;
        task& goal = local_.emplace(goal_, guide_->listed, run_).goal;
        goal.offer(rounded(goal.problem, guide_->point.x, run_));
        goal.found_by = "rounding";
        auto turns = std::make_unique<schedule>(goal, run_);
        turns->add<dive>("dive", 0.3, std::cref(guide_->point), exact_);
        turns->add<row_weighting>("row weighting", 1, std::cref(guide_->point.y));
        turns->add<neighbourhood_search>("neighbourhood", 0.5, std::cref(guide_->point.x), exact_);
        local_->method = std::move(turns);
        local_->pass_on();
        seen_cost_ = goal_.best_cost();
    }

    void take_in_best() {
        local_->goal.offer(repaired(local_->goal.problem, guide_->listed.project(goal_.best()), run_));
    }

    task& goal_;
    const std::shared_ptr<const guide>& latest_;
    planner exact_;
    context& run_;
    std::shared_ptr<const guide> guide_;
    std::optional<subtask> local_;
    amount seen_cost_ = 0;
};
}  // namespace dualcover::detail::improve
