#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/adjacency.hpp>
#include <dualcover/improve/bound/bound_search.hpp>
#include <dualcover/improve/covering/covering_search.hpp>
#include <dualcover/improve/covering/prune.hpp>
#include <dualcover/improve/options.hpp>
#include <dualcover/improve/packing_bridge.hpp>
#include <dualcover/model/workers.hpp>
#include <optional>
#include <vector>

namespace dualcover::detail {
/// Shares the work out among the bound, the heuristics and the exact search, a round at a time. Threads meet only
/// between rounds, and rounds are measured in work, so a run does not depend on how the threads are scheduled.
template <class Host>
class engine {
public:
    /// `graph` has the edges of a graph problem, whose model has at most the knapsack row; it is empty for a matrix.
    engine(const cover_model& model, packing_model& graph, const solve_options& options, Host& host)
        : model_(model),
          packing_(graph),
          options_(options),
          host_(host),
          team_(worker_team::of(options.threads)),
          is_graph_(!graph.offsets.empty()),
          bounds_(model, is_graph_ ? &graph : nullptr, host),
          crew_(team_.count) {
        for (const double cost : model.cost) { total_cost_ += cost; }
        for (unsigned worker = 1; worker < team_.count; ++worker) {
            Host& own = crew_[worker].host.emplace(host.for_another_thread());
            own.on_offer = [&own, &model](std::span<const index> cover) {
                if (model.cost_of(cover) < own.cutoff) { own.set_best(cover, model.cost_of(cover)); }
            };
        }
        if (!is_graph_) { host.offer(without_redundant_items(model, host.best, host)); }
        if (is_graph_ || rows_are_edges()) { start_packing(); }
    }

    void run_round() {
        share_best();
        if (!is_packing() && bounds_.has_guidance() && host_.spent() >= next_core_) { refresh_core(); }
        if (team_.count == 1) {
            lead();
        } else {
            team_.run([this](unsigned worker) { worker == 0 ? lead() : help(crew_[worker]); });
        }
        for (unsigned worker = 1; worker < team_.count; ++worker) {
            if (crew_[worker].host->cutoff < host_.cutoff) { host_.offer(crew_[worker].host->best); }
        }
        slice_ = std::min<std::uint64_t>(slice_ + slice_ / 2, 4'000'000 + 4 * size());
    }

    /// A search can prove an answer before the certificate has a bound worth keeping. This gives it about the LP
    /// value, and then a little more time for cuts.
    void finish_bound() {
        const std::uint64_t end = host_.spent() + std::min<std::uint64_t>(host_.spent() / 4, 30'000'000) + 200'000;
        while (!host_.stopped() && !bounds_.is_settled() && dual_bound() < host_.cutoff &&
               (!bounds_.is_near_lp(host_.cutoff) || host_.spent() + 40 * size() < end)) {
            bounds_.step(host_.best);
        }
    }

    [[nodiscard]] double dual_bound() const { return std::ceil(bounds_.value()); }
    /// No cover costs less than both this and the cutoff.
    [[nodiscard]] double search_bound() const { return search_bound_; }
    /// More rounds would change nothing.
    [[nodiscard]] bool is_spent() const { return tree_ && tree_->is_finished(); }
    [[nodiscard]] const bound_search<Host>& bounds() const { return bounds_; }

private:
    struct worker_state {
        std::optional<Host> host;
        std::optional<packing_bridge<Host>> packing;
        std::optional<covering_search<Host>> covering;
    };

    [[nodiscard]] std::uint64_t size() const { return model_.size() + packing_.neighbours.size(); }
    [[nodiscard]] bool is_packing() const { return crew_[0].packing.has_value(); }
    Host& host_of(unsigned worker) { return worker == 0 ? host_ : *crew_[worker].host; }
    [[nodiscard]] std::uint64_t seed_of(unsigned worker) const { return random_source(options_.seed).next() + worker; }

    /// A vertex cover that came as a matrix gets the graph searches too.
    bool rows_are_edges() {
        const row_list& rows = model_.rows;
        if (!rows.all_ones() || rows.entries() != 2 * rows.size()) { return false; }
        for (std::size_t row = 0; row < rows.size(); ++row) {
            if (rows.items(row).size() != 2 || rows.demand(row) != 1) { return false; }
        }
        build_adjacency(
            packing_, model_.items(),
            [&](const auto& visit) {
                for (std::size_t row = 0; row < rows.size() && host_.persist(8); ++row) {
                    visit(rows.items(row)[0], rows.items(row)[1]);
                }
            },
            host_);
        return !host_.stopped();
    }

    void start_packing() {
        too_heavy_ = complete_packing(packing_, model_, is_graph_ && model_.rows.size() > 0);
        share_best();
        for (unsigned worker = 0; worker < team_.count && host_.persist(4 * model_.items()); ++worker) {
            crew_[worker].packing.emplace(packing_, too_heavy_, total_cost_, host_of(worker), seed_of(worker),
                                          options_.memory_limit / team_.count, worker == 0);
        }
    }

    void share_best() {
        for (unsigned worker = 1; worker < team_.count; ++worker) {
            if (host_.cutoff < host_of(worker).cutoff) { host_of(worker).set_best(host_.best, host_.cutoff); }
        }
    }

    /// The multipliers improve and the cutoff falls, so the core is chosen again, ever more rarely and ever wider.
    void refresh_core() {
        const std::size_t spare = 4 + cores_++ / 2;
        subproblem core = promising_core(model_, bounds_, spare, host_);
        next_core_ = host_.spent() / 2 * 5;
        // The local search would lose its row weights for nothing.
        const bool same_items = core_ && core_->model.items() == model_.items() && core.model.items() == model_.items();
        if (!core.feasible || same_items) { return; }
        core_ = std::move(core);
        for (unsigned worker = 0; worker < team_.count; ++worker) {
            if (!crew_[worker].covering) {
                crew_[worker].covering.emplace(model_.items(), seed_of(worker), host_of(worker));
            }
            crew_[worker].covering->use_core(*core_);
        }
    }

    void help(worker_state& worker) {
        worker.host->begin_slice(slice_);
        if (worker.packing) { worker.packing->run(); }
        while (worker.covering && worker.host->spend(1)) { worker.covering->step(); }
    }

    /// Each job runs up a debt of work over its share, and the least indebted goes next.
    void lead() {
        const std::uint64_t end = host_.spent() + slice_;
        while (host_.spent() < end && !host_.stopped() && (std::max)(dual_bound(), search_bound_) < host_.cutoff &&
               !is_spent()) {
            const std::array<double, 3> share{bound_share(), heuristic_share(), tree_share()};
            std::size_t job = 0;
            for (std::size_t other = 1; other < 3; ++other) {
                if (share[other] > 0 && (share[job] == 0 || debt_[other] < debt_[job])) { job = other; }
            }
            const std::uint64_t start = host_.spent();
            host_.begin_slice(end - start);
            job == 0 ? bounds_.step(host_.best) : job == 1 ? step_heuristics() : step_tree();
            host_.spend(50);
            for (std::size_t other = 0; other < 3; ++other) {
                if (share[other] == 0) { debt_[other] = debt_[job]; }  // idle time earns no credit
            }
            debt_[job] += static_cast<double>(host_.spent() - start) / (std::max)(share[job], 0.01);
            if (!is_packing() && !core_ && bounds_.has_guidance()) { return; }
        }
    }

    [[nodiscard]] double bound_share() const {
        if (bounds_.is_settled()) { return 0; }
        return bounds_.is_near_lp(host_.cutoff) ? 0.1 : is_packing() ? 0.5 : 1;
    }
    [[nodiscard]] double heuristic_share() const {
        return (is_packing() ? !crew_[0].packing->is_exhausted() : core_.has_value()) ? 1 : 0;
    }
    /// A tree that has closed next to nothing after thousands of nodes is not going to finish soon.
    [[nodiscard]] double tree_share() const {
        if (is_packing()) { return crew_[0].packing->is_exhausted() ? 1 : 0; }
        if (!core_ || (!bounds_.is_near_lp(host_.cutoff) && !bounds_.is_settled())) { return 0; }
        if (!tree_) { return 1; }
        const double expected_work = static_cast<double>(tree_work_) / (tree_->progress() + 1e-12);
        return expected_work < 100 * static_cast<double>(host_.spent()) ? 1 : 0.05;
    }

    void step_heuristics() {
        if (!is_packing()) { return crew_[0].covering->step(); }
        crew_[0].packing->run();
        search_bound_ = (std::max)(search_bound_, crew_[0].packing->bound());
    }

    void step_tree() {
        const std::uint64_t start = host_.spent();
        if (!tree_) { plant_tree(); }
        if (host_.stopped()) { return; }
        tree_->step();
        tree_work_ += host_.spent() - start;
        search_bound_ = (std::max)(search_bound_, (std::min)(tree_->bound(), host_.cutoff));
    }

    /// For a graph problem the tree only runs where rounded costs leave ties that the packing solver cannot tell apart.
    void plant_tree() {
        std::vector<fixing> fixed(model_.items(), fixing::open);
        if (!bounds_.reduced_costs().empty()) {
            fix_by_reduced_cost(bounds_.reduced_costs(), bounds_.value(), host_.cutoff, fixed);
        }
        const std::optional<cover_model> with_edges =
            is_graph_ ? std::optional(with_edge_rows(model_, packing_, host_)) : std::nullopt;
        const cover_model& whole = with_edges ? *with_edges : bounds_.model();
        fractional_point point = is_graph_ ? fractional_point{} : bounds_.point();
        point.x.resize(whole.items());
        point.y.resize(whole.rows.size());
        subproblem root = make_subproblem(whole, point, std::move(fixed), host_);
        root.bound = (std::max)(root.bound, dual_bound());
        if (!host_.stopped()) { tree_.emplace(std::move(root), options_.memory_limit, host_); }
    }

    const cover_model& model_;
    packing_model& packing_;
    const solve_options& options_;
    Host& host_;
    worker_team team_;
    bool is_graph_;
    double total_cost_ = 0;
    std::vector<std::uint8_t> too_heavy_;
    bound_search<Host> bounds_;
    std::optional<subproblem> core_;
    std::size_t cores_ = 0;
    std::uint64_t next_core_ = 0;
    std::vector<worker_state> crew_;
    std::optional<cover_tree<Host>> tree_;
    std::uint64_t tree_work_ = 0;
    double search_bound_ = 0;
    std::array<double, 3> debt_{};
    std::uint64_t slice_ = 20'000;
};
}  // namespace dualcover::detail
