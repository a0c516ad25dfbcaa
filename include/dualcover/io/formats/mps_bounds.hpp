#pragma once
#include <cstdint>
#include <dualcover/io/formats/mps_line.hpp>
#include <dualcover/io/linear/linear_model.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace dualcover::detail {
/// The BOUNDS section of an MPS file.
class mps_bounds {
public:
    mps_bounds(const scanner& in, linear_model& model) : in_(in), model_(model) {}

    void read(const mps_line& line) {
        const std::string_view type = line[0];
        const std::size_t size = line.size();
        const bool valued = is_any_keyword(type, {"up", "lo", "fx", "li", "ui", "sc", "si"});
        if (!valued && !is_any_keyword(type, {"bv", "fr", "mi", "pl"})) { in_.fail("a type of bound", cited(type)); }
        line.require(in_, size >= (valued ? 3U : 2U) && size <= 4, "a bound's type, set, column and value");
        const bool has_set = size == 4 || (!valued && size == 3 && (!is_number(line[2]) || model_.has_column(line[2])));
        if (has_set) { require_one_set(in_, set_, line[1]); }
        const limit_value side = valued ? mps_limit(in_, line[size - 1], "a bound") : limit_value{std::nullopt, false};
        const std::uint32_t column = bounded_column(line[has_set ? 2 : 1]);
        given_[column].any = true;
        const bool lower = is_any_keyword(type, {"lo", "li", "fx", "fr", "mi"});
        const bool upper = is_any_keyword(type, {"up", "ui", "fx", "fr", "pl"});
        if (valued && lower) { side.require_reachable(in_, relation::at_least); }
        if (valued && upper) { side.require_reachable(in_, relation::at_most); }
        if (lower) { set_lower(column, side.value); }
        if (upper) { set_upper(column, side.value); }
        if (is_any_keyword(type, {"li", "ui"})) { model_.columns[column].integer = true; }
        if (is_any_keyword(type, {"sc", "si"})) { model_.columns[column].semi_continuous = true; }
        if (is_keyword(type, "bv")) { model_.make_binary(column); }
    }

    /// An integer column without bounds is 0-1.
    void finish() {
        given_.resize(model_.columns.size());
        for (std::uint32_t column = 0; column < given_.size(); ++column) {
            if (model_.columns[column].integer && !given_[column].any) { model_.make_binary(column); }
        }
    }

private:
    struct given_bounds {
        bool lower = false;
        bool upper = false;
        bool any = false;
    };

    /// A bound declares a column that has no coefficient. That is also what a misspelt name looks like.
    std::uint32_t bounded_column(std::string_view name) {
        const std::size_t known = model_.columns.size();
        const std::uint32_t column = model_.column_named(in_, name);
        given_.resize(model_.columns.size());
        if (column < known) { return column; }
        if (name == set_) { in_.fail("a column after the name of the set", cited(name)); }
        model_.note_column(column, "has a bound, but no coefficient");
        return column;
    }

    void set_lower(std::uint32_t column, const std::optional<io::decimal>& value) {
        const bool repeated = std::exchange(given_[column].lower, true) && model_.columns[column].has_lower;
        if (repeated && (!value || *value < model_.column_lower[column])) { note_looser_bound(column); }
        model_.set_lower(column, value);
    }

    void set_upper(std::uint32_t column, const std::optional<io::decimal>& value) {
        const bool repeated = std::exchange(given_[column].upper, true) && model_.columns[column].has_upper;
        if (repeated && (!value || *value > model_.column_upper[column])) { note_looser_bound(column); }
        model_.set_upper(column, value);
        // For some readers a negative upper bound lifts the lower one of 0, and for others it leaves no value.
        if (value && value->sign() < 0 && model_.column_lower[column] == 0) { model_.set_lower(column, std::nullopt); }
    }

    void note_looser_bound(std::uint32_t column) {
        model_.notes.add(in_.line(), model_.column_names[column], "gets a bound that replaces a tighter one");
    }

    const scanner& in_;
    linear_model& model_;
    std::string_view set_;
    std::vector<given_bounds> given_;
};
}  // namespace dualcover::detail
