#pragma once
#include <dualcover/dualcover.hpp>
#include <utility>
#include "arithmetic.hpp"

namespace dualcover::cli {
/// `solve`, or without a plan `primal_dual`. Here the two share one instantiation of the paper's algorithm.
template <class Number, class Dual>
result<Number, Dual> run_verb(const scaled_task& problem, const solve_options* plan) {
    const auto run = [&](const auto& typed) {
        return plan != nullptr ? solve<Dual>(typed, *plan)
                               : primal_dual<Dual>(typed, threads{free_threads(problem.job)});
    };
    return problem.numbers.visit<Number>(run, task_edges{problem.job});
}

/// All but the certificate.
template <class Number, class Dual>
answer in_file_units(const io::scaled_instance& numbers, const result<Number, Dual>& found) {
    const io::instance& file = numbers.file();
    answer made{.optimal = found.status == status::optimal, .unmet = found.certificate.unmet, .x = found.x};
    if (!made.unmet) {
        made.objective = numbers.objective(found.objective);
        made.bound = made.optimal ? made.objective : numbers.bound(found.bound);
        made.certified_bound = numbers.bound(found.certified_bound);
        made.dual_objective = numbers.bound(found.dual_objective);
    }
    // A factor says nothing once the objective is negated or lowered by a constant.
    made.guarantee = file.negated || file.flipped || file.constant.sign() < 0 ? 0 : found.guarantee;
    made.stopped_by = found.stopped_by;
    made.statistics = found.statistics;
    return made;
}

template <class Number>
answer answer_with_double_duals(const shared_task& problem, const solve_options* plan) {
    result<Number, double> found = run_verb<Number, double>(*problem, plan);
    answer made = in_file_units(problem->numbers, found);
    attach_certificate(made, problem, std::move(found.certificate));
    return made;
}
}  // namespace dualcover::cli
