#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <dualcover/model/cpp20.hpp>
#include <dualcover/model/cpu.hpp>
#include <dualcover/model/number.hpp>
#include <ranges>
#include <span>
#include <type_traits>
#include <utility>

namespace dualcover::detail {
/// Hides a concept from a static_assert, after whose message Clang would explain it clause by clause.
template <bool Holds>
inline constexpr bool briefly = Holds;

/// Items and rows are numbered in 31 bits; edges and nonzeros in 64.
using index = std::uint32_t;
inline constexpr std::size_t max_count = 0x7fffffff;

template <class Range>
using element_t = std::ranges::range_value_t<std::remove_reference_t<Range>&>;

template <class T>
concept index_number = std::integral<std::remove_cvref_t<T>> && !std::same_as<std::remove_cvref_t<T>, bool>;

template <index_number T>
constexpr bool is_below(T value, std::size_t count) {
    return static_cast<std::uint64_t>(value) < count;  // a negative value wraps far above any count
}

struct any_member {
    template <class T>
    operator T() const;
};

template <class T>
concept tuple_like = requires { std::tuple_size<T>::value; };

template <class T>
concept pair_like = (tuple_like<T> && std::tuple_size<T>::value == 2) ||
                    (!tuple_like<T> && std::is_aggregate_v<T> && requires { T{any_member{}, {}}; } &&
                     !requires { T{any_member{}, {}, {}}; });

template <pair_like T>
auto as_pair(const T& both) {
    const auto& [first, second] = both;
    return std::pair<std::remove_cvref_t<decltype(first)>, std::remove_cvref_t<decltype(second)>>(first, second);
}

template <class T>
using as_pair_t = decltype(as_pair(std::declval<const T&>()));

template <class T>
concept index_pair =
    pair_like<T> && index_number<typename as_pair_t<T>::first_type> && index_number<typename as_pair_t<T>::second_type>;

template <class T>
concept index_and_value =
    pair_like<T> && index_number<typename as_pair_t<T>::first_type> && number<typename as_pair_t<T>::second_type>;

template <class Range>
concept indexable = std::ranges::random_access_range<Range&> && std::ranges::sized_range<Range&>;

template <class Range>
concept number_range = indexable<Range> && number<element_t<Range>>;

template <class Range>
concept index_range = indexable<Range> && index_number<element_t<Range>>;

/// Edges as pairs of item indices. One pass is enough, so they may be generated or streamed.
template <class Edges>
concept edge_range = std::ranges::input_range<Edges&> && index_pair<element_t<Edges>>;

struct any_visitor {
    bool operator()(const auto&...) const;
};

/// A graph that calls `visit(u, v)` for each of its edges, as often as asked.
template <class Edges>
concept edge_visitable = requires(Edges& edges) { edges.for_each_edge(any_visitor{}); };

/// A stream that calls `visit(std::span<const std::array<index, 2>>)` for its edges, in order. It is read once,
/// unless it declares `static constexpr bool repeatable = true`.
template <class Edges>
concept edge_stream = requires(Edges& edges) { edges.for_each_block(any_visitor{}); };

/// A matrix that calls `visit(column, value)` for the entries of a row until that returns false.
/// `check_shape(items)` throws unless each row can be visited; `value_type` is `absent` for a pattern of ones.
template <class Matrix>
concept row_source = requires(const std::remove_cvref_t<Matrix>& matrix, std::size_t row) {
    typename std::remove_cvref_t<Matrix>::value_type;
    { matrix.row_count() } -> std::convertible_to<std::size_t>;
    matrix.check_shape(row);
    matrix.visit_row(row, any_visitor{});
};

template <class Edges>
concept graph = edge_range<Edges> || edge_visitable<Edges> || edge_stream<Edges> || row_source<Edges>;

template <class Edges>
concept single_pass = (edge_range<Edges> && !std::ranges::forward_range<Edges&>) ||
                      (edge_stream<Edges> && !requires { requires std::remove_cvref_t<Edges>::repeatable; });

/// Rows of item indices, or of (index, value).
template <class Rows>
concept sparse_rows = std::ranges::forward_range<Rows&> && std::ranges::forward_range<element_t<Rows>> &&
                      (index_number<element_t<element_t<Rows>>> || index_and_value<element_t<element_t<Rows>>>);

template <class Range>
DUALCOVER_INLINE inline decltype(auto) element_at(Range& range, std::size_t position) {
    return std::ranges::begin(range)[static_cast<std::ranges::range_difference_t<Range&>>(position)];
}

template <class Range>
std::size_t length_of(Range& range) {
    return static_cast<std::size_t>(std::ranges::distance(range));
}
}  // namespace dualcover::detail
