#pragma once
#include <cstddef>
#include <dualcover/model/concepts.hpp>
#include <dualcover/model/error.hpp>
#include <dualcover/model/held.hpp>
#include <span>
#include <utility>

// Matrices and graphs that are stored by rows, viewed where they stand.
namespace dualcover {
namespace detail {
inline constexpr std::size_t unknown_width = ~std::size_t{0};

/// Stands in for a graph or a matrix that has been refused, so that one error is all that the user reads.
struct refused_rows {
    using value_type = int;

    [[nodiscard]] std::size_t row_count() const { return 0; }
    void check_shape(std::size_t /*items*/, const char* /*noun*/ = nullptr) const {}
    void visit_row(std::size_t /*row*/, const auto& /*visit*/) const {}
};

template <class Entry>
struct entry_value {
    using type = absent;
};
template <index_and_value Entry>
struct entry_value<Entry> {
    using type = typename as_pair_t<Entry>::second_type;
};

template <class Row, class Visit>
void visit_entries(Row&& row, Visit&& visit) {
    for (const auto& entry : row) {
        if constexpr (index_number<decltype(entry)>) {
            if (!visit(entry, 1)) { return; }
        } else {
            const auto& [column, value] = entry;
            if (!visit(column, value)) { return; }
        }
    }
}

/// Refuses a matrix of zeros and ones, or its transpose, that was given as lists of indices. From three cells on, each
/// list would repeat item 0 or 1, and none would name another. Real lists differ from that within a few entries.
template <class Rows>
void refuse_full_rows(Rows& rows, std::size_t items) {
    if constexpr (index_number<element_t<element_t<Rows>>>) {
        std::size_t width = 0;
        std::size_t count = 0;
        for (auto&& row : rows) {
            std::size_t cells = 0;
            for (const auto& cell : row) {
                if (!is_below(cell, 2)) { return; }
                ++cells;
            }
            if (cells < 3 || (count++ > 0 && cells != width)) { return; }
            width = cells;
        }
        if (count == 0 || (width != items && count != items)) { return; }
        throw invalid_input(width == items ? "each row has a 0 or 1 for every item, but is read as a list of item "
                                             "indices; wrap a full matrix in dense()"
                                           : "each item has a row of 0s and 1s, but a row is read as a list of item "
                                             "indices; transpose the matrix and wrap it in dense()");
    }
}

template <class Rows>
class nested_rows {
public:
    using value_type = typename entry_value<element_t<element_t<Rows>>>::type;

    explicit nested_rows(Rows&& rows) : rows_(std::forward<Rows>(rows)) {}
    [[nodiscard]] std::size_t row_count() const { return length_of(rows_.get()); }
    void check_shape(std::size_t items) const { refuse_full_rows(rows_.get(), items); }
    template <class Visit>
    void visit_row(std::size_t row, Visit&& visit) const {
        visit_entries(element_at(rows_.get(), row), visit);
    }

private:
    held<Rows> rows_;
};

template <class Lists>
class adjacency_lists {
public:
    explicit adjacency_lists(Lists&& lists) : lists_(std::forward<Lists>(lists)) {}
    template <class Visit>
    void for_each_edge(Visit&& visit) const {
        refuse_full_rows(lists_.get(), length_of(lists_.get()));
        std::size_t vertex = 0;
        for (auto&& list : lists_.get()) {
            visit_entries(list, [&](auto neighbour, const auto& /*value*/) {
                visit(vertex, neighbour);
                return true;
            });
            ++vertex;
        }
    }

private:
    held<Lists> lists_;
};

template <class Offsets>
void check_offsets(Offsets& offsets, std::size_t entries, const char* noun) {
    const std::size_t count = length_of(offsets);
    if (count == 0 ? entries != 0 : element_at(offsets, 0) != 0) { fail({noun, 0}, "the offsets must start with 0"); }
    for (std::size_t at = 1; at < count; ++at) {
        if (element_at(offsets, at) < element_at(offsets, at - 1)) { fail({noun, at - 1}, "it ends before it starts"); }
    }
    if (count > 0) {
        require_same_length(static_cast<std::size_t>(element_at(offsets, count - 1)), "entries by the offsets", entries,
                            "indices");
    }
}

template <class Values>
struct values_of {
    using type = absent;
};
template <std::ranges::range Values>
struct values_of<Values> {
    using type = element_t<Values>;
};

template <class Offsets, class Indices, class Values>
class compressed_rows {
public:
    using value_type = typename values_of<Values>::type;

    compressed_rows(Offsets&& offsets, Indices&& indices, Values&& values, std::size_t width = unknown_width)
        : offsets_(std::forward<Offsets>(offsets)),
          indices_(std::forward<Indices>(indices)),
          values_(std::forward<Values>(values)),
          width_(width) {}

    [[nodiscard]] std::size_t row_count() const {
        const std::size_t count = length_of(offsets_.get());
        return count == 0 ? 0 : count - 1;
    }
    void check_shape(std::size_t items, const char* noun = "row") const {
        check_offsets(offsets_.get(), length_of(indices()), noun);
        if constexpr (present<Values>) {
            require_same_length(length_of(indices()), "indices", length_of(values()), "values");
        }
        if (width_ != unknown_width) { require_same_length(items, "costs", width_, "columns"); }
    }
    template <class Visit>
    void visit_row(std::size_t row, Visit&& visit) const {
        for (std::size_t at = start(row), end = start(row + 1); at < end; ++at) {
            if constexpr (present<Values>) {
                if (!visit(element_at(indices(), at), static_cast<const value_type&>(element_at(values(), at)))) {
                    return;
                }
            } else {
                if (!visit(element_at(indices(), at), 1)) { return; }
            }
        }
    }

    [[nodiscard]] std::size_t start(std::size_t row) const {
        return static_cast<std::size_t>(element_at(offsets_.get(), row));
    }
    [[nodiscard]] auto& indices() const { return indices_.get(); }
    [[nodiscard]] auto& values() const { return values_.get(); }

private:
    held<Offsets> offsets_;
    held<Indices> indices_;
    held<Values> values_;
    std::size_t width_;
};

template <class Row>
struct cell_of {
    using type = bool;  // std::bitset and its like are no ranges
};
template <std::ranges::range Row>
struct cell_of<Row> {
    using type = element_t<Row>;
};

template <class Rows>
concept full_rows = indexable<Rows> && number<typename cell_of<element_t<Rows>>::type> &&
                    (indexable<element_t<Rows>> || requires(const element_t<Rows>& row) { row[row.size()]; });

template <class Rows>
class dense_rows {
public:
    using value_type = typename cell_of<element_t<Rows>>::type;

    explicit dense_rows(Rows&& rows) : rows_(std::forward<Rows>(rows)) {}
    [[nodiscard]] std::size_t row_count() const { return length_of(rows_.get()); }
    void check_shape(std::size_t items) const {
        for (std::size_t row = 0; row < row_count(); ++row) {
            auto&& cells = element_at(rows_.get(), row);
            if (static_cast<std::size_t>(std::size(cells)) != items) {
                fail({"row", row}, "its length is not the number of items");
            }
        }
    }
    template <class Visit>
    void visit_row(std::size_t row, Visit&& visit) const {
        auto&& cells = element_at(rows_.get(), row);
        const auto width = static_cast<std::size_t>(std::size(cells));
        for (std::size_t column = 0; column < width; ++column) {
            const value_type value = cell(cells, column);
            if (represent(value) != computed_t<value_type>(0) && !visit(column, value)) { return; }
        }
    }

private:
    template <class Cells>
    static value_type cell(Cells& cells, std::size_t column) {
        if constexpr (indexable<Cells>) {
            return element_at(cells, column);
        } else {
            return cells[column];
        }
    }

    held<Rows> rows_;
};
}  // namespace detail

/// A graph as one list of neighbours for each item. An edge may stand at one of its ends or at both.
template <class Lists>
[[nodiscard]] auto adjacency(Lists&& lists) {
    constexpr bool has_lists = detail::sparse_rows<Lists>;
    static_assert(has_lists, "dualcover: adjacency() needs a range of ranges of item indices");
    if constexpr (has_lists) {
        return detail::adjacency_lists<Lists>(std::forward<Lists>(lists));
    } else {
        return detail::refused_rows{};
    }
}

/// A graph or a matrix as full rows, each with a cell for every item.
template <class Rows>
[[nodiscard]] auto dense(Rows&& rows) {
    static_assert(detail::briefly<detail::full_rows<Rows>>,
                  "dualcover: dense() needs a random-access range of rows of numbers");
    if constexpr (detail::full_rows<Rows>) {
        return detail::dense_rows<Rows>(std::forward<Rows>(rows));
    } else {
        return detail::refused_rows{};
    }
}

/// Compressed sparse rows. Without values it is a graph, or a matrix of ones.
template <class Offsets, class Indices, class Values = detail::absent>
[[nodiscard]] auto csr(Offsets&& offsets, Indices&& indices, Values&& values = {}) {
    constexpr bool has_indices = detail::index_range<Offsets> && detail::index_range<Indices>;
    constexpr bool has_numbers = !detail::present<Values> || detail::number_range<Values>;
    static_assert(has_indices, "dualcover: offsets and indices must be random-access ranges of integers");
    static_assert(has_numbers, "dualcover: values must be a random-access range of numbers; see number_traits");
    if constexpr (has_indices && has_numbers) {
        return detail::compressed_rows<Offsets, Indices, Values>(
            std::forward<Offsets>(offsets), std::forward<Indices>(indices), std::forward<Values>(values));
    } else {
        return detail::refused_rows{};
    }
}
}  // namespace dualcover
