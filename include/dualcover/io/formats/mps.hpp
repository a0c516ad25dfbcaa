#pragma once
#include <array>
#include <cstdint>
#include <dualcover/io/linear/linear_model.hpp>
#include <optional>
#include <vector>

namespace dualcover::detail {
class mps_reader {
public:
    /// Fields are split by blanks, or stand in the classic columns where `fixed`, so that names may hold blanks.
    mps_reader(scanner in, bool fixed) : in_(in), fixed_(fixed) {}

    [[nodiscard]] linear_model read() {
        while (section_ != section::end) {
            const bool indented = is_blank(in_.rest().empty() ? ' ' : in_.rest()[0]);
            if (!in_.line_ended() && in_.peek() != '*' && !read_heading(indented)) { read_data(); }
            if (section_ != section::end && !in_.next_line()) { in_.fail("ENDATA"); }
        }
        finish();
        return std::move(model_);
    }

private:
    enum class section : std::uint8_t { start, sense, objective_name, rows, columns, rhs, ranges, bounds, end };

    static std::optional<section> section_named(std::string_view word) {
        constexpr std::array<std::string_view, 9> names{"name", "objsense", "objname", "rows",  "columns",
                                                        "rhs",  "ranges",   "bounds",  "endata"};
        for (std::size_t k = 0; k < names.size(); ++k) {
            if (is_keyword(word, names[k])) { return static_cast<section>(k); }
        }
        return is_keyword(word, "objsens") ? std::optional(section::sense) : std::nullopt;
    }

    /// Splits the line into fields_. Data may start in the first column and a heading may be indented, so a heading
    /// is known by standing alone, or by coming before the rows.
    bool read_heading(bool indented) {
        const std::string_view first = in_.word();
        const bool alone = in_.line_ended();
        const bool early = section_ < section::rows;
        const std::optional<section> named = alone || early || !indented ? section_named(first) : std::nullopt;
        if (named && (alone || early || (*named == section::sense && words_left() == 1))) {
            if (*named > section::rows && section_ < section::rows && !has_rows_) { in_.fail("ROWS", cited(first)); }
            has_rows_ = has_rows_ || *named == section::rows;
            section_ = *named;
            if (alone || section_ == section::start) { return true; }
            size_ = 0;
        } else {
            if ((alone && section_ != section::sense && section_ != section::objective_name) ||
                section_ == section::start ||
                (!indented && is_any_keyword(first, {"qsection", "qcmatrix", "csection"}))) {
                in_.fail("a section of a linear model (ROWS, COLUMNS, RHS, RANGES, BOUNDS, ENDATA) or a full line",
                         cited(first));
            }
            fields_[0] = first;
            size_ = 1;
        }
        if (fixed_ && section_ >= section::rows) {
            split_fixed(first);
            return false;
        }
        // GLPK ends the lines of empty columns with a comment that opens with '$'.
        while (!in_.line_ended() && !(in_.peek() == '$' && size_ >= 2 && in_.peek_word() == "$")) {
            if (size_ == fields_.size()) { in_.fail("the end of the line"); }
            fields_[size_++] = in_.word();
        }
        return false;
    }

    [[nodiscard]] std::size_t words_left() const {
        std::size_t count = 0;
        for (scanner ahead = in_; !ahead.word().empty();) { ++count; }
        return count;
    }

    void split_fixed(std::string_view first) {
        const char* begin = first.data();
        while (begin != text_begin_ && begin[-1] != '\n') { --begin; }
        const std::string_view rest = in_.rest_of_line();
        const std::string_view line(begin, static_cast<std::size_t>(rest.data() + rest.size() - begin));
        constexpr std::array<std::array<std::size_t, 2>, 6> spans{
            {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}};
        size_ = 0;
        std::size_t done = 0;
        const auto part = [&](std::size_t from, std::size_t to) {
            return from < line.size() ? trimmed(line.substr(from, to - from)) : std::string_view();
        };
        for (const auto& [from, to] : spans) {
            if (!part(done, from).empty()) { in_.fail("fields in their fixed columns", cited(trimmed(line))); }
            if (!part(from, to).empty()) { fields_[size_++] = part(from, to); }
            done = to;
        }
        if (!part(done, 72).empty()) { in_.fail("fields in their fixed columns", cited(trimmed(line))); }
    }

    void require_fields(bool enough, const char* expected) const {
        if (!enough) { in_.fail(expected, join({std::to_string(size_), size_ == 1 ? " field" : " fields"})); }
    }

    void read_data() {
        switch (section_) {
            case section::sense:
                model_.maximise = is_any_keyword(fields_[0], {"max", "maximize", "maximise"});
                if (size_ != 1 || (!model_.maximise && !is_any_keyword(fields_[0], {"min", "minimize", "minimise"}))) {
                    in_.fail("MIN or MAX", cited(fields_[0]));
                }
                break;
            case section::objective_name:
                objective_name_ = fields_[0];
                break;
            case section::rows:
                read_row();
                break;
            case section::columns:
                read_column();
                break;
            case section::bounds:
                read_bound();
                break;
            default:
                read_sides();
        }
    }

    void read_row() {
        require_fields(size_ == 2, "a row's type and name");
        const std::size_t type = fields_[0].size() == 1 ? std::string_view("glen").find(to_lower(fields_[0][0])) : 4;
        if (type > 3) { in_.fail("a row type N, G, L or E", cited(fields_[0])); }
        if (rows_.add(fields_[1]) != senses_.size()) { in_.fail("a new row name", cited(fields_[1])); }
        const std::uint32_t row = model_.add_row(in_, fields_[1]);
        senses_.push_back(static_cast<relation>(type));
        last_column_.push_back(name_table::absent);
        model_.restrict_row(row, senses_.back(), 0);
        const bool wanted = objective_name_.empty() || objective_name_ == fields_[1];
        if (senses_.back() == relation::free && objective_ == name_table::absent && wanted) { objective_ = row; }
    }

    [[nodiscard]] std::uint32_t row_named(std::string_view name) const {
        rows_.prefetch_names_ahead(in_.rest());
        const std::uint32_t row = rows_.find(name);
        if (row == name_table::absent) { in_.fail("a row of the ROWS section", cited(name)); }
        return row;
    }

    void read_column() {
        require_fields(size_ == 3 || size_ == 5, "a column and one or two pairs of a row and a number");
        if (is_keyword(fields_[1], "'marker'") || (is_keyword(fields_[1], "marker") && !is_number(fields_[2]))) {
            integer_ = is_any_keyword(fields_[2], {"'intorg'", "intorg"});
            if (!integer_ && !is_any_keyword(fields_[2], {"'intend'", "intend"})) {
                in_.fail("'INTORG' or 'INTEND'", cited(fields_[2]));
            }
            return;
        }
        if (fields_[0] != column_name_) {
            column_name_ = fields_[0];
            column_ = model_.column_named(in_, column_name_);
            if (column_ != bounded_.size()) {
                in_.fail("a column's lines side by side", join({cited(column_name_), " again"}));
            }
            bounded_.push_back(false);
            model_.columns[column_].integer = integer_;
        }
        for (std::size_t k = 1; k < size_; k += 2) {
            const std::uint32_t row = row_named(fields_[k]);
            if (std::exchange(last_column_[row], column_) == column_) {
                in_.fail("one coefficient for a column in a row", join({"a second one in ", cited(fields_[k])}));
            }
            const io::decimal value = in_.to_number(fields_[k + 1], "a coefficient");
            if (row == objective_) {
                model_.cost.set(column_, value);
            } else if (senses_[row] != relation::free) {
                model_.add_entry(in_, row, column_, value);
            }
        }
    }

    /// Readers differ on a second set of right sides, ranges or bounds, so it is refused.
    void require_one_set(std::string_view name) {
        std::string_view& first = sets_[static_cast<std::size_t>(section_) - static_cast<std::size_t>(section::rhs)];
        first = first.empty() ? name : first;
        if (name != first) { in_.fail(join({"only the set ", cited(first)}), cited(name)); }
    }

    void read_sides() {
        require_fields(size_ >= 2 && size_ <= 5, "a set's name and one or two pairs of a row and a number");
        if (size_ % 2 == 1) { require_one_set(fields_[0]); }
        const bool range = section_ == section::ranges;
        sides_seen_.resize(2 * senses_.size());
        for (std::size_t k = size_ % 2; k < size_; k += 2) {
            const std::uint32_t row = row_named(fields_[k]);
            const io::decimal value = in_.to_number(fields_[k + 1], range ? "a range" : "a right side");
            auto seen = sides_seen_[2 * std::size_t{row} + (range ? 1 : 0)];
            if (seen) { in_.fail("one value for a row", join({"a second one for ", cited(fields_[k])})); }
            seen = true;
            if (range) {
                ranges_.emplace_back(row, value);
            } else if (row == objective_) {
                model_.constant = -value;
            } else {
                model_.restrict_row(row, senses_[row], value);
            }
        }
    }

    void read_bound() {
        const std::string_view type = fields_[0];
        const bool valued = is_any_keyword(type, {"up", "lo", "fx", "li", "ui", "sc", "si"});
        if (!valued && !is_any_keyword(type, {"bv", "fr", "mi", "pl"})) { in_.fail("a type of bound", cited(type)); }
        require_fields(size_ >= (valued ? 3U : 2U) && size_ <= 4, "a bound's type, set, column and value");
        const bool has_set =
            size_ == 4 || (!valued && size_ == 3 &&
                           (!is_number(fields_[2]) || model_.column_names.find(fields_[2]) != name_table::absent));
        if (has_set) { require_one_set(fields_[1]); }
        const std::string_view name = fields_[has_set ? 2 : 1];
        const std::uint32_t column = model_.column_names.find(name);
        if (column == name_table::absent) { in_.fail("a column of the COLUMNS section", cited(name)); }
        bounded_[column] = true;
        std::optional<io::decimal> value;
        if (valued && !is_infinity(fields_[size_ - 1])) { value = in_.to_number(fields_[size_ - 1], "a bound"); }
        if (is_any_keyword(type, {"lo", "li", "fx", "fr", "mi"})) { model_.set_lower(column, value); }
        if (is_any_keyword(type, {"up", "ui", "fx", "fr", "pl"})) { model_.set_upper(column, value); }
        // For some readers a negative upper bound lifts the lower one of 0, and for others it leaves no value.
        if (value && value->sign() < 0 && model_.column_lower[column] == 0 && is_any_keyword(type, {"up", "ui"})) {
            model_.set_lower(column, std::nullopt);
        }
        if (is_any_keyword(type, {"li", "ui"})) { model_.columns[column].integer = true; }
        if (is_any_keyword(type, {"sc", "si"})) { model_.columns[column].semi_continuous = true; }
        if (is_keyword(type, "bv")) { model_.make_binary(column); }
    }

    void finish() {
        if (!objective_name_.empty() && objective_ == name_table::absent) {
            in_.fail(join({"the objective row ", cited(objective_name_)}), "none");
        }
        for (std::uint32_t column = 0; column < bounded_.size(); ++column) {
            if (model_.columns[column].integer && !bounded_[column]) { model_.make_binary(column); }
        }
        for (const auto& [row, range] : ranges_) {
            const io::decimal width = range.sign() < 0 ? -range : range;
            if (senses_[row] == relation::at_least || (senses_[row] == relation::equal && range.sign() > 0)) {
                model_.restrict_row(row, relation::at_most, model_.row_lower[row] + width);
            } else if (senses_[row] != relation::free) {
                model_.restrict_row(row, relation::at_least, model_.row_upper[row] - width);
            }
        }
        in_.next_line();
        if (in_.next_token("*")) { in_.fail("nothing after ENDATA"); }
    }

    scanner in_;
    const char* text_begin_ = in_.rest().data();
    bool fixed_;
    linear_model model_;
    section section_ = section::start;
    std::array<std::string_view, 6> fields_{};
    std::size_t size_ = 0;
    name_table rows_;
    std::vector<relation> senses_;
    std::vector<std::uint32_t> last_column_;  // by row
    std::vector<bool> bounded_;
    std::vector<bool> sides_seen_;
    std::vector<std::pair<std::uint32_t, io::decimal>> ranges_;
    std::array<std::string_view, 3> sets_{};
    std::string_view objective_name_;
    std::string_view column_name_;
    std::uint32_t objective_ = name_table::absent;
    std::uint32_t column_ = 0;
    bool integer_ = false;
    bool has_rows_ = false;
};

/// Free MPS, or fixed MPS where only that fits. `in` must hold the whole text.
[[nodiscard]] inline linear_model read_mps(const scanner& in) {
    try {
        return mps_reader(in, false).read();
    } catch (const syntax_error& as_free) {
        try {
            return mps_reader(in, true).read();
        } catch (const syntax_error& as_fixed) { throw as_fixed.line > as_free.line ? as_fixed : as_free; }
    }
}
}  // namespace dualcover::detail
