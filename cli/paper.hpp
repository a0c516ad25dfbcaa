#pragma once
#include <dualcover/certificate/verify.hpp>
#include <dualcover/primal_dual/primal_dual.hpp>
#include "family.hpp"

// `primal_dual` and `verify` for a family of numbers.
namespace dualcover::cli {
/// One type for edges in memory and in a file, which halves the instantiations.
struct task_edges {
    void for_each_block(const std::function<void(std::span<const io::edge>)>& visit) const {
        if (job.stream) { return job.stream(visit); }
        visit(job.file.edges);
    }
    const task& job;
};

template <class Family, class Visit>
auto visit_task(const prepared<Family>& problem, Visit visit) {
    const task_edges edges{problem.job};
    const threads team{problem.job.stream ? 1U : problem.job.threads};  // a stream's threads are busy parsing
    return detail::visit_problem(problem.job.file, problem.numbers, edges,
                                 [&](auto&& typed) { return visit(typed, team); });
}

/// The certificate without its x, with each number converted.
template <class To, class From>
certificate<To> convert_numbers(const certificate<From>& from, To (*convert)(const From&)) {
    certificate<To> to;
    to.bound = convert(from.bound);
    to.order = from.order;
    to.forced_in = from.forced_in;
    to.forced_out = from.forced_out;
    to.unmet = from.unmet;
    for (const auto& step : from.y) { to.y.push_back({step.row, step.prefix, convert(step.value)}); }
    for (const auto& dual : from.z) { to.z.push_back({dual.edge, convert(dual.value)}); }
    for (const auto& cut : from.inequalities) {
        to.inequalities.push_back({cut.kind, cut.row, cut.items, convert(cut.multiplier)});
    }
    return to;
}

template <class Family>
verification verify_claim(const prepared<Family>& problem, const certificate<typename Family::dual>& claim) {
    auto report = visit_task(problem, [&](auto& typed, threads team) { return verify(typed, claim, team); });
    if (!report || claim.unmet) { return {std::move(report)}; }
    io::decimal bound = problem.bound_in_file_units(report.bound);
    io::decimal objective = problem.objective_of(claim.x);
    if (report.optimal) { bound = objective; }
    return {std::move(report), std::move(objective), std::move(bound)};
}

template <class Family>
verification run_verify(const task& job, const saved_certificate& saved) {
    certificate<typename Family::dual> claim = convert_numbers(saved.proof, &Family::from_text);
    claim.x.resize(job.file.items());
    for (const std::uint32_t item : saved.chosen) { claim.x[item] = true; }
    return verify_claim(prepared<Family>(job, saved.scales), claim);
}

template <class Family>
answer make_answer(const std::shared_ptr<const prepared<Family>>& problem, result_of<Family>&& found) {
    const io::instance& file = problem->job.file;
    answer made{.optimal = found.status == status::optimal, .unmet = found.certificate.unmet, .x = std::move(found.x)};
    if (!made.unmet) {
        made.objective = problem->objective_of(made.x);
        made.bound = made.optimal ? made.objective : problem->bound_in_file_units(found.bound);
        made.certified_bound = problem->bound_in_file_units(found.certified_bound);
        made.dual_objective = problem->bound_in_file_units(found.dual_objective);
        if constexpr (Family::is_rational) {
            made.exact_objective = Family::to_text(Family::from_decimal(made.objective));
            const typename Family::dual unit =
                Family::from_decimal(io::decimal(file.negated ? -1 : 1, -problem->scales.cost));
            made.exact_dual_objective =
                Family::to_text(Family::from_decimal(file.constant) + unit * found.dual_objective);
        }
    }
    made.stopped_by = found.stopped_by;
    made.statistics = found.statistics;
    // A factor says nothing once the objective is negated or lowered by a constant.
    made.guarantee = file.negated || file.flipped || file.constant.sign() < 0 ? 0 : found.guarantee;
    const auto proof = std::make_shared<const certificate<typename Family::dual>>(std::move(found.certificate));
    made.verify = [problem, proof] { return verify_claim(*problem, *proof); };
    made.save = [problem, proof] {
        saved_certificate saved{std::string(certified_name(problem->job.file.kind)),
                                proof->x.size(),
                                Family::is_rational,
                                problem->scales,
                                {},
                                convert_numbers(*proof, &Family::to_text)};
        for (std::uint32_t item = 0; item < proof->x.size(); ++item) {
            if (proof->x[item]) { saved.chosen.push_back(item); }
        }
        return saved;
    };
    return made;
}

template <class Family>
answer run_primal_dual(const task& job, const detail::scaling& scales) {
    const auto problem = std::make_shared<const prepared<Family>>(job, scales);
    return make_answer(problem,
                       visit_task(*problem, [](auto& typed, threads team) { return primal_dual(typed, team); }));
}
}  // namespace dualcover::cli
