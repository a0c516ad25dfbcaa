#pragma once
#include <cstdint>
#include <dualcover/io/formats/lp_tokens.hpp>
#include <optional>
#include <vector>

namespace dualcover::detail {
/// The CPLEX LP format. The scanner must hold the whole text.
class lp_reader {
public:
    explicit lp_reader(const scanner& in) : next_(in) {}

    [[nodiscard]] linear_model read() {
        if (next_.kind != lp_word::minimise && next_.kind != lp_word::maximise) { next_.fail("Minimize or Maximize"); }
        model_.maximise = next_.kind == lp_word::maximise;
        next_.advance();
        if (next_.kind == lp_word::label) { next_.advance(); }
        model_.constant = read_sum(objective);
        if (!next_.at_section()) { next_.fail("a sign or 'Subject To'"); }
        while (next_.kind != lp_word::end) { read_section(); }
        next_.advance();
        if (next_.kind != lp_word::end_of_file) { next_.fail("nothing after End"); }
        for (const std::uint32_t column : binaries_) { restrict_to_binary(column); }
        return std::move(model_);
    }

private:
    static constexpr std::uint32_t objective = name_table::absent;

    /// A number, or an infinity of this sign.
    struct limit {
        std::optional<io::decimal> value;
        bool negative;
    };

    void read_section() {
        const lp_word section = next_.kind;
        if (section == lp_word::end_of_file || section <= lp_word::maximise) { next_.fail("a further section or End"); }
        for (next_.advance(); !next_.at_section();) {
            if (section == lp_word::subject_to) {
                read_row();
            } else if (section == lp_word::bounds) {
                read_bound();
            } else if (section == lp_word::sos) {
                next_.fail("no special ordered set in a 0-1 covering program");
            } else {
                const std::uint32_t column = take_column();
                linear_model::column& traits = model_.columns[column];
                (section == lp_word::semi_continuous ? traits.semi_continuous : traits.integer) = true;
                if (section == lp_word::binaries) { binaries_.push_back(column); }
            }
        }
    }

    /// A binary variable keeps tighter bounds.
    void restrict_to_binary(std::uint32_t column) {
        const interval range = model_.column_range(column);
        if (!range.lower || *range.lower < 0) { model_.set_lower(column, 0); }
        if (!range.upper || *range.upper > 1) { model_.set_upper(column, 1); }
    }

    std::uint32_t take_column() {
        if (next_.kind != lp_word::name) { next_.fail("a variable"); }
        const std::uint32_t column = model_.column_named(next_.in(), next_.text);
        next_.advance();
        return column;
    }

    /// Whether the signs that come next make a minus.
    bool take_signs() {
        bool negative = false;
        for (; next_.kind == lp_word::sign; next_.advance()) { negative = negative != (next_.text == "-"); }
        return negative;
    }

    io::decimal take_number() {
        if (next_.kind != lp_word::number) { next_.fail("a number"); }
        io::decimal value = next_.in().to_number(next_.text, "a number");
        next_.advance();
        return value;
    }

    limit take_limit() {
        const bool negative = take_signs();
        if (next_.kind == lp_word::name && is_infinity(next_.text)) {
            next_.advance();
            return {std::nullopt, negative};
        }
        const io::decimal value = take_number();
        return {negative ? -value : value, negative};
    }

    relation take_relation() {
        if (next_.kind != lp_word::relation || next_.text == "<>" || next_.text == "><") {
            next_.fail("a sign, '>=', '<=' or '='");
        }
        const relation sense = contains(next_.text, '>')   ? relation::at_least
                               : contains(next_.text, '<') ? relation::at_most
                                                           : relation::equal;
        next_.advance();
        return sense;
    }

    static relation mirrored(relation sense) {
        return sense == relation::equal ? sense : sense == relation::at_most ? relation::at_least : relation::at_most;
    }

    /// Adds the terms to the row or the objective, and returns the sum of the bare numbers among them.
    io::decimal read_sum(std::uint32_t row) {
        io::decimal constant;
        if (next_.at_section() || next_.kind == lp_word::relation) { return constant; }
        do {
            const bool negative = take_signs();
            const bool has_number = next_.kind == lp_word::number;
            io::decimal value = has_number ? take_number() : 1;
            if (negative) { value = -value; }
            if (has_number && next_.kind != lp_word::name) {
                constant = constant + value;
            } else if (is_infinity(next_.text) || is_keyword(next_.text, "nan")) {
                next_.fail("a finite coefficient");
            } else if (const std::uint32_t column = take_column(); row == objective) {
                model_.add_cost(column, value);
            } else {
                model_.add_entry(next_.in(), row, column, value);
            }
        } while (next_.kind == lp_word::sign);
        return constant;
    }

    /// Whether a number and a relation come next, and then a variable: the left side of "1 <= x + y <= 2".
    [[nodiscard]] bool opens_with_limit() const {
        if (next_.kind == lp_word::name && !is_infinity(next_.text)) { return false; }
        lp_tokens ahead = next_;
        const auto skip = [&](lp_word kind) {
            const bool found = ahead.kind == kind || (kind == lp_word::number && is_infinity(ahead.text));
            if (found) { ahead.advance(); }
            return found;
        };
        skip(lp_word::sign);
        if (!skip(lp_word::number) || !skip(lp_word::relation)) { return false; }
        skip(lp_word::sign);
        return !skip(lp_word::number) || (ahead.kind == lp_word::name && !ahead.opens_line());
    }

    void read_row() {
        const bool named = next_.kind == lp_word::label;
        const std::uint32_t row = model_.add_row(next_.in(), named ? next_.text : std::string_view());
        if (named) { next_.advance(); }
        std::optional<limit> left;
        relation left_sense = relation::free;
        if (opens_with_limit()) {
            left = take_limit();
            left_sense = mirrored(take_relation());
        }
        const io::decimal constant = read_sum(row);
        const auto restrict_by = [&](relation sense, const limit& side) {
            require_reachable(sense, side);
            if (side.value) { model_.restrict_row(row, sense, *side.value - constant); }
        };
        if (left) { restrict_by(left_sense, *left); }
        if (!left || next_.kind == lp_word::relation) {
            const relation sense = take_relation();
            if (left && (sense == relation::equal || sense != mirrored(left_sense))) { next_.fail("a range"); }
            restrict_by(sense, take_limit());
        }
        // "x >= 1 + y >= 1" could be one row or two; a name for the second row settles it.
        if (!next_.opens_line() && !next_.at_section() && next_.kind != lp_word::label) {
            next_.fail("the end of the row after its right side");
        }
    }

    void require_reachable(relation sense, const limit& side) const {
        if (!side.value && sense != (side.negative ? relation::at_least : relation::at_most)) {
            next_.in().fail("a finite limit", "an infinity that nothing meets");
        }
    }

    void read_bound() {
        const auto apply = [&](std::uint32_t column, relation sense, const limit& side) {
            require_reachable(sense, side);
            if (sense != relation::at_most) { model_.set_lower(column, side.value); }
            if (sense != relation::at_least) { model_.set_upper(column, side.value); }
        };
        std::uint32_t column = 0;
        if (next_.kind != lp_word::name || is_infinity(next_.text)) {
            const limit left = take_limit();
            const relation sense = mirrored(take_relation());
            column = take_column();
            apply(column, sense, left);
            if (next_.kind != lp_word::relation) { return; }
        } else {
            column = take_column();
            if (next_.kind == lp_word::name && is_keyword(next_.text, "free")) {
                model_.set_lower(column, std::nullopt);
                model_.set_upper(column, std::nullopt);
                next_.advance();
                return;
            }
        }
        const relation sense = take_relation();
        apply(column, sense, take_limit());
    }

    lp_tokens next_;
    linear_model model_{.format = io::format::lp};
    std::vector<std::uint32_t> binaries_;
};
}  // namespace dualcover::detail
