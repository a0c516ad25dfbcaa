#pragma once
#include <cstdint>
#include <dualcover/io/solution/values.hpp>
#include <dualcover/io/solution/variables.hpp>
#include <dualcover/io/text/scanner.hpp>
#include <string_view>
#include <vector>

namespace dualcover::detail {
/// A name and its value as a solution file has them.
struct stated_value {
    std::string name;
    io::decimal value;
    std::uint64_t line;
};

/// A solution while it is read: what the readers of all its formats share.
class solution_draft {
public:
    solution_draft(scanner& text, const io::instance& problem, bool is_lenient)
        : in(text), file(problem), lookup(index_of_variables(problem)), lenient(is_lenient), seen_(problem.items()) {
        result.values = io::decimals(problem.items(), 0);
    }

    [[nodiscard]] bool has_value(std::uint32_t item) const { return seen_[item]; }

    void set(std::uint32_t item, const io::decimal& value, std::uint64_t line) {
        if (seen_[item] && !lenient) { fail_at(line, "each item once", cited(file.item_name(item)) + " again"); }
        seen_[item] = true;
        result.values.set(item, value);
    }

    [[nodiscard]] std::uint32_t item_named(std::string_view name, std::uint64_t line, const char* noun) const {
        if (const std::optional<std::uint32_t> item = lookup.find(name)) { return *item; }
        fail_at(line, join({noun, " of the problem"}),
                join({cited(name), lookup.contains(name) ? ", which names several" : ""}));
    }

    void set(const stated_value& stated) {
        set(item_named(stated.name, stated.line, "a variable"), stated.value, stated.line);
    }

    /// Takes the next word of this line for the value of the variable.
    [[nodiscard]] stated_value value_of(std::string_view name) {
        return {std::string(name), in.number("a value"), in.line()};
    }

    [[nodiscard]] bool line_opens_with(std::string_view text) const {
        return trimmed(in.rest_of_line()).starts_with(text);
    }

    /// Where this line holds the label and then a number, that is the objective.
    void note_objective_after(std::string_view label) {
        const std::string_view line = in.rest_of_line();
        const std::size_t at = line.find(label);
        if (at == std::string_view::npos) { return; }
        std::string_view number = trimmed(line.substr(at + label.size()));
        number = number.substr(0, number.find_first_of(" \t"));
        if (is_number(number)) { result.stated_objective = in.to_number(in.checked(number), "an objective"); }
    }

    /// Whether this line is a comment. An item may be named `c` or `#1`, and then opens none.
    [[nodiscard]] bool at_comment() const {
        const std::string_view line = trimmed(in.rest_of_line());
        const std::string_view first = line.substr(0, line.find_first_of(" \t"));
        const bool states_value = !file.item_names.empty() && is_number(trimmed(line.substr(first.size())));
        const bool marked = first.starts_with('#') || (first == "c" && !states_value);
        return marked && !lookup.contains(first) && !lookup.contains(line);
    }

    /// Moves to the next line that is neither empty nor a comment, which may be this one. False at the end.
    bool next_statement() {
        for (; in.next_token() && at_comment(); in.next_line()) { note_objective_after("Objective value ="); }
        return !in.done();
    }

    /// A file that was cut off must not pass for one with fewer items.
    void require_count(std::uint64_t found, std::uint64_t announced, const char* things) const {
        if (found == announced || lenient) { return; }
        in.fail(join({"the ", std::to_string(announced), " ", things, " of the header"}), std::to_string(found));
    }

    [[noreturn]] void fail_as_unsolved() const {
        in.fail("a solution", "that the solver has none: " + cited(trimmed(in.rest_of_line())));
    }

    [[noreturn]] void fail_at(std::uint64_t line, std::string_view expected, std::string_view found) const {
        throw syntax_error(in.options(), line, expected_found(expected, found));
    }

    scanner& in;
    const io::instance& file;
    const io::item_index lookup;
    const bool lenient;
    io::solution result;

private:
    std::vector<bool> seen_;
};

/// Removes the last word from a line, whose other words may be one name.
inline std::string_view take_last_word(std::string_view& line) {
    const std::string_view last = line.substr(line.find_last_of(" \t") + 1);
    line = trimmed(line.substr(0, line.size() - last.size()));
    return last;
}
}  // namespace dualcover::detail
