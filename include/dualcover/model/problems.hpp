#pragma once
#include <cstddef>
#include <dualcover/model/concepts.hpp>
#include <dualcover/model/error.hpp>
#include <dualcover/model/held.hpp>
#include <dualcover/model/regroup.hpp>
#include <dualcover/model/values.hpp>
#include <span>
#include <utility>

namespace dualcover {
namespace detail {
struct access;

/// A placeholder for a type that is missing or has been refused, so that one error is all that the user reads.
template <class T>
using number_or_int = std::conditional_t<number<T>, T, int>;

template <class Range>
using number_in = number_or_int<typename values_of<Range>::type>;

template <class Range>
using held_numbers =
    std::conditional_t<!present<Range> || number_range<Range>, held<Range>, refused<std::span<const number_in<Range>>>>;

/// Items, at most one weighted row, and edges: what Algorithm 1 solves.
template <class Costs, class Weights, class Demand, class Edges, bool Packing>
class graph_problem {
    static_assert(briefly<number_range<Costs>>,
                  "dualcover: costs must be a random-access range of numbers; see number_traits");
    static_assert(!present<Weights> || number_range<Weights>,
                  "dualcover: weights must be a random-access range of numbers; see number_traits");
    static_assert(!present<Demand> || number<Demand>,
                  "dualcover: a demand or capacity must be a number; see number_traits");
    static_assert(
        !present<Edges> || graph<Edges>,
        "dualcover: edges must be a range of pairs of integers; wrap others in adjacency(), dense() or csr()");

public:
    /// Floating-point weights need only reach the demand times (1 − epsilon).
    double epsilon = default_epsilon<number_in<Weights>>;

protected:
    graph_problem(Costs&& cost, Weights&& weight, Demand demand, Edges&& edges)
        : cost_(std::forward<Costs>(cost)),
          weight_(std::forward<Weights>(weight)),
          demand_(std::move(demand)),
          edges_(std::forward<Edges>(edges)) {}

private:
    friend access;

    struct shape {
        using cost = number_in<Costs>;
        using weight = number_in<Weights>;
        using demand = number_or_int<Demand>;
        static constexpr bool has_matrix = false;
        static constexpr bool has_row = present<Weights>;
        static constexpr bool has_edges = present<Edges>;
        static constexpr bool is_packing = Packing;
        static constexpr bool is_single_pass = single_pass<Edges>;
    };

    /// Can be moved but not copied: a copy would not learn that the edges have been read.
    struct one_use {
        one_use() = default;
        one_use(one_use&& other) noexcept : spent(std::exchange(other.spent, true)) {}
        bool spent = false;
    };

    held_numbers<Costs> cost_;
    held_numbers<Weights> weight_;
    Demand demand_;
    std::conditional_t<!present<Edges> || graph<Edges>, held<Edges>, refused<refused_rows>> edges_;
    mutable std::conditional_t<single_pass<Edges>, one_use, absent> use_;
};

template <class Rows>
struct coefficient_of {
    using type = absent;
};
template <row_source Rows>
struct coefficient_of<Rows> {
    using type = typename std::remove_cvref_t<Rows>::value_type;
};

/// Items and rows: what Algorithm 2 solves. With `Ones`, every nonzero counts as 1.
template <class Costs, class Matrix, class Demands, bool Ones>
class matrix_problem {
    static_assert(briefly<number_range<Costs>>,
                  "dualcover: costs must be a random-access range of numbers; see number_traits");
    static_assert(
        briefly<matrix<Matrix>>,
        "dualcover: a matrix must be a range of sparse rows; wrap others in dense(), csr(), csc() or triplets()");
    using coefficient = typename coefficient_of<rows_t<Matrix>>::type;
    static_assert(Ones || number<coefficient>,
                  "dualcover: the rows of a cip must hold (index, value); wrap full rows in dense(), or use set_cover");
    static_assert(!present<Demands> || number_range<Demands>,
                  "dualcover: demands must be a random-access range of numbers; see number_traits");
    using weight_type = std::conditional_t<Ones, int, number_or_int<coefficient>>;

public:
    /// Floating-point coefficients need only reach each demand times (1 − epsilon).
    double epsilon = default_epsilon<weight_type>;

protected:
    matrix_problem(Costs&& cost, Matrix&& source, Demands&& demand)
        : cost_(std::forward<Costs>(cost)),
          rows_(as_rows(std::forward<Matrix>(source))),
          demand_(std::forward<Demands>(demand)) {
        // Such rows have been copied, and the copy no longer knows that they were lists.
        if constexpr (sparse_rows<Matrix> && !indexable<Matrix> && number_range<Costs>) {
            refuse_full_rows(source, length_of(cost_.get()));  // NOLINT(bugprone-use-after-move): only read
        }
    }

private:
    friend access;

    struct shape {
        using cost = number_in<Costs>;
        using weight = weight_type;
        using demand = std::conditional_t<Ones, int, number_in<Demands>>;
        static constexpr bool has_matrix = true;
        static constexpr bool has_row = false;
        static constexpr bool has_edges = false;
        static constexpr bool is_packing = false;
        static constexpr bool is_single_pass = false;
        static constexpr bool all_ones = Ones;
        static constexpr bool has_demands = present<Demands>;
    };

    held_numbers<Costs> cost_;
    std::conditional_t<Ones || number<coefficient>, held<rows_t<Matrix>>, refused<refused_rows>> rows_;
    held_numbers<Demands> demand_;
};

/// The library's way into a problem, which keeps its parts out of the public interface.
struct access {
    template <class Problem>
    static auto shape(const Problem&) -> typename Problem::shape;

    static auto& cost(auto& problem) { return problem.cost_; }
    static auto& weight(auto& problem) { return problem.weight_; }
    static auto& demand(auto& problem) { return problem.demand_; }
    static auto& edges(auto& problem) { return problem.edges_; }
    static auto& rows(auto& problem) { return problem.rows_.get(); }
    static auto& use(auto& problem) { return problem.use_; }
};

template <class Problem>
using shape_of = decltype(access::shape(std::declval<const Problem&>()));

template <class Problem>
concept problem = requires { typename shape_of<Problem>; };

template <class Problem>
using cost_of = computed_t<typename shape_of<Problem>::cost>;

template <class Problem>
using weight_of = computed_t<typename shape_of<Problem>::weight>;

template <class Problem>
using row_number_of = row_number_t<typename shape_of<Problem>::weight, typename shape_of<Problem>::demand>;

template <class Problem>
auto costs(const Problem& problem) {
    return number_column(access::cost(problem).get());
}

template <class Problem>
auto weights(const Problem& problem) {
    return number_column(access::weight(problem).get());
}

/// The edges, for one pass. A drained range would look covered, so a second pass over one throws.
template <class Problem>
auto& edges_for_one_pass(const Problem& problem) {
    if constexpr (shape_of<Problem>::is_single_pass) {
        if (std::exchange(access::use(problem).spent, true)) {
            throw invalid_input("the edges are a single-pass range that has been read already; build a new problem");
        }
    }
    return access::edges(problem).get();
}

template <class Problem>
double epsilon_of(const Problem& problem) {
    return effective_epsilon<weight_of<Problem>>(problem.epsilon);
}

template <class Problem>
demand_terms<row_number_of<Problem>> demand_of(const Problem& problem, std::size_t row, double epsilon) {
    using shape = shape_of<Problem>;
    using number = row_number_of<Problem>;
    if constexpr (!shape::has_matrix && !detail::number<std::remove_cvref_t<decltype(access::demand(problem))>>) {
        return {};
    } else if constexpr (!shape::has_matrix) {
        return read_demand<number, shape::is_packing>(access::demand(problem), epsilon, row);
    } else if constexpr (shape::has_demands) {
        auto& demands = access::demand(problem).get();
        return read_demand<number, false, element_t<decltype(demands)>>(element_at(demands, row), epsilon, row);
    } else {
        return {.needed = 1};
    }
}

/// Checks all that can be checked without reading edges or nonzeros, and gives the number of items.
template <class Problem>
std::size_t check_items(const Problem& problem) {
    using shape = shape_of<Problem>;
    const std::size_t items = costs(problem).size();
    costs(problem).check(shape::is_packing ? "the profit" : "the cost");
    if constexpr (shape::has_row) {
        require_same_length(items, shape::is_packing ? "profits" : "costs", weights(problem).size(), "weights");
        weights(problem).check("the weight");
    }
    if constexpr (shape::has_matrix) {
        const auto& rows = access::rows(problem);
        if (rows.row_count() > max_count) { fail({"row", max_count}, "there are too many rows"); }
        rows.check_shape(items);
        if constexpr (shape::has_demands) {
            require_same_length(rows.row_count(), "rows", length_of(access::demand(problem).get()), "demands");
        }
    }
    return items;
}
}  // namespace detail

/// Minimum knapsack with a forcing graph: reach the demand, and choose an end of every edge.
template <class Costs, class Weights, class Demand, class Edges>
struct mkpfg : detail::graph_problem<Costs, Weights, Demand, Edges, false> {
    mkpfg(Costs&& cost, Weights&& weight, Demand demand, Edges&& edges)
        : mkpfg::graph_problem(std::forward<Costs>(cost), std::forward<Weights>(weight), std::move(demand),
                               std::forward<Edges>(edges)) {}
};
template <class Costs, class Weights, class Demand, class Edges>
mkpfg(Costs&&, Weights&&, Demand, Edges&&) -> mkpfg<Costs, Weights, Demand, Edges>;

/// Reach the demand at least cost.
template <class Costs, class Weights, class Demand>
struct min_knapsack : detail::graph_problem<Costs, Weights, Demand, detail::absent, false> {
    min_knapsack(Costs&& cost, Weights&& weight, Demand demand)
        : min_knapsack::graph_problem(std::forward<Costs>(cost), std::forward<Weights>(weight), std::move(demand), {}) {
    }
};
template <class Costs, class Weights, class Demand>
min_knapsack(Costs&&, Weights&&, Demand) -> min_knapsack<Costs, Weights, Demand>;

/// Choose an end of every edge at least cost.
template <class Costs, class Edges>
struct vertex_cover : detail::graph_problem<Costs, detail::absent, detail::absent, Edges, false> {
    vertex_cover(Costs&& cost, Edges&& edges)
        : vertex_cover::graph_problem(std::forward<Costs>(cost), {}, {}, std::forward<Edges>(edges)) {}
};
template <class Costs, class Edges>
vertex_cover(Costs&&, Edges&&) -> vertex_cover<Costs, Edges>;

/// Knapsack with a conflict graph: the most profit within the capacity, never packing both ends of an edge.
template <class Profits, class Weights, class Capacity, class Edges = detail::absent>
struct kpcg : detail::graph_problem<Profits, Weights, Capacity, Edges, true> {
    kpcg(Profits&& profit, Weights&& weight, Capacity capacity, Edges&& edges = {})
        : kpcg::graph_problem(std::forward<Profits>(profit), std::forward<Weights>(weight), std::move(capacity),
                              std::forward<Edges>(edges)) {}
};
template <class Profits, class Weights, class Capacity, class Edges = detail::absent>
kpcg(Profits&&, Weights&&, Capacity, Edges&& = {}) -> kpcg<Profits, Weights, Capacity, Edges>;

/// Covering integer program: matrix · x ≥ demand, with x in {0, 1}.
template <class Costs, class Matrix, class Demands>
struct cip : detail::matrix_problem<Costs, Matrix, Demands, false> {
    cip(Costs&& cost, Matrix&& matrix, Demands&& demand)
        : cip::matrix_problem(std::forward<Costs>(cost), std::forward<Matrix>(matrix), std::forward<Demands>(demand)) {}
};
template <class Costs, class Matrix, class Demands>
cip(Costs&&, Matrix&&, Demands&&) -> cip<Costs, Matrix, Demands>;

/// Each row lists the items that cover it, and needs one of them, or as many as its demand.
template <class Costs, class Rows, class Demands = detail::absent>
struct set_cover : detail::matrix_problem<Costs, Rows, Demands, true> {
    set_cover(Costs&& cost, Rows&& rows, Demands&& demand = {})
        : set_cover::matrix_problem(std::forward<Costs>(cost), std::forward<Rows>(rows),
                                    std::forward<Demands>(demand)) {}
};
template <class Costs, class Rows, class Demands = detail::absent>
set_cover(Costs&&, Rows&&, Demands&& = {}) -> set_cover<Costs, Rows, Demands>;
}  // namespace dualcover
