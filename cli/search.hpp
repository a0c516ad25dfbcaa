#pragma once
#include <dualcover/improve/solve.hpp>
#include "family.hpp"

namespace dualcover::cli {
template <class Family>
answer run_search(const task& job, const detail::scaling& scales, const solve_options& plan) {
    const auto problem = std::make_shared<const prepared<Family>>(job, scales);
    const auto search = [&](auto&& typed) { return solve(typed, plan); };
    return make_answer(problem, detail::visit_problem(job.file, problem->numbers, job.file.edges, search));
}
}  // namespace dualcover::cli
