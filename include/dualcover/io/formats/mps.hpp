#pragma once
#include <array>
#include <cstdint>
#include <dualcover/io/formats/mps_bounds.hpp>
#include <dualcover/io/formats/mps_comments.hpp>
#include <dualcover/io/formats/mps_line.hpp>
#include <dualcover/io/linear/linear_model.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace dualcover::detail {
class mps_reader {
public:
    /// Fields are split by blanks, or stand in the classic columns where `fixed`, so that names may hold blanks.
    mps_reader(scanner in, bool fixed) : in_(in), fixed_(fixed) {}

    [[nodiscard]] linear_model read() {
        while (section_ != section::end) {
            line_.open(in_);
            if (in_.peek() == '*' && !star_opens_name()) {
                read_comment();
            } else if (!in_.line_ended() && !read_heading()) {
                read_data();
            }
            if (section_ != section::end && !in_.next_line()) { in_.fail("ENDATA"); }
        }
        finish();
        pass_text_after_end();
        return std::move(model_);
    }

private:
    enum class section : std::uint8_t { start, sense, objective_name, rows, cuts, columns, rhs, ranges, bounds, end };

    static std::optional<section> section_named(std::string_view word) {
        constexpr std::array<std::string_view, 10> names{"name",    "objsense", "objname", "rows",   "usercuts",
                                                         "columns", "rhs",      "ranges",  "bounds", "endata"};
        for (std::size_t k = 0; k < names.size(); ++k) {
            if (is_keyword(word, names[k])) { return static_cast<section>(k); }
        }
        if (is_any_keyword(word, {"lazycons", "delayedrows"})) { return section::rows; }
        if (is_keyword(word, "modelcuts")) { return section::cuts; }
        return is_keyword(word, "objsens") ? std::optional(section::sense) : std::nullopt;
    }

    [[nodiscard]] bool is_row(std::string_view name) const { return rows_.find(name) != name_table::absent; }

    /// Only a star in the first position opens a comment: Xpress names its right sides *RHS*. People indent their
    /// comments too, so a line that cannot be data is still one.
    [[nodiscard]] bool star_opens_name() const {
        if (line_.indent() == 0 || section_ < section::columns || section_ > section::ranges) { return false; }
        scanner ahead = in_;
        const std::string_view first = ahead.word();
        if (first.find_first_not_of('*') == std::string_view::npos && !is_row(first)) {
            return is_row(ahead.word()) && is_mps_number(ahead.word());
        }
        while (!ahead.line_ended()) {
            if (const std::string_view word = ahead.word(); is_mps_number(word) || word == "'MARKER'") { return true; }
        }
        return false;
    }

    void read_comment() {
        const std::string_view comment = in_.rest_of_line();
        if (section_ < section::rows) {
            comments_.read(in_.line(), comment);
        } else if (line_.indent() > 0 || comment.starts_with("*RHS*")) {
            model_.notes.add(in_.line(), comment, "is taken for a comment");
        }
    }

    /// Splits the line into fields. Data may start in the first column and a heading may be indented, so a heading
    /// is known by standing alone, or by coming before the rows.
    bool read_heading() {
        const bool indented = line_.indent() > 0;
        const std::string_view first = in_.word();
        const bool alone = in_.line_ended();
        const bool early = section_ < section::rows;
        const std::optional<section> named = alone || early || !indented ? section_named(first) : std::nullopt;
        if (named && (alone || early || (*named == section::sense && words_left() == 1))) {
            if (*named > section::rows && section_ < section::rows && !has_rows_) { in_.fail("ROWS", cited(first)); }
            has_rows_ = has_rows_ || *named == section::rows;
            section_ = *named;
            if (alone || section_ == section::start) { return true; }
        } else {
            if ((alone && section_ != section::sense && section_ != section::objective_name) ||
                section_ == section::start ||
                (!indented && is_any_keyword(first, {"qsection", "qcmatrix", "csection"}))) {
                in_.fail("a section of a linear model (ROWS, COLUMNS, RHS, RANGES, BOUNDS, ENDATA) or a full line",
                         cited(first));
            }
            line_.push_back(first);
        }
        if (fixed_ && section_ >= section::rows) {
            line_.split_at_columns(in_);
        } else {
            line_.split_at_blanks(in_, [&](std::string_view word) { return is_row(word) || model_.has_column(word); });
        }
        return false;
    }

    [[nodiscard]] std::size_t words_left() const {
        std::size_t count = 0;
        for (scanner ahead = in_; !ahead.word().empty();) { ++count; }
        return count;
    }

    void read_data() {
        switch (section_) {
            case section::sense:
                model_.maximise = means_maximum(line_[0]);
                model_.states_sense = true;
                if (line_.size() != 1 || (!model_.maximise && !means_minimum(line_[0]))) {
                    in_.fail("MIN or MAX", cited(line_[0]));
                }
                break;
            case section::objective_name:
                objective_name_ = line_[0];
                break;
            case section::rows:
            case section::cuts:
                read_row();
                break;
            case section::columns:
                read_column();
                break;
            case section::bounds:
                bounds_.read(line_);
                break;
            default:
                read_sides();
        }
    }

    void read_row() {
        line_.require(in_, line_.size() == 2, "a row's type and name");
        const std::string_view name = line_[1];
        const std::size_t type = line_[0].size() == 1 ? std::string_view("glen").find(to_lower(line_[0][0])) : 4;
        if (type > 3) { in_.fail("a row type N, G, L or E", cited(line_[0])); }
        if (rows_.add(name) != senses_.size()) { in_.fail("a new row name", cited(name)); }
        const std::uint32_t row = model_.add_row(in_, name);
        senses_.push_back(section_ == section::cuts ? relation::free : static_cast<relation>(type));
        last_column_.push_back(name_table::absent);
        model_.restrict_row(row, senses_.back(), 0);
        if (senses_.back() != relation::free) { return; }
        if (section_ == section::cuts) {
            model_.notes.add(in_.line(), name, "is a user cut and is left out, as it may exclude no solution");
        } else if (objective_ == name_table::absent && (objective_name_.empty() || objective_name_ == name)) {
            objective_ = row;
        } else {
            model_.notes.add(in_.line(), name, "is an N row beside the objective and is left out");
        }
    }

    [[nodiscard]] std::uint32_t row_named(std::string_view name) const {
        rows_.prefetch_names_ahead(in_.rest());
        const std::uint32_t row = rows_.find(name);
        if (row == name_table::absent) { in_.fail("a row of the ROWS section", cited(name)); }
        return row;
    }

    void read_column() {
        // In fixed MPS a line whose first name field, up to position 12, is blank goes on with the last column.
        const bool continued = line_.size() % 2 == 0 && line_.indent() >= 12 && !column_name_.empty();
        const std::size_t first_pair = continued ? 0 : 1;
        line_.require(in_, line_.size() == first_pair + 2 || line_.size() == first_pair + 4,
                      "a column and one or two pairs of a row and a number");
        if (!continued && read_marker()) { return; }
        if (!continued && line_[0] != column_name_) { open_column(line_[0]); }
        for (std::size_t k = first_pair; k < line_.size(); k += 2) {
            const std::uint32_t row = row_named(line_[k]);
            if (std::exchange(last_column_[row], column_) == column_) {
                in_.fail("one coefficient for a column in a row", join({"a second one in ", cited(line_[k])}));
            }
            const io::decimal value = mps_number(in_, line_[k + 1], "a coefficient");
            if (row == objective_) {
                model_.cost.set(column_, value);
            } else if (senses_[row] != relation::free) {
                model_.add_entry(in_, row, column_, value);
            }
        }
    }

    bool read_marker() {
        if (!is_keyword(line_[1], "'marker'") && (!is_keyword(line_[1], "marker") || is_number(line_[2]))) {
            return false;
        }
        integer_ = is_any_keyword(line_[2], {"'intorg'", "intorg"});
        if (!integer_ && !is_any_keyword(line_[2], {"'intend'", "intend"})) {
            in_.fail("'INTORG' or 'INTEND'", cited(line_[2]));
        }
        return true;
    }

    void open_column(std::string_view name) {
        column_name_ = name;
        const std::size_t known = model_.columns.size();
        column_ = model_.column_named(in_, name);
        if (column_ != known) { in_.fail("a column's lines side by side", join({cited(name), " again"})); }
        model_.columns[column_].integer = integer_;
        if (name[0] == '*') { model_.note_column(column_, "is a column, as only a star in front opens a comment"); }
    }

    void read_sides() {
        line_.require(in_, line_.size() >= 2 && line_.size() <= 5,
                      "a set's name and one or two pairs of a row and a number");
        const bool range = section_ == section::ranges;
        if (line_.size() % 2 == 1) { require_one_set(in_, range ? range_set_ : side_set_, line_[0]); }
        sides_seen_.resize(2 * senses_.size());
        for (std::size_t k = line_.size() % 2; k < line_.size(); k += 2) {
            const std::uint32_t row = row_named(line_[k]);
            const limit_value side = mps_limit(in_, line_[k + 1], range ? "a range" : "a right side");
            auto seen = sides_seen_[2 * std::size_t{row} + (range ? 1 : 0)];
            if (seen) { in_.fail("one value for a row", join({"a second one for ", cited(line_[k])})); }
            seen = true;
            if (range) {
                ranges_.emplace_back(row, side);
            } else if (row == objective_) {
                model_.constant = -mps_number(in_, line_[k + 1], "a finite constant");
            } else if (side.value) {
                model_.restrict_row(row, senses_[row], *side.value);
            } else if (senses_[row] != relation::free) {
                side.require_reachable(in_, std::exchange(senses_[row], relation::free));
                model_.set_row_range(row, {});
            }
        }
    }

    void finish() {
        if (!objective_name_.empty() && objective_ == name_table::absent) {
            in_.fail(join({"the objective row ", cited(objective_name_)}), "none");
        }
        bounds_.finish();
        for (const auto& [row, range] : ranges_) {
            if (senses_[row] == relation::free) { continue; }
            const bool upwards = senses_[row] == relation::equal ? !range.negative : senses_[row] == relation::at_least;
            const io::decimal side = (upwards ? model_.row_lower : model_.row_upper)[row];
            std::optional<io::decimal> other;
            if (range.value) { other = upwards == range.negative ? side - *range.value : side + *range.value; }
            model_.set_row_range(row, upwards ? interval{side, other} : interval{other, side});
        }
        comments_.apply_to(model_);
    }

    /// Solvers stop at ENDATA, except that some keep a quadratic objective there.
    void pass_text_after_end() {
        if (!in_.next_line() || !in_.next_token("*")) { return; }
        model_.notes.add(in_.line(), in_.rest_of_line(), "follows ENDATA and is not read");
        do {
            const std::string_view line = in_.rest_of_line();
            if (is_any_keyword(line.substr(0, line.find_first_of(" \t\r")), {"qmatrix", "quadobj", "qsection"})) {
                in_.fail("a linear model");
            }
        } while (in_.next_line() && in_.next_token());
    }

    scanner in_;
    bool fixed_;
    linear_model model_{.states_sense = false};
    section section_ = section::start;
    mps_line line_;
    mps_comments comments_;
    mps_bounds bounds_{in_, model_};
    name_table rows_;
    std::vector<relation> senses_;
    std::vector<std::uint32_t> last_column_;  // by row
    std::vector<bool> sides_seen_;
    std::vector<std::pair<std::uint32_t, limit_value>> ranges_;
    std::string_view side_set_;
    std::string_view range_set_;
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
