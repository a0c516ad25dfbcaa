#pragma once
#include <dualcover/certificate/result.hpp>
#include <dualcover/io/visit.hpp>
#include <memory>
#include "engine.hpp"

namespace dualcover::cli {
struct integer_family;
struct rational_family;

/// The verbs for one family of numbers. paper_*.cpp and search_*.cpp instantiate them.
template <class Family>
answer run_primal_dual(const task& job, const detail::scaling& scales);
template <class Family>
answer run_search(const task& job, const detail::scaling& scales, const solve_options& plan);
template <class Family>
verification run_verify(const task& job, const saved_certificate& saved);

/// A problem's numbers in one family.
template <class Family>
struct prepared {
    prepared(const task& given, detail::scaling chosen)
        : job(given), scales(std::move(chosen)), numbers(job.file, scales, &Family::from_decimal) {}

    /// A value of the scaled problem as the file's objective has it.
    [[nodiscard]] io::decimal in_file_units(const io::decimal& value) const {
        const io::decimal unscaled = value.shifted(-scales.cost);
        return job.file.negated ? job.file.constant - unscaled : job.file.constant + unscaled;
    }

    template <class Bound>
    [[nodiscard]] io::decimal bound_in_file_units(const Bound& bound) const {
        return in_file_units(Family::to_decimal(bound, detail::is_packing(job.file.kind)));
    }

    [[nodiscard]] io::decimal objective_of(const std::vector<bool>& x) const {
        io::decimal sum;
        for (std::size_t item = 0; item < x.size(); ++item) { sum = sum + (x[item] ? job.file.cost[item] : 0); }
        return in_file_units(sum.shifted(scales.cost));
    }

    const task& job;
    detail::scaling scales;
    detail::scaled_numbers<typename Family::number> numbers;
};

template <class Family>
using result_of = result<typename Family::number, typename Family::dual>;

template <class Family>
answer make_answer(const std::shared_ptr<const prepared<Family>>& problem, result_of<Family>&& found);
}  // namespace dualcover::cli
