#pragma once
#include <cstdint>
#include <dualcover/io/linear/linear_model.hpp>
#include <optional>

namespace dualcover::detail {
/// Linear pseudo-Boolean programs, in the dialects with and without '*'.
class opb_reader {
public:
    explicit opb_reader(const scanner& in) : in_(in) {}

    [[nodiscard]] linear_model read() {
        read_counts();
        if (in_.next_token("*") && is_any_keyword(in_.peek_word(":"), {"min", "max"})) {
            model_.maximise = is_keyword(in_.word(":"), "max");
            if (!in_.take(':')) { in_.fail("':'"); }
            model_.constant = read_sum(objective);
            finish_statement();
        } else if (in_.done() && !rows_) {
            in_.fail("an objective or a row");
        }
        while (in_.next_token("*")) { read_row(); }
        if (rows_ && *rows_ != model_.rows.size()) {
            in_.fail(join({"the ", std::to_string(*rows_), " rows of the header"}), std::to_string(model_.rows.size()));
        }
        return std::move(model_);
    }

private:
    static constexpr std::uint32_t objective = name_table::absent;
    static constexpr std::string_view stops = "+-*<>=;~";

    void read_counts() {
        if (!in_.next_token() || !in_.take('*')) { return; }
        while (!in_.line_ended()) {
            const std::string_view key = in_.word("=");
            if (!in_.take('=')) { continue; }
            if (is_keyword(key, "#variable")) { columns_ = in_.item_count("a number of variables"); }
            if (is_keyword(key, "#constraint")) { rows_ = in_.item_count("a number of rows"); }
        }
    }

    /// The next character of a statement, which may go on after comment lines.
    char next() {
        if (in_.line_ended()) { in_.next_token("*"); }
        return in_.peek();
    }

    void finish_statement() {
        if (next() != ';') { in_.fail("';'"); }
        in_.advance(1);
    }

    /// A coefficient may be left out where `optional`.
    io::decimal take_number(const char* what, bool optional) {
        const bool negative = next() == '-';
        if (negative || next() == '+') { in_.advance(1); }
        io::decimal value = 1;
        if (!optional || (!is_letter(next()) && next() != '~')) {
            next();
            const std::string_view rest = in_.rest();
            const std::size_t length = rest.empty() || contains("+-", rest[0]) ? 0 : number_shape(rest).length;
            const bool ends = length > 0 && rest[length] != ',' && rest[length] != '.';
            if (length == 0) { in_.fail(what); }
            value = in_.to_number(ends ? in_.checked(rest.substr(0, length)) : in_.peek_word(), what);
            in_.advance(length);
        }
        return negative ? -value : value;
    }

    /// Adds the terms to the row or the objective, and returns the constant that negated literals leave.
    io::decimal read_sum(std::uint32_t row) {
        io::decimal constant;
        while (!contains("<>=;\n", next())) {
            io::decimal value = take_number("a coefficient", true);
            in_.take('*');
            next();
            if (in_.take('~')) {
                constant = constant + value;
                value = -value;
            }
            if (!is_letter(next()) && next() != '_') { in_.fail("a variable"); }
            const std::string_view name = in_.word(stops);
            const std::size_t known = model_.columns.size();
            const std::uint32_t column = model_.column_named(in_, name);
            if (columns_ && column >= *columns_) {
                in_.fail(join({"the ", std::to_string(*columns_), " variables of the header"}),
                         join({cited(name), " as well"}));
            }
            if (column == known) { model_.make_binary(column); }
            if (row == objective) {
                model_.add_cost(column, value);
            } else {
                model_.add_entry(in_, row, column, value);
            }
            if (const char c = next(); is_letter(c) || c == '~' || c == '*') {
                const std::string place = row == objective ? "the objective" : join({"row ", std::to_string(row + 1)});
                throw syntax_error(in_.options(), in_.line(),
                                   join({"not a 0-1 covering program: ", place,
                                         " is not linear, as it has a product with ", cited(name)}));
            }
        }
        return constant;
    }

    void read_row() {
        const std::uint32_t row = model_.add_row(in_, {});
        const io::decimal constant = read_sum(row);
        const relation sense = in_.take('>') ? relation::at_least : in_.take('<') ? relation::at_most : relation::equal;
        if (!in_.take('=')) { in_.fail("'>=', '<=' or '='"); }
        model_.restrict_row(row, sense, take_number("a right side", false) - constant);
        finish_statement();
    }

    scanner in_;
    linear_model model_{.format = io::format::opb};
    std::optional<std::uint32_t> columns_;
    std::optional<std::uint32_t> rows_;
};
}  // namespace dualcover::detail
