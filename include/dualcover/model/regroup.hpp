#pragma once
#include <cstddef>
#include <dualcover/model/concepts.hpp>
#include <dualcover/model/layouts.hpp>
#include <tuple>
#include <utility>
#include <vector>

// Matrices that are not stored by rows are copied into rows, once: Algorithm 2 takes them in an order of its own.
namespace dualcover {
namespace detail {
/// `entries(visit)` calls `visit(row, column, value)` for each entry, and is called twice.
template <class Value, class Entries>
auto group_by_row(std::size_t rows, std::size_t width, const Entries& entries) {
    if (rows > max_count) { fail({"row", max_count}, "there are too many rows"); }
    std::vector<std::size_t> offsets(rows + 2);
    entries([&](auto row, auto column, const auto& /*value*/) {
        if (!is_below(row, rows)) {
            fail({"item", static_cast<std::uint64_t>(column)}, "there is no row ", std::to_string(+row).c_str());
        }
        if (!is_below(column, max_count)) { fail_on_index({"row", static_cast<std::uint64_t>(row)}, column); }
        ++offsets[static_cast<std::size_t>(row) + 2];
    });
    for (std::size_t at = 2; at < offsets.size(); ++at) { offsets[at] += offsets[at - 1]; }
    std::vector<index> indices(offsets.back());
    std::conditional_t<present<Value>, std::vector<Value>, absent> values;
    if constexpr (present<Value>) { values.resize(indices.size()); }
    entries([&](auto row, auto column, [[maybe_unused]] const auto& value) {
        const std::size_t at = offsets[static_cast<std::size_t>(row) + 1]++;
        indices[at] = static_cast<index>(column);
        if constexpr (present<Value>) { values[at] = value; }
    });
    offsets.pop_back();
    return compressed_rows<decltype(offsets), decltype(indices), decltype(values)>(
        std::move(offsets), std::move(indices), std::move(values), width);
}

template <class T>
concept named_triplet = requires(const T& triplet) { triplet.row(), triplet.col(), triplet.value(); };

template <class T>
concept triple_like = (tuple_like<T> && std::tuple_size<T>::value == 3) ||
                      (!tuple_like<T> && std::is_aggregate_v<T> && requires { T{any_member{}, any_member{}, {}}; } &&
                       !requires { T{any_member{}, any_member{}, {}, {}}; });

template <class Triplet>
    requires named_triplet<Triplet> || triple_like<Triplet>
auto unpack_triplet(const Triplet& triplet) {
    if constexpr (named_triplet<Triplet>) {
        return std::tuple(triplet.row(), triplet.col(), triplet.value());
    } else {
        const auto& [row, column, value] = triplet;
        return std::tuple(row, column, value);
    }
}

template <class Triplets>
using unpacked_t = decltype(unpack_triplet(std::declval<element_t<Triplets>>()));

template <class Triplets>
concept triplet_range =
    std::ranges::forward_range<Triplets&> && index_number<std::tuple_element_t<0, unpacked_t<Triplets>>> &&
    index_number<std::tuple_element_t<1, unpacked_t<Triplets>>> &&
    number<std::tuple_element_t<2, unpacked_t<Triplets>>>;

/// Specialised by adaptors, with `static auto rows(Matrix&&)`, for types that are matrices beyond doubt.
template <class Matrix>
struct matrix_adaptor {};

template <class Matrix>
concept adapted_matrix =
    requires(Matrix&& matrix) { matrix_adaptor<std::remove_cvref_t<Matrix>>::rows(std::forward<Matrix>(matrix)); };

template <class Matrix>
concept matrix = row_source<Matrix> || adapted_matrix<Matrix> || sparse_rows<Matrix>;

/// Any matrix as a row source: the same reference where it is one already.
template <class Matrix>
decltype(auto) as_rows(Matrix&& source) {
    if constexpr (!matrix<Matrix>) {
        return refused_rows{};
    } else if constexpr (row_source<Matrix>) {
        return static_cast<Matrix>(std::forward<Matrix>(source));
    } else if constexpr (adapted_matrix<Matrix>) {
        return matrix_adaptor<std::remove_cvref_t<Matrix>>::rows(std::forward<Matrix>(source));
    } else if constexpr (indexable<Matrix>) {
        return nested_rows<Matrix>(std::forward<Matrix>(source));
    } else {
        using value = typename entry_value<element_t<element_t<Matrix>>>::type;
        return group_by_row<value>(length_of(source), unknown_width, [&](const auto& visit) {
            std::size_t row = 0;
            for (auto&& entries : source) {
                visit_entries(entries, [&](auto column, const auto& entry) { return visit(row, column, entry), true; });
                ++row;
            }
        });
    }
}

template <class Matrix>
using rows_t = decltype(as_rows(std::declval<Matrix>()));
}  // namespace detail

/// Compressed sparse columns, transposed here, once. Without values it is a matrix of ones.
template <class Offsets, class Indices, class Values = detail::absent>
[[nodiscard]] auto csc(std::size_t rows, Offsets&& offsets, Indices&& indices, Values&& values = {}) {
    const auto columns =
        csr(std::forward<Offsets>(offsets), std::forward<Indices>(indices), std::forward<Values>(values));
    columns.check_shape(rows, "item");
    return detail::group_by_row<typename decltype(columns)::value_type>(
        rows, columns.row_count(), [&](const auto& visit) {
            for (std::size_t column = 0; column < columns.row_count(); ++column) {
                columns.visit_row(column, [&](auto row, const auto& value) { return visit(row, column, value), true; });
            }
        });
}

/// (row, column, value) in any order, grouped by row here, once.
template <class Triplets>
[[nodiscard]] auto triplets(std::size_t rows, Triplets&& entries) {
    constexpr bool has_triplets = detail::triplet_range<Triplets>;
    static_assert(has_triplets, "dualcover: triplets() needs a forward range of (row, column, value)");
    if constexpr (has_triplets) {
        using value = std::tuple_element_t<2, detail::unpacked_t<Triplets>>;
        return detail::group_by_row<value>(rows, detail::unknown_width, [&](const auto& visit) {
            for (const auto& entry : entries) { std::apply(visit, detail::unpack_triplet(entry)); }
        });
    } else {
        return detail::refused_rows{};
    }
}
}  // namespace dualcover
