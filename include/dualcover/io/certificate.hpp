#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/certificate/verify.hpp>
#include <dualcover/io/certificate/conversion.hpp>
#include <dualcover/io/certificate_file.hpp>
#include <dualcover/io/visit.hpp>
#include <utility>

// Saving a certificate and verifying a saved one, for a problem of your own or a file's.
namespace dualcover::io {
/// The certificate as `write_certificate` takes it. Its duals are doubles or rationals.
template <detail::problem Problem, class Dual>
[[nodiscard]] saved_certificate to_saved(const Problem& /*problem*/, const certificate<Dual>& proof) {
    constexpr bool integers =
        detail::integer_number<detail::cost_of<Problem>> && detail::integer_number<detail::row_number_of<Problem>>;
    return detail::saved_form(proof, detail::kind_of<Problem>(), integers);
}

/// The same for the problem that `scaled.visit` passes.
template <class Dual>
[[nodiscard]] saved_certificate to_saved(const scaled_instance& scaled, const certificate<Dual>& proof) {
    saved_certificate saved = detail::saved_form(proof, scaled.file().kind, scaled.fits_integers());
    saved.scales = scaled.scales();
    return saved;
}

/// Checks a certificate of the problem that `scaled.visit` passes with these edges. The report has the file's units.
template <class Dual, class Edges>
[[nodiscard]] report<decimal, decimal> verify(const scaled_instance& scaled, const certificate<Dual>& claim,
                                              const Edges& edges, threads team = {}) {
    const auto check = [&](const auto& problem) -> report<decimal, decimal> {
        auto found = dualcover::verify(problem, claim, team);
        if (!found || claim.unmet) { return {std::move(found)}; }
        const decimal objective = scaled.objective(found.objective);
        const decimal bound = found.optimal ? objective : scaled.bound(found.bound);
        return {std::move(found), objective, bound};
    };
    if constexpr (!detail::is_fraction<Dual>()) {
        if (scaled.fits_integers()) { return scaled.visit<std::int64_t>(check, edges); }
    }
    return scaled.visit<decimal>(check, edges);
}

/// Checks a saved certificate against a problem of your own. `Dual` must be a rational type if `saved.rational`,
/// and otherwise double. One that is for another problem gives a false report.
template <class Dual = double, detail::problem Problem>
[[nodiscard]] auto verify(Problem&& problem, const saved_certificate& saved) {
    detail::require_arithmetic<Dual>(saved);
    detail::finding misfit = detail::find_misfit(saved, detail::kind_of<Problem>(), detail::costs(problem).size());
    const std::vector<int>& rows = saved.scales.rows;
    if (saved.scales.cost != 0 || std::any_of(rows.begin(), rows.end(), [](int scale) { return scale != 0; })) {
        misfit.note("it speaks of scaled numbers, and must be checked against its file");
    }
    const auto check = [&] { return dualcover::verify(problem, detail::restored_form<Dual>(saved)); };
    return misfit ? detail::rejection<decltype(check())>(misfit) : check();
}

/// The same against a file whose edges come from elsewhere, such as a stream. The report has the file's units.
template <class Dual = double, class Edges>
[[nodiscard]] report<decimal, decimal> verify(const instance& file, const saved_certificate& saved, const Edges& edges,
                                              threads team = {}) {
    detail::require_arithmetic<Dual>(saved);
    detail::finding misfit = detail::find_misfit(saved, file.kind, file.items());
    if (!misfit && detail::are_reasonable(saved.scales, file)) {
        const scaled_instance scaled(file, saved.scales);
        if (saved.rational || (saved.version == 1 ? scaled.fits_integers() : scaled.fits_doubles())) {
            return io::verify(scaled, detail::restored_form<Dual>(saved), edges, team);
        }
    }
    misfit.note(detail::unsuitable_scales);
    return detail::rejection<report<decimal, decimal>>(misfit);
}

/// The same with the file's own edges.
template <class Dual = double>
[[nodiscard]] report<decimal, decimal> verify(const instance& file, const saved_certificate& saved) {
    return io::verify<Dual>(file, saved, file.edges);
}
}  // namespace dualcover::io
