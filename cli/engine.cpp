#include <cmath>
#include <cstdlib>
#include "family.hpp"

namespace dualcover::cli {
namespace {
/// Any scale is sound, but one far from those that the numbers call for would only fill the memory.
bool is_reasonable(int scale, const detail::number_group& numbers) {
    constexpr int slack = 30;
    return std::abs(scale) <= slack || std::abs(scale) <= std::abs(numbers.tightest_scale()) + slack;
}

std::function<void(const progress&)> in_file_units(const std::function<void(const progress&)>& report,
                                                   const io::instance& file, int scale) {
    const double unit = std::pow(10.0, -scale) * (file.negated ? -1 : 1);
    const double constant = std::strtod(file.constant.to_string().c_str(), nullptr);
    return [&report, unit, constant](progress now) {
        now.objective = constant + unit * now.objective;
        now.bound = constant + unit * now.bound;
        const double larger = (std::max)(std::abs(now.objective), std::abs(now.bound));
        if (constant != 0 && larger > 0) { now.gap = std::abs(now.objective - now.bound) / larger; }
        report(now);
    };
}

/// Why the certificate cannot be one for this problem, if that is so.
detail::finding find_misfit(const io::instance& file, const saved_certificate& saved) {
    if (saved.problem != certified_name(file.kind)) {
        return {"it is for another type of problem; mind --complement", {}};
    }
    if (saved.items != file.items()) { return {"it is for a problem with another number of items", {}}; }
    for (std::size_t k = 0; k < saved.chosen.size(); ++k) {
        const location item{location::part::item, saved.chosen[k]};
        if (item.index >= file.items()) { return {"the problem has no such item", item}; }
        if (k > 0 && item.index <= saved.chosen[k - 1]) { return {"x is not in ascending order", item}; }
    }
    const std::vector<int>& rows = saved.scales.rows;
    bool fitting = rows.empty() || (rows.size() == file.demand.size() && file.kind != io::problem_kind::set_cover);
    fitting = fitting && is_reasonable(saved.scales.cost, detail::costs_of(file));
    for (std::size_t row = 0; fitting && row < rows.size(); ++row) {
        fitting = is_reasonable(rows[row], detail::row_of(file, row));
    }
    if (!fitting || (!saved.rational && !detail::fits_integers(file, saved.scales))) {
        return {"its scales do not suit the problem's numbers", {}};
    }
    return {};
}
}  // namespace

answer find_answer(const task& job, const solve_options* plan, bool exact) {
    const auto [scales, fits] = detail::choose_scaling(job.file);
    const bool narrow = fits && !exact;
    if (plan == nullptr) {
        return (narrow ? run_primal_dual<integer_family> : run_primal_dual<rational_family>)(job, scales);
    }
    solve_options options = *plan;
    if (plan->on_improvement) { options.on_improvement = in_file_units(plan->on_improvement, job.file, scales.cost); }
    return (narrow ? run_search<integer_family> : run_search<rational_family>)(job, scales, options);
}

verification check_certificate(const task& job, const saved_certificate& saved) {
    if (const detail::finding misfit = find_misfit(job.file, saved)) {
        verification rejected;
        rejected.report.entries.push_back({"well-formed", false, verdict::fails, misfit.where, misfit.reason});
        return rejected;
    }
    return saved.rational ? run_verify<rational_family>(job, saved) : run_verify<integer_family>(job, saved);
}
}  // namespace dualcover::cli
