#pragma once
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/scaling.hpp>
#include <dualcover/model/error.hpp>
#include <dualcover/model/layouts.hpp>
#include <dualcover/model/problems.hpp>

namespace dualcover::detail {
/// A `min_knapsack` is passed as an `mkpfg` without edges, which saves the caller an instantiation.
template <class Number, class Edges, class Visit>
decltype(auto) visit_problem(const io::instance& file, const scaled_numbers<Number>& numbers, const Edges& edges,
                             Visit&& visit) {
    const std::vector<Number>& cost = numbers.cost();
    const std::vector<Number>& weight = numbers.weight();
    const std::vector<Number>& demand = numbers.demand();
    switch (file.kind) {
        case io::problem_kind::packing:
            throw invalid_input("a packing that was read with keep_rows has no problem type");
        case io::problem_kind::vertex_cover:
            return visit(vertex_cover{cost, edges});
        case io::problem_kind::kpcg:
            return visit(kpcg{cost, weight, demand[0], edges});
        case io::problem_kind::cip:
            return visit(cip{cost, csr(file.offsets, file.indices, weight), demand});
        case io::problem_kind::set_cover:
            if (demand.empty()) { return visit(set_cover{cost, csr(file.offsets, file.indices)}); }
            return visit(set_cover{cost, csr(file.offsets, file.indices), demand});
        default:
            return visit(mkpfg{cost, weight, demand[0], edges});
    }
}
}  // namespace dualcover::detail

namespace dualcover::io {
/// Calls `visitor` with the file's problem type over 64-bit integers, and returns what it returns. Decimals are
/// scaled by powers of ten; `objective` undoes that. Throws invalid_input where no scale makes the numbers fit.
template <class Visitor>
decltype(auto) visit(const instance& file, Visitor&& visitor) {
    const auto [scales, fits] = detail::choose_scaling(file);
    if (!fits) { throw invalid_input("the file's numbers or their totals do not fit 64-bit integers at any scale"); }
    const detail::scaled_numbers<std::int64_t> numbers(file, scales,
                                                       [](const decimal& value) { return value.integer(); });
    return detail::visit_problem(file, numbers, file.edges, visitor);
}

/// The file's own value for an objective or a bound of the problem that `visit` passes. Linear in the items.
[[nodiscard]] inline decimal objective(const instance& file, std::int64_t value) {
    const decimal unscaled(value, -detail::costs_of(file).choose_scale().first);
    return file.negated ? file.constant - unscaled : file.constant + unscaled;
}
}  // namespace dualcover::io
