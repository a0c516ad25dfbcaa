#pragma once
#include <cstddef>
#include <dualcover/model/problems.hpp>
#include <utility>

namespace dualcover {
namespace detail {
/// The total weight less the demand or capacity: the twin's capacity or demand.
template <class Problem>
row_number_of<Problem> complementary_limit(const Problem& problem) {
    using number = row_number_of<Problem>;
    const std::size_t items = check_items(problem);
    const auto weight = weights(problem);
    number total(0);
    for (std::size_t item = 0; item < items; ++item) {
        if (!add_within_range(total, convert<number>(weight[item]))) {
            fail({"item", item}, "the total weight overflows");
        }
    }
    const demand_terms<number> terms = demand_of(problem, 0, 0);
    if constexpr (shape_of<Problem>::is_packing) {
        if (!add_within_range(total, terms.needed)) { fail({"row", 0}, "the demand overflows"); }
        return total > terms.spare ? number(total - terms.spare) : number(0);
    } else {
        if (limits<number>::is_integer && !limits<number>::is_signed && total < terms.needed) {
            fail({"row", 0}, "the demand is above the total weight, and an unsigned capacity cannot be negative");
        }
        return total - terms.needed;
    }
}
}  // namespace detail

/// The twin with every x replaced by 1 − x: a kpcg for an mkpfg or a min_knapsack, and the reverse.
/// It views the data of an lvalue and takes over that of an rvalue. With floating-point weights the new limit is
/// rounded.
template <detail::problem Problem>
[[nodiscard]] auto complement(Problem&& problem) {
    using shape = detail::shape_of<Problem>;
    using detail::access;
    static_assert(shape::has_row, "dualcover: complement() needs an mkpfg, a min_knapsack or a kpcg");
    auto limit = detail::complementary_limit(problem);
    if constexpr (shape::is_single_pass) { detail::edges_for_one_pass(problem); }
    const auto hand_over = [](auto& part) -> decltype(auto) {
        if constexpr (std::is_lvalue_reference_v<Problem>) {
            return part.get();
        } else {
            return part.release();
        }
    };
    const auto make_twin = [&](auto&& cost, auto&& weight, [[maybe_unused]] auto&&... edges) {
        if constexpr (!shape::is_packing) {
            return kpcg{static_cast<decltype(cost)>(cost), static_cast<decltype(weight)>(weight), std::move(limit),
                        static_cast<decltype(edges)>(edges)...};
        } else if constexpr (shape::has_edges) {
            return mkpfg{static_cast<decltype(cost)>(cost), static_cast<decltype(weight)>(weight), std::move(limit),
                         static_cast<decltype(edges)>(edges)...};
        } else {
            return min_knapsack{static_cast<decltype(cost)>(cost), static_cast<decltype(weight)>(weight),
                                std::move(limit)};
        }
    };
    auto twin = [&] {
        if constexpr (shape::has_edges) {
            return make_twin(hand_over(access::cost(problem)), hand_over(access::weight(problem)),
                             hand_over(access::edges(problem)));
        } else {
            return make_twin(hand_over(access::cost(problem)), hand_over(access::weight(problem)));
        }
    }();
    twin.epsilon = problem.epsilon;
    return twin;
}
}  // namespace dualcover
