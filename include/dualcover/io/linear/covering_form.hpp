#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/linear/helper_columns.hpp>
#include <dualcover/io/linear/linear_model.hpp>
#include <dualcover/io/linear/structure.hpp>
#include <numeric>
#include <vector>

namespace dualcover::detail {
/// Rewrites a linear model as a `cip` or a `packing`, or names the first column or row that is neither.
class covering_form {
public:
    covering_form(linear_model&& model, const io::read_options& options)
        : model_(std::move(model)), options_(options) {}

    [[nodiscard]] io::instance build() {
        file_.format = model_.format;
        file_.constant = model_.constant;
        helper_columns(model_).settle();
        sort_entries_by_row();
        for (std::uint32_t column = 0; column < model_.columns.size(); ++column) { classify(column); }
        objective_direction_ = direction_of_objective();
        for (std::uint32_t row = 0; row < model_.rows.size(); ++row) { fix_by_singleton(row); }
        objective_direction_ = direction_of_objective();
        file_.indices.reserve(model_.entries.size());
        file_.weight.reserve(model_.entries.size());
        place_.assign(model_.columns.size(), name_table::absent);
        for (std::uint32_t row = 0; row < model_.rows.size(); ++row) { fix_by_opposing_row(row); }
        for (std::uint32_t row = 0; row < model_.rows.size(); ++row) { add_row(row); }
        if (direction_ == 0) { direction_ = objective_direction_ < 0 ? -1 : 1; }
        for (const auto& [name, shortfall] : impossible_) { finish_row(name, direction_ > 0 ? shortfall : -shortfall); }
        check_missing_sense();
        add_costs();
        file_.kind = direction_ > 0 ? io::problem_kind::cip : io::problem_kind::packing;
        file_.negated = model_.maximise == (direction_ > 0);
        file_.item_names = model_.column_names.release();
        file_.slacks = std::move(model_.slacks);
        file_.notes = model_.notes.texts();
        return std::move(file_);
    }

private:
    struct term {
        std::uint32_t column;
        io::decimal coefficient;
    };

    [[noreturn]] void refuse_column(std::uint32_t column, std::string_view why) const {
        const std::string cause = join({"not a 0-1 covering program: column ", cited(model_.column_name(column)), why});
        throw syntax_error(options_, model_.columns[column].line, cause);
    }

    [[nodiscard]] std::string row_name(std::uint32_t row) const {
        return model_.row_names[row].empty() ? std::to_string(row + 1) : std::string(model_.row_names[row]);
    }

    [[noreturn]] void refuse_row(std::uint32_t row, std::string_view why) const {
        const std::string name = model_.row_names[row].empty() ? row_name(row) : cited(row_name(row));
        const char* const noun = model_.format == io::format::wcnf ? "hard clause " : "row ";
        throw syntax_error(options_, model_.rows[row].line, join({"not a 0-1 covering program: ", noun, name, why}));
    }

    void sort_entries_by_row() {
        starts_.assign(model_.rows.size() + 1, 0);
        for (const auto& entry : model_.entries) { ++starts_[entry.row + 1]; }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        const auto by_row = [](const auto& a, const auto& b) { return a.row < b.row; };
        if (std::is_sorted(model_.entries.begin(), model_.entries.end(), by_row)) { return; }
        std::vector<std::size_t> next = starts_;
        std::vector<linear_model::entry> entries(model_.entries.size());
        io::decimals coefficients(entries.size(), 0);
        for (std::size_t k = 0; k < entries.size(); ++k) {
            const std::size_t to = next[model_.entries[k].row]++;
            entries[to] = model_.entries[k];
            coefficients.set(to, model_.coefficients[k]);
        }
        model_.entries = std::move(entries);
        model_.coefficients = std::move(coefficients);
    }

    /// Afterwards a column is 0-1, or fixed at its lower bound.
    void classify(std::uint32_t column) {
        const interval range = model_.column_range(column);
        const linear_model::column& traits = model_.columns[column];
        const auto impossible = [&] {
            impossible_.emplace_back(join({"the bounds of ", model_.column_name(column)}), 1);
        };
        fixed_.push_back(range.is_point());
        if (traits.semi_continuous) { refuse_column(column, " is semi-continuous"); }
        if (range.is_point()) {
            if (traits.integer && range.lower->exponent() < 0) { impossible(); }
            return;
        }
        if (range.is_empty()) {
            impossible();
            fix(column, 0);
            return;
        }
        if (!traits.integer) { refuse_column(column, " is continuous"); }
        if (!range.lower || *range.lower <= -1) {
            refuse_column(column, " is a general integer, as it may be negative");
        }
        if (!range.upper || *range.upper >= 2) { refuse_column(column, " is a general integer, as it may exceed 1"); }
        if (!range.holds(0) && !range.holds(1)) { impossible(); }
        if (!range.holds(0) || !range.holds(1)) { fix(column, range.holds(1) ? 1 : 0); }
    }

    void fix(std::uint32_t column, int value) {
        fixed_[column] = true;
        model_.column_lower.set(column, value);
    }

    /// A row of one variable fixes it, unless the row can stay as it is. OPB has no other way to say so.
    void fix_by_singleton(std::uint32_t row) {
        if (starts_[row + 1] - starts_[row] != 1) { return; }
        const std::uint32_t column = model_.entries[starts_[row]].column;
        const interval range = model_.row_range(row);
        const bool one = range.holds(model_.coefficients[starts_[row]]);
        if (fixed_[column] || range.holds(0) == one) { return; }
        if ((range.lower && range.upper) || objective_direction_ != (one ? 1 : -1)) { fix(column, one ? 1 : 0); }
    }

    /// A row that pulls against the objective is no obstacle if it leaves no choice, as a + b = 0 in a covering.
    void fix_by_opposing_row(std::uint32_t row) {
        if (objective_direction_ == 0 || starts_[row] == starts_[row + 1]) { return; }
        const int sign = model_.coefficients[starts_[row]].sign();
        const bool from_above = sign == objective_direction_;
        if (!(from_above ? model_.rows[row].has_upper : model_.rows[row].has_lower)) { return; }
        const int value = objective_direction_ > 0 ? 0 : 1;
        io::decimal sum = gather(row);
        for (const term& t : terms_) {
            if (t.coefficient.sign() != sign) { return; }
            if (value == 1) { sum = sum + t.coefficient; }
        }
        if (sum != (from_above ? model_.row_upper : model_.row_lower)[row]) { return; }
        for (const term& t : terms_) { fix(t.column, value); }
    }

    [[nodiscard]] int cost_sign(std::uint32_t column) const {
        return fixed_[column] ? 0 : model_.cost[column].sign() * (model_.maximise ? -1 : 1);
    }

    /// 1 where every item costs, -1 where every item pays, 0 where the rows must decide.
    [[nodiscard]] int direction_of_objective() const {
        bool costs = false;
        bool pays = false;
        for (std::uint32_t column = 0; column < model_.columns.size(); ++column) {
            costs = costs || cost_sign(column) > 0;
            pays = pays || cost_sign(column) < 0;
        }
        return static_cast<int>(costs) - static_cast<int>(pays);
    }

    /// Fills terms_ with the row's free columns, each once, and returns what the fixed ones add.
    io::decimal gather(std::uint32_t row) {
        io::decimal settled;
        terms_.clear();
        for (std::size_t k = starts_[row]; k < starts_[row + 1]; ++k) {
            if (k + 16 < model_.entries.size()) { DUALCOVER_PREFETCH(&place_[model_.entries[k + 16].column]); }
            const std::uint32_t column = model_.entries[k].column;
            if (fixed_[column]) {
                settled = settled + model_.coefficients[k] * model_.column_lower[column];
            } else if (const std::uint32_t at = place_[column]; at < terms_.size() && terms_[at].column == column) {
                terms_[at].coefficient = terms_[at].coefficient + model_.coefficients[k];
            } else {
                place_[column] = static_cast<std::uint32_t>(terms_.size());
                terms_.push_back({column, model_.coefficients[k]});
            }
        }
        std::erase_if(terms_, [](const term& t) { return t.coefficient.sign() == 0; });
        return settled;
    }

    void add_row(std::uint32_t row) {
        const interval range = model_.row_range(row);
        const io::decimal settled = gather(row);
        io::decimal::total least(settled);
        io::decimal::total most(settled);
        for (const term& t : terms_) { (t.coefficient.sign() < 0 ? least : most) += t.coefficient; }
        const bool lower_binds = range.lower && least < *range.lower;
        const bool upper_binds = range.upper && most > *range.upper;
        if (!lower_binds && !upper_binds) { return; }
        if (terms_.empty()) {
            impossible_.emplace_back(row_name(row), lower_binds ? *range.lower - settled : settled - *range.upper);
            return;
        }
        if (lower_binds && upper_binds) {
            refuse_row(row, range.is_point() ? " is an equality" : " is limited from both sides");
        }
        const int sign = terms_[0].coefficient.sign();
        for (const term& t : terms_) {
            if (t.coefficient.sign() == sign) { continue; }
            refuse_row(row, join({" has mixed signs, at ", cited(model_.column_name(terms_[0].column)), " and ",
                                  cited(model_.column_name(t.column))}));
        }
        require_direction(row, lower_binds ? sign : -sign);
        for (const term& t : terms_) {
            file_.indices.push_back(t.column);
            file_.weight.push_back(sign > 0 ? t.coefficient : -t.coefficient);
        }
        const io::decimal side = *(lower_binds ? range.lower : range.upper) - settled;
        finish_row(row_name(row), sign > 0 ? side : -side);
    }

    /// All rows must pull one way. Of two that differ, the one that pulls against the objective is at fault.
    void require_direction(std::uint32_t row, int direction) {
        if (direction_ == 0) {
            direction_ = direction;
            first_row_ = row;
        }
        if (direction == direction_) { return; }
        const bool first_is_wrong = direction == objective_direction_;
        refuse_row(first_is_wrong ? first_row_ : row, (first_is_wrong ? direction_ : direction) > 0
                                                          ? " is a covering row (>=) in a model that packs"
                                                          : " is a packing row (<=) in a model that covers");
    }

    /// GLPK writes no sense into MPS, so its knapsacks look like minima that take nothing.
    void check_missing_sense() {
        if (model_.states_sense || objective_direction_ <= 0) { return; }
        if (direction_ < 0) {
            refuse_row(first_row_,
                       " is a packing row (<=), but the file states no sense and so minimises; for a maximum put the "
                       "line 'OBJSENSE MAX' before ROWS");
        }
        for (std::uint32_t row = 0; file_.demand.empty() && row < model_.rows.size(); ++row) {
            if (!model_.rows[row].has_upper || model_.rows[row].has_lower) { continue; }
            model_.notes.add(model_.rows[row].line, row_name(row),
                             "always holds, and the file states no sense, so it is minimised by taking nothing");
        }
    }

    void finish_row(std::string_view name, const io::decimal& side) {
        file_.offsets.push_back(file_.indices.size());
        file_.demand.push_back(side);
        file_.row_names.push_back(name);
    }

    /// An item that the objective pulls the same way as the rows is settled: taken in a covering, left in a packing.
    void add_costs() {
        file_.cost.reserve(model_.columns.size());
        for (std::uint32_t column = 0; column < model_.columns.size(); ++column) {
            const io::decimal cost = model_.cost[column];
            const bool by_sign = cost_sign(column) == -direction_;
            if (by_sign) {
                fix(column, direction_ > 0 ? 1 : 0);
                model_.note_column(column, direction_ > 0 ? "improves the objective and breaks no row, so it is 1"
                                                          : "worsens the objective and helps no row, so it is 0");
            }
            file_.cost.push_back(fixed_[column] ? 0 : cost.sign() < 0 ? -cost : cost);
            if (fixed_[column]) {
                const io::decimal value = model_.column_lower[column];
                file_.fixed.push_back({column, value, cost, by_sign || model_.columns[column].indifferent});
                file_.constant = file_.constant + cost * value;
            }
        }
    }

    linear_model model_;
    const io::read_options& options_;
    io::instance file_;
    int objective_direction_ = 0;
    int direction_ = 0;            // of the rows: 1 covers, -1 packs
    std::uint32_t first_row_ = 0;  // which set the direction
    std::vector<std::size_t> starts_;
    std::vector<bool> fixed_;
    std::vector<term> terms_;
    std::vector<std::uint32_t> place_;                             // of a column in terms_, unless stale
    std::vector<std::pair<std::string, io::decimal>> impossible_;  // empty rows, and by how much each is missed
};

/// The model as the most special kind of problem, or row by row under `keep_rows`.
[[nodiscard]] inline io::instance instance_of(linear_model&& model, const io::read_options& options) {
    io::instance file = covering_form(std::move(model), options).build();
    if (!options.keep_rows) { recognise_structure(file); }
    return file;
}
}  // namespace dualcover::detail
