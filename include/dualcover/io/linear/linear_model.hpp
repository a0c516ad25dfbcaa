#pragma once
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/linear/model_notes.hpp>
#include <dualcover/io/text/name_table.hpp>
#include <dualcover/io/text/scanner.hpp>
#include <optional>
#include <vector>

namespace dualcover::detail {
/// The values that a column or a row may take; an empty end is infinite.
struct interval {
    std::optional<io::decimal> lower{};
    std::optional<io::decimal> upper{};

    [[nodiscard]] bool holds(const io::decimal& value) const {
        return (!lower || *lower <= value) && (!upper || value <= *upper);
    }
    [[nodiscard]] bool is_point() const { return lower && upper && *lower == *upper; }
    [[nodiscard]] bool is_empty() const { return lower && upper && *lower > *upper; }
};

enum class relation : std::uint8_t { at_least, at_most, equal, free };

/// A mixed-integer program as MPS, LP, OPB and WCNF files state it.
struct linear_model {
    struct column {
        std::uint64_t line = 0;
        bool has_lower = true;
        bool has_upper = false;
        bool integer = false;
        bool semi_continuous = false;
        bool indifferent = false;  ///< fixed, though the file lets it take other values at no cost
    };
    struct row {
        std::uint64_t line = 0;
        bool has_lower = false;
        bool has_upper = false;
    };
    struct entry {
        std::uint32_t row;
        std::uint32_t column;
    };

    io::format format = io::format::mps;
    bool maximise = false;
    bool states_sense = true;  ///< an MPS file need not
    io::decimal constant{};
    name_table column_names{};  ///< empty where the file numbers its columns
    std::vector<column> columns{};
    io::decimals cost{}, column_lower{}, column_upper{};
    io::name_list row_names{};  ///< empty names where the file gives none
    std::vector<row> rows{};
    io::decimals row_lower{}, row_upper{};
    std::vector<entry> entries{};
    io::decimals coefficients{};
    std::vector<io::slack_item> slacks{};
    model_notes notes{};

    /// A continuous column of at least 0.
    std::uint32_t add_column(const scanner& in) {
        in.require_items(columns.size() + 1, " columns");
        columns.push_back({in.line()});
        for (io::decimals* list : {&cost, &column_lower, &column_upper}) { list->push_back(0); }
        return static_cast<std::uint32_t>(columns.size() - 1);
    }

    /// The column of this name, which is added where there was none.
    std::uint32_t column_named(const scanner& in, std::string_view name) {
        column_names.prefetch_names_ahead(in.rest());
        const std::uint32_t position = column_names.add(name);
        return position == columns.size() ? add_column(in) : position;
    }

    [[nodiscard]] bool has_column(std::string_view name) const { return column_names.find(name) != name_table::absent; }

    [[nodiscard]] std::string column_name(std::uint32_t at) const {
        return at < column_names.size() ? std::string(column_names[at]) : std::to_string(at + 1);
    }

    void note_column(std::uint32_t at, std::string_view fact) { notes.add(columns[at].line, column_name(at), fact); }

    std::uint32_t add_row(const scanner& in, std::string_view name) {
        in.require_items(rows.size() + 1, " rows");
        rows.push_back({in.line()});
        row_names.push_back(name);
        row_lower.push_back(0);
        row_upper.push_back(0);
        return static_cast<std::uint32_t>(rows.size() - 1);
    }

    void add_entry(const scanner& in, std::uint32_t at_row, std::uint32_t at_column, const io::decimal& value) {
        in.require_nonzeros(entries.size() + 1);
        entries.push_back({at_row, at_column});
        coefficients.push_back(value);
    }

    void add_cost(std::uint32_t at, const io::decimal& value) { cost.set(at, cost[at] + value); }

    void set_lower(std::uint32_t at, const std::optional<io::decimal>& value) {
        columns[at].has_lower = value.has_value();
        if (value) { column_lower.set(at, *value); }
    }
    void set_upper(std::uint32_t at, const std::optional<io::decimal>& value) {
        columns[at].has_upper = value.has_value();
        if (value) { column_upper.set(at, *value); }
    }
    void tighten(std::uint32_t at, const interval& allowed) {
        column& traits = columns[at];
        if (allowed.lower && (!traits.has_lower || column_lower[at] < *allowed.lower)) { set_lower(at, allowed.lower); }
        if (allowed.upper && (!traits.has_upper || column_upper[at] > *allowed.upper)) { set_upper(at, allowed.upper); }
    }
    /// Tighter bounds stay.
    void make_binary(std::uint32_t at) {
        columns[at].integer = true;
        tighten(at, {0, 1});
    }

    void set_row_range(std::uint32_t at, const interval& range) {
        rows[at].has_lower = rows[at].has_upper = false;
        if (range.lower) { restrict_row(at, relation::at_least, *range.lower); }
        if (range.upper) { restrict_row(at, relation::at_most, *range.upper); }
    }

    /// Sets the side or sides of a row that `sense` names.
    void restrict_row(std::uint32_t at, relation sense, const io::decimal& value) {
        if (sense == relation::at_least || sense == relation::equal) {
            rows[at].has_lower = true;
            row_lower.set(at, value);
        }
        if (sense == relation::at_most || sense == relation::equal) {
            rows[at].has_upper = true;
            row_upper.set(at, value);
        }
    }

    [[nodiscard]] interval column_range(std::size_t at) const {
        return between(columns[at].has_lower, column_lower[at], columns[at].has_upper, column_upper[at]);
    }
    [[nodiscard]] interval row_range(std::size_t at) const {
        return between(rows[at].has_lower, row_lower[at], rows[at].has_upper, row_upper[at]);
    }

private:
    static interval between(bool has_lower, io::decimal lower, bool has_upper, io::decimal upper) {
        interval range;
        if (has_lower) { range.lower = std::move(lower); }
        if (has_upper) { range.upper = std::move(upper); }
        return range;
    }
};

/// A bound or a side of a row: a number, or an infinity of this sign.
struct limit_value {
    std::optional<io::decimal> value;
    bool negative;

    void require_reachable(const scanner& in, relation sense) const {
        if (!value && sense != (negative ? relation::at_least : relation::at_most)) {
            in.fail("a finite limit", "an infinity that nothing meets");
        }
    }
};

/// The quick way to most numbers of a model. The token must lie in the scanner's text, which is padded.
[[nodiscard]] inline std::optional<std::int64_t> small_whole_number(const scanner& in, std::string_view token) {
    std::uint64_t value = 0;
    const char* const begin = token.data();
    const bool whole = read_digits(begin, value) == begin + token.size();
    if (!whole || token.empty() || token.size() > in.limits().digits) { return std::nullopt; }
    return static_cast<std::int64_t>(value);
}

[[nodiscard]] inline io::decimal number_in_text(const scanner& in, std::string_view token, const char* what) {
    const std::optional<std::int64_t> whole = small_whole_number(in, token);
    return whole ? *whole : in.to_number(token, what);
}

[[nodiscard]] inline bool is_infinity(std::string_view word) {
    if (word.starts_with('+') || word.starts_with('-')) { word.remove_prefix(1); }
    return is_any_keyword(word, {"inf", "infinity"});
}
}  // namespace dualcover::detail
