#pragma once
#include <dualcover/io/certificate.hpp>
#include <memory>
#include <utility>
#include "arithmetic.hpp"

namespace dualcover::cli {
template <class Dual>
checks verify_saved(const task& job, const io::saved_certificate& saved) {
    return io::verify<Dual>(job.file, saved, task_edges{job}, threads{free_threads(job)});
}

template <class Dual>
void attach(answer& found, const shared_task& problem, certificate<Dual> given) {
    const auto proof = std::make_shared<const certificate<Dual>>(std::move(given));
    found.verify = [problem, proof] {
        const task& job = problem->job;
        return verification{io::verify(problem->numbers, *proof, task_edges{job}, threads{free_threads(job)})};
    };
    found.save = [problem, proof] { return io::to_saved(problem->numbers, *proof); };
}
}  // namespace dualcover::cli
