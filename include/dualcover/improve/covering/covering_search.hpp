#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/bound/bound_search.hpp>
#include <dualcover/improve/covering/cover_tree.hpp>
#include <dualcover/improve/covering/dive.hpp>
#include <dualcover/improve/covering/neighbourhood.hpp>
#include <dualcover/improve/covering/row_weighting.hpp>
#include <optional>
#include <vector>

namespace dualcover::detail {
/// The items that are worth a heuristic's time, with `spare` alternatives for each row. It always has a cover.
template <class Host>
subproblem promising_core(const cover_model& model, const bound_search<Host>& bounds, std::size_t spare, Host& host) {
    std::vector<fixing> fixed(model.items(), fixing::out);
    open_best_of_each_row(model.rows, bounds.reduced_costs(), spare, fixed, host);
    for (std::size_t item = 0; item < fixed.size(); ++item) {
        if (bounds.point().x[item] > 0) { fixed[item] = fixing::open; }
    }
    fix_by_reduced_cost(bounds.reduced_costs(), bounds.value(), host.cutoff, fixed);
    for (const index item : host.best) {
        if (fixed[item] == fixing::out) { fixed[item] = fixing::open; }
    }
    return make_subproblem(model, bounds.point(), std::move(fixed), host);
}

/// One thread's heuristics for set cover and CIP. They take turns on a shared core, and the one that found the
/// last improvement gets the longest turns.
template <class Host>
class covering_search {
public:
    covering_search(std::size_t items, std::uint64_t seed, Host& host) : host_(host), random_(seed), items_(items) {}

    /// The core stays as it is until the next call.
    void use_core(const subproblem& core) {
        core_ = &core;
        local_.reset();
        columns_.reset();
    }

    void step() {
        if (core_->is_solved()) { return offer({}); }
        const auto next = static_cast<std::size_t>(std::min_element(debt_.begin(), debt_.end()) - debt_.begin());
        const std::uint64_t start = host_.spent();
        const double cutoff = host_.cutoff;
        next == 0 ? step_dive() : next == 1 ? step_local() : step_neighbourhood();
        if (host_.cutoff < cutoff) {
            for (double& merit : merit_) { merit *= 0.8; }
            merit_[next] += 0.2;
            local_is_stale_ = local_is_stale_ || next != 1;
        }
        debt_[next] += static_cast<double>(host_.spent() - start + 1) / (usual_share[next] * (1 + 3 * merit_[next]));
    }

private:
    void offer(std::span<const index> in_core) {
        std::vector<index> cover = core_->taken;
        double cost = core_->taken_cost;
        for (const index item : in_core) {
            cover.push_back(core_->item_of[item]);
            cost += core_->model.cost[item];
        }
        host_.spend(1000 + 3 * cover.size());
        if (cost < host_.cutoff) { host_.offer(cover); }
    }

    std::vector<std::uint8_t> best_in_core() {
        std::vector<std::uint8_t> in_best(items_);
        for (const index item : host_.best) { in_best[item] = 1; }
        std::vector<std::uint8_t> chosen(core_->item_of.size());
        for (std::size_t item = 0; item < chosen.size(); ++item) { chosen[item] = in_best[core_->item_of[item]]; }
        host_.spend(items_ / 16 + 2 * chosen.size());
        return chosen;
    }

    void step_local() {
        if (!local_ || (local_is_stale_ && local_work_ > 300 * core_->model.size())) {
            const std::vector<std::uint8_t> chosen = best_in_core();
            std::vector<index> start;
            for (index item = 0; item < chosen.size(); ++item) {
                // The paper's cover is far off: the first search rounds the fractional one instead.
                if (has_searched_ ? chosen[item] != 0 : core_->point.x[item] > 0.5) { start.push_back(item); }
            }
            has_searched_ = true;
            local_.emplace(core_->model, start, core_->point.y, random_.next(), host_);
            local_is_stale_ = false;
            local_work_ = 0;
        }
        if (host_.stopped()) { return; }
        const std::uint64_t work = 20'000 + 40 * core_->model.items();
        local_work_ += work;
        local_->run(work, host_.cutoff - core_->taken_cost, [&](const std::vector<index>& cover) { offer(cover); });
    }

    void step_dive() {
        if (dive_tree_) { return step_tree(dive_tree_); }
        if (!diving_) {
            diving_ = narrow(*core_, std::vector<fixing>(core_->model.items()), host_);
            ++dives_;
        }
        // The first dive is a quick one, and goes to its end whatever it costs.
        const double pace = dives_ == 1 ? 0.15 : 0.05;
        const double noise = dives_ <= 2 ? 0 : 0.5;
        subproblem next = dive_once(*diving_, host_.cutoff, pace, noise, random_, host_);
        diving_.reset();
        if (!next.feasible) { return; }
        if (next.model.items() > most_tree_items) {
            diving_ = std::move(next);
        } else {
            dive_tree_.emplace(std::move(next), tree_memory, host_);
        }
    }

    /// The neighbourhood grows while its trees finish and shrinks while they do not.
    void step_neighbourhood() {
        if (near_tree_) {
            const bool finished = near_tree_->is_finished();
            step_tree(near_tree_);
            if (!near_tree_) {
                released_ =
                    std::clamp(released_ * (finished ? 1.05 : 0.9), 3.0, static_cast<double>(host_.best.size()) + 3);
            }
            return;
        }
        if (!columns_) { columns_ = core_->model.rows.transposed(core_->model.items(), host_); }
        if (host_.stopped()) { return; }
        std::vector<fixing> fixed =
            release_around(*core_, *columns_, best_in_core(), static_cast<std::size_t>(released_), random_, host_);
        near_tree_.emplace(narrow(*core_, std::move(fixed), host_), tree_memory, host_);
    }

    void step_tree(std::optional<cover_tree<Host>>& tree) {
        if (tree->is_finished() || tree->nodes() > most_tree_nodes) { return tree.reset(); }
        tree->step();
    }

    /// Of the dives, the local search and the neighbourhood search.
    static constexpr std::array<double, 3> usual_share{0.3, 1, 0.5};
    static constexpr std::size_t most_tree_items = 60;
    static constexpr std::size_t most_tree_nodes = 100;
    static constexpr std::size_t tree_memory = std::size_t{1} << 25U;

    Host& host_;
    random_source random_;
    std::size_t items_;
    const subproblem* core_ = nullptr;
    std::array<double, 3> debt_{};
    std::array<double, 3> merit_{};

    std::optional<row_weighting<Host>> local_;
    std::uint64_t local_work_ = 0;
    bool local_is_stale_ = false;
    bool has_searched_ = false;
    std::optional<subproblem> diving_;
    std::optional<cover_tree<Host>> dive_tree_;
    std::size_t dives_ = 0;
    std::optional<row_list> columns_;
    std::optional<cover_tree<Host>> near_tree_;
    double released_ = 10;
};
}  // namespace dualcover::detail
