#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/improve/engine.hpp>
#include <dualcover/improve/incumbent.hpp>
#include <dualcover/improve/options.hpp>
#include <dualcover/improve/translation.hpp>
#include <dualcover/improve/write_inequalities.hpp>
#include <dualcover/primal_dual/primal_dual.hpp>
#include <vector>

namespace dualcover::detail {
/// The valid, distinct items of an option's list.
template <class Items>
std::vector<index> read_forced(const Items& list, const char* name, std::size_t items, item_set& taken,
                               const item_set& other) {
    std::vector<index> distinct;
    for (std::size_t at = 0; at < list.size(); ++at) {
        if (list[at] >= items) { fail_on_index({name, at}, list[at]); }
        if (other.contains(list[at])) { fail({"item", list[at]}, "it is forced both in and out"); }
        if (!taken.contains(list[at])) { distinct.push_back(static_cast<index>(list[at])); }
        taken.insert(list[at]);
    }
    return distinct;
}

/// One call of `solve`: the paper's answer first, then the searches, then a result that is no worse on either side.
/// `Host` is a parameter so that a file which never calls `solve` does not compile the searches.
template <class Problem, class Dual, class Host = search_host>
class solve_run {
    using shape = shape_of<Problem>;
    using number = computed_t<Dual>;
    using wide = wide_t<number>;
    static constexpr bool packing = shape::is_packing;

public:
    solve_run(const Problem& problem, const solve_options& options)
        : problem_(problem), options_(options), limit_(options), host_(limit_) {}

    result_for<Problem, Dual> run() && {
        read_options();
        start_from_paper();
        if (answer_.status == status::infeasible) { return std::move(answer_); }
        announce(convert<double>(represent(answer_.objective)), convert<double>(represent(answer_.bound)));
        if (answer_.status == status::optimal) { return std::move(answer_); }
        if (!options_.warm_start.empty()) { try_warm_start(); }
        try {
            if (!is_close_enough()) { improve(); }
        } catch (const interrupted&) {  // NOLINT(bugprone-empty-catch): what was found until then stands
        }
        record_solution(problem_, best_, answer_);
        record_bound(problem_, lower_, answer_);
        if (answer_.status != status::optimal) { record_search_bound(); }
        announce(convert<double>(represent(answer_.objective)), convert<double>(represent(answer_.bound)));
        return std::move(answer_);
    }

private:
    void read_options() {
        items_ = costs(problem_).size();
        if (options_.time_limit && !(options_.time_limit->count() >= 0)) {
            throw invalid_input("time_limit is negative or not a number");
        }
        if (!(options_.gap_limit >= 0)) { throw invalid_input("gap_limit is negative or not a number"); }
        if (!options_.warm_start.empty()) {
            require_same_length(items_, "items", options_.warm_start.size(), "entries of warm_start");
        }
        item_set in(items_);
        item_set out(items_);
        forced_in_ = read_forced(options_.forced_in, "forced_in entry", items_, in, out);
        forced_out_ = read_forced(options_.forced_out, "forced_out entry", items_, out, in);
        assumed_ = packing ? assumptions{forced_out_, forced_in_} : assumptions{forced_in_, forced_out_};
    }

    void start_from_paper() {
        primal_dual_solver<Problem, Dual> paper;
        paper.run(problem_, answer_, worker_team::of(options_.threads), assumed_);
        answer_.certificate.forced_in = forced_in_;
        answer_.certificate.forced_out = forced_out_;
        best_ = paper.cover();
        lower_ = paper.lower_bound();
    }

    /// The paper's algorithm repairs it: it runs with the start's items assumed.
    void try_warm_start() {
        item_set decided(items_);
        for (const auto list : {assumed_.required, assumed_.banned}) {
            for (const index item : list) { decided.insert(item); }
        }
        std::vector<index> required(assumed_.required.begin(), assumed_.required.end());
        for (index item = 0; item < items_; ++item) {
            if (options_.warm_start[item] != packing && !decided.contains(item)) { required.push_back(item); }
        }
        primal_dual_solver<Problem, Dual> repair;
        result_for<Problem, Dual> repaired;
        repair.run(problem_, repaired, worker_team::of(options_.threads), {required, assumed_.banned});
        if (!is_cheaper(problem_, repair.cover(), best_)) { return; }
        best_ = repair.cover();
        announce(convert<double>(represent(repaired.objective)), shown_.bound);
    }

    void improve() {
        const double start = limit_.seconds();
        host_.work_limit = options_.work_limit.value_or(host_.work_limit);
        translation<Problem, wide> terms(problem_, assumed_, best_, host_);
        // Writing the certificate and freeing the searches cost about as much as this first pass did.
        limit_.reserve(1.5 * (limit_.seconds() - start));
        if (!options_.time_limit && !options_.work_limit) {
            const std::uint64_t size = terms.model.size() + terms.graph.neighbours.size();
            host_.work_limit = std::min<std::uint64_t>(1'000'000'000, 1'000'000 * size) + 100 * size;
        }
        incumbent<Problem, wide> found(problem_, terms, best_, host_);
        host_.on_offer = [&](std::span<const index> cover) { found.consider(cover); };
        if (!host_.persist(0)) { return; }

        engine<Host> search(terms.model, terms.graph, options_, host_);
        const double total = packing ? convert<double>(in_own_sense(problem_, number(0))) : 0;
        const auto shown = [&](double cost) {
            const double value = convert<double>(terms.fixed_cost) + cost * convert<double>(terms.cost_unit);
            return packing ? total - value : value;
        };
        double bound = 0;
        while (true) {
            bound = (std::max)(search.dual_bound(), (std::min)(search.search_bound(), found.doubt()));
            proven_ = bound >= host_.cutoff;
            announce(shown(found.cost()), shown((std::min)(bound, found.cost())));
            if (proven_ || host_.stopped() || search.is_spent() || is_close_enough() ||
                search.search_bound() >= host_.cutoff) {
                break;
            }
            search.run_round();
        }
        if (terms.exact_costs || bound > search.dual_bound()) {
            search_lower_ = terms.fixed_cost + convert<wide>(bound) * terms.cost_unit;
        }
        if (!is_close_enough()) { search.finish_bound(); }
        keep_inequalities(terms, search.bounds());
    }

    void keep_inequalities(const translation<Problem, wide>& terms, const bound_search<Host>& bounds) {
        try {
            inequality_writer<Problem, Dual, wide> writer(problem_, terms, limit_);
            writer.add_all(bounds);
            const number lower = writer.lower_bound(assumed_);
            if (lower <= lower_) { return; }
            answer_.certificate.inequalities = writer.release();
            lower_ = lower;
        } catch (const invalid_input&) {
            return;  // they are beyond the dual type, and the paper's bound stands
        }
    }

    /// Raises `bound`, and not `certified_bound`, to what the search has proven.
    void record_search_bound() {
        using bound_type = decltype(answer_.bound);
        const bool whole = costs(problem_).all_whole();
        const std::optional<number> exact = exact_objective<number>(problem_, answer_, whole);
        number bound;
        if (proven_ && exact) {
            bound = *exact;
        } else {
            bound = in_own_sense(problem_, safely_down(proven_ ? cost_of_best() : search_lower_));
            if (whole) { bound = packing ? round_down(bound) : round_up(bound); }
        }
        const number certified = represent(answer_.certificate.bound);
        if (packing ? bound < certified : bound > certified) { answer_.bound = as_bound<bound_type>(bound); }
        if (proven_ || (exact && bound == *exact)) { answer_.status = status::optimal; }
    }

    wide cost_of_best() const {
        const auto cost = costs(problem_);
        wide total(0);
        best_.for_each<true>(0, items_, [&](index item) { total += convert<wide>(cost[item]); });
        return total;
    }

    number safely_down(const wide& value) const {
        if constexpr (floating_number<number>) {
            return rounded_safely_down(convert<number>(value), number(0), items_, 0);
        } else {
            return value;
        }
    }

    [[nodiscard]] bool is_close_enough() const { return options_.gap_limit > 0 && shown_.gap <= options_.gap_limit; }

    /// Tells the caller if either side has moved by more than rounding.
    void announce(double objective, double bound) {
        const auto gains = [](double higher, double lower) { return higher > lower + 1e-9 * std::abs(lower); };
        const bool better_answer =
            !has_shown_ || (packing ? gains(objective, shown_.objective) : gains(shown_.objective, objective));
        const bool better_bound = !has_shown_ || (packing ? gains(shown_.bound, bound) : gains(bound, shown_.bound));
        if (!better_answer && !better_bound) { return; }
        has_shown_ = true;
        if (better_answer) { shown_.objective = objective; }
        if (better_bound) { shown_.bound = bound; }
        shown_.gap = relative_gap(shown_.objective, shown_.bound);
        shown_.seconds = limit_.seconds();
        if (options_.on_improvement) { options_.on_improvement(shown_); }
    }

    const Problem& problem_;
    const solve_options& options_;
    deadline limit_;
    Host host_;
    std::size_t items_ = 0;
    std::vector<index> forced_in_;
    std::vector<index> forced_out_;
    assumptions assumed_;
    result_for<Problem, Dual> answer_;
    item_set best_;
    number lower_{0};
    wide search_lower_{0};
    bool proven_ = false;
    progress shown_;
    bool has_shown_ = false;
};
}  // namespace dualcover::detail
