#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <dualcover/certificate/check_edges.hpp>
#include <dualcover/certificate/check_inequalities.hpp>
#include <dualcover/certificate/check_rows.hpp>
#include <dualcover/certificate/claims.hpp>
#include <dualcover/certificate/loads.hpp>
#include <dualcover/certificate/replay_steps.hpp>
#include <dualcover/certificate/report.hpp>
#include <dualcover/certificate/result.hpp>
#include <dualcover/model/buffer.hpp>

namespace dualcover::detail {
/// Runs the checks in turn and writes the report. `Number` is the type in which it recomputes.
template <class Problem, class Dual, class Number, class Bound>
class verifier {
    using shape = shape_of<Problem>;
    using objective_type = objective_t<typename shape::cost>;
    using part = location::part;

public:
    verifier(const Problem& problem, const certificate<Dual>& claim)
        : problem_(problem), claim_(claim), items_(check_items(problem)), rows_(problem) {}

    template <class Workers>
    report<objective_type, Bound> run(const Workers& workers) && {
        const int factor = checked_factor(rows_);
        report_.factor = shape::is_packing ? 0 : factor;
        report_.epsilon = epsilon_of(problem_);
        report_.forced_in = claim_.forced_in;
        report_.forced_out = claim_.forced_out;
        report_.unconditional = forced() == 0;
        if (claim_.epsilon != report_.epsilon) { found_.form.note("its epsilon is not the problem's"); }
        sets_ = read_claims(claim_, items_, rows_.count(), shape::is_packing, found_.form);
        list("well-formed", found_.form);
        if (claim_.unmet && !found_.form) {
            list("infeasibility", check_infeasibility(*claim_.unmet));
            return std::move(report_);
        }
        if (!found_.form) {
            check_solutions(workers);
            check_bound(convert<Number>(factor));
        }
        list_checks();
        report_.optimal = report_.optimal && static_cast<bool>(report_);
        return std::move(report_);
    }

private:
    finding check_infeasibility(const location& unmet) {
        bool proven = false;
        if constexpr (shape::has_edges) {
            proven = edge_lies_within(edges_for_one_pass(problem_), items_, unmet.index, sets_.banned) &&
                     unmet.kind == part::edge;
        }
        if (unmet.kind == part::row && unmet.index < rows_.count()) {
            shortfall<row_number_of<Problem>> left;
            proven = !row_is_met<false>(problem_, rows_, static_cast<std::size_t>(unmet.index), sets_.banned, left);
        }
        return proven ? finding{} : finding{"it can be met, or the problem does not have it", unmet};
    }

    template <class Workers>
    void check_solutions([[maybe_unused]] const Workers& workers) {
        if constexpr (shape::has_edges) {
            edge_check<Dual> edges(claim_, sets_, items_);
            edges.run(edges_for_one_pass(problem_), workers, found_);
            kept_edges_ = std::move(edges.kept_edges());
        } else if (!claim_.z.empty()) {
            found_.dual.note(part::edge, claim_.z.front().edge.position, "z is on an edge, and the problem has none");
        }
        check_rows_and_assumptions(sets_.cover, found_.primal);
        if (sets_.cover_is_paper) {
            found_.paper_primal = found_.primal;
        } else {
            check_rows_and_assumptions(sets_.paper, found_.paper_primal);
        }
    }

    void check_rows_and_assumptions(const item_set& solution, finding& fault) {
        shortfall<row_number_of<Problem>> left;
        for (std::size_t row = 0; row < rows_.count() && !fault; ++row) {
            if (!row_is_met<true>(problem_, rows_, row, solution, left)) {
                fault.note(part::row, row, "the solution breaks it");
            }
        }
        for (const auto* forced : {&claim_.forced_in, &claim_.forced_out}) {
            for (const index item : *forced) {
                if (solution.contains(item) != sets_.required.contains(item)) {
                    fault.note(part::item, item, "it is forced the other way");
                }
            }
        }
    }

    /// The paper's conditions hold within this for floating-point duals. It depends on the problem alone.
    [[nodiscard]] Number with_tolerance(const Number& value) const {
        using dual_number = computed_t<Dual>;
        if constexpr (floating_number<dual_number>) {
            return value * stretch_ + underflow_;
        } else {
            return value;
        }
    }

    struct paper_duals {
        Number objective;
        Number bound;
    };

    /// Checks y and z as the paper does, and gives their objective and the bound that they prove.
    paper_duals check_paper_duals(const Number& factor) {
        const auto cost = costs(problem_);
        dual_loads<Number> dual(items_);
        for (const auto& [edge, value] : claim_.z) {
            const auto z = read_dual<Number>(value);
            dual.objective += z;
            dual.load[edge.u] += z;
            if (edge.v != edge.u) { dual.load[edge.v] += z; }
            // (7b-1) asks for 1 ≤ x_u + x_v ≤ 2, of which only the left side can fail.
            const int ends = int{sets_.paper.contains(edge.u)} + int{sets_.paper.contains(edge.v)};
            if (ends == 0 && z > Number(0)) {
                found_.edge_slackness.note(part::edge, edge.position, "it has z > 0, and neither end is picked");
            }
        }
        dual.terms = claim_.z.size();
        step_replay<Problem, Number, Dual>(problem_, rows_, claim_, sets_.paper, dual)
            .run(Number(factor * stretch_), found_.row_slackness);

        Number objective = dual.objective;
        for (std::size_t item = 0; item < items_; ++item) {
            const auto price = read_cost<Number>(cost, item);
            if (forced() > 0 && (sets_.required.contains(item) || sets_.banned.contains(item))) {
                if (sets_.required.contains(item)) { objective += price; }
                continue;
            }
            const bool overloaded = !(dual.load[item] <= with_tolerance(price));
            const unsigned loose = static_cast<unsigned>(sets_.paper.contains(item)) &
                                   static_cast<unsigned>(with_tolerance(dual.load[item]) < price);
            if (overloaded) { found_.dual.note(part::item, item, "its load is above its cost"); }
            if (loose != 0) { found_.tightness.note(part::item, item, "it is chosen, and its load is below its cost"); }
        }
        return {objective, proven_lower_bound(dual, cost, sets_, forced())};
    }

    void check_bound(const Number& factor) {
        const auto cost = costs(problem_);
        if constexpr (floating_number<computed_t<Dual>>) {
            stretch_ += convert<Number>(16 * (items_ + 32)) *
                        convert<Number>(computed_t<Dual>(limits<computed_t<Dual>>::epsilon()));
            // The least number of a multiprecision type would fill the memory as a fraction.
            if constexpr (floating_number<Number> || limits<computed_t<Dual>>::min_exponent > -20000) {
                underflow_ = Number(64) * convert<Number>(computed_t<Dual>((limits<computed_t<Dual>>::min)()));
            }
        }
        auto [dual_objective, bound] = check_paper_duals(factor);
        if constexpr (shape::has_matrix) {
            if (has_graph_inequality(claim_)) { kept_edges_ = edges_among_rows(rows_, sets_); }
        }
        if (!claim_.inequalities.empty()) {
            const dual_loads<Number> dual =
                load_inequalities<Number>(rows_, claim_, kept_edges_, sets_.banned, found_.inequalities);
            bound = (std::max)(bound, proven_lower_bound(dual, cost, sets_, forced()));
        }
        const Number value = recompute_objective();
        if (!(value <= with_tolerance(Number(factor * (std::max)(dual_objective, bound))))) {
            found_.factor.note("x costs more than the factor times the bound");
        }

        const bool whole = cost.all_whole();
        if constexpr (shape::is_packing) { bound = proven_upper_bound(bound, cost); }
        if (whole) { bound = shape::is_packing ? round_down(bound) : round_up(bound); }
        const auto claimed = read_dual<Number>(claim_.bound);
        if (shape::is_packing ? claimed < bound : claimed > bound) {
            found_.bound.note("the claim goes beyond what the duals prove");
        }
        // Duals on a false edge, or forced items that leave no solution, can push the bound past any range.
        if (fits<computed_t<Bound>>(bound)) { report_.bound = as_bound<Bound>(bound); }

        bool value_is_exact = true;
        if constexpr (floating_number<Number>) {
            value_is_exact = value == Number(0) || (whole && value * limits<Number>::epsilon() < Number(1));
        }
        report_.optimal = value_is_exact && (shape::is_packing ? bound <= value : bound >= value);
    }

    Number recompute_objective() {
        using total_type = wide_t<cost_of<Problem>>;
        const auto cost = costs(problem_);
        total_t<total_type> total(0);
        Number value(0);
        sets_.cover.template for_each<!shape::is_packing>(0, items_, [&](index item) {
            if (!add_within_range(total, convert<total_type>(cost[item]))) {
                fail({"item", item}, "the objective overflows");
            }
            value += read_cost<Number>(cost, item);
        });
        report_.objective = restore<objective_type>(convert<computed_t<objective_type>>(total));
        return value;
    }

    [[nodiscard]] std::size_t forced() const { return claim_.forced_in.size() + claim_.forced_out.size(); }

    void list(std::string_view name, const finding& fault, bool about_paper = false, std::string_view remark = {}) {
        if (found_.form && !report_.entries.empty()) {
            report_.entries.push_back({name, about_paper, verdict::skipped, {}, "the certificate is not well-formed"});
        } else {
            report_.entries.push_back({name, about_paper, fault ? verdict::fails : verdict::holds, fault.where,
                                       fault ? fault.reason : remark});
        }
    }

    void list_checks() {
        list("primal feasibility", found_.primal);
        list("inequalities", found_.inequalities, false, claim_.inequalities.empty() ? "there are none" : "");
        list("bound", found_.bound);
        if constexpr (shape::is_packing) {
            report_.entries.push_back({"factor", false, verdict::skipped, {}, "a packing has none"});
        } else {
            list("factor", found_.factor);
        }
        list("paper's primal feasibility", found_.paper_primal, true);
        list("dual feasibility", found_.dual, true);
        list(shape::has_matrix ? "(14a)" : "(7a)", found_.tightness, true);
        if constexpr (!shape::has_matrix) { list("(7b-1)", found_.edge_slackness, true); }
        list(shape::has_matrix ? "(14b)" : "(7b-2)", found_.row_slackness, true);
    }

    const Problem& problem_;
    const certificate<Dual>& claim_;
    std::size_t items_;
    weighted_rows<Problem> rows_;
    claimed_sets sets_;
    buffer<std::array<index, 2>> kept_edges_;
    Number stretch_{1};
    Number underflow_{0};
    findings found_;
    report<objective_type, Bound> report_;
};
}  // namespace dualcover::detail
