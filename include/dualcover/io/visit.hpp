#pragma once
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/scaling.hpp>
#include <dualcover/model/error.hpp>
#include <dualcover/model/layouts.hpp>
#include <dualcover/model/problems.hpp>

namespace dualcover::detail {
/// For the kinds with edges. A `min_knapsack` is an `mkpfg` without any, which saves the caller an instantiation.
template <class Number, class Edges, class Visit>
decltype(auto) visit_graph_problem(io::problem_kind kind, const scaled_numbers<Number>& numbers, Edges& edges,
                                   Visit&& visit) {
    if (kind == io::problem_kind::vertex_cover) { return visit(vertex_cover{numbers.cost(), edges}); }
    if (kind == io::problem_kind::kpcg) {
        return visit(kpcg{numbers.cost(), numbers.weight(), numbers.demand()[0], edges});
    }
    return visit(mkpfg{numbers.cost(), numbers.weight(), numbers.demand()[0], edges});
}

template <class Number, class Visit>
decltype(auto) visit_problem(const io::instance& file, const scaled_numbers<Number>& numbers, Visit&& visit) {
    if (file.kind == io::problem_kind::packing) {
        throw invalid_input("a packing that was read with keep_rows is no problem type");
    }
    if (!has_matrix(file.kind)) { return visit_graph_problem(file.kind, numbers, file.edges, visit); }
    if (file.kind == io::problem_kind::cip) {
        return visit(cip{numbers.cost(), csr(file.offsets, file.indices, numbers.weight()), numbers.demand()});
    }
    if (file.demand.empty()) { return visit(set_cover{numbers.cost(), csr(file.offsets, file.indices)}); }
    return visit(set_cover{numbers.cost(), csr(file.offsets, file.indices), numbers.demand()});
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
    return detail::visit_problem(file, numbers, visitor);
}

/// The file's own value for an objective or a bound of the problem that `visit` passes. Linear in the items.
[[nodiscard]] inline decimal objective(const instance& file, std::int64_t value) {
    const decimal unscaled(value, -detail::costs_of(file).choose_scale().first);
    return file.negated ? file.constant - unscaled : file.constant + unscaled;
}
}  // namespace dualcover::io
