#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/solution/lists.hpp>
#include <dualcover/io/solution/mip_solvers.hpp>
#include <istream>
#include <optional>
#include <string_view>
#include <utility>

namespace dualcover::detail {
/// Whether a line like `x2 1`, both of whose words name items, is a variable and its value. Nobody lists one item as
/// the variable that it becomes in a model and the next by its number; with the file's own names it is in doubt.
[[nodiscard]] inline bool line_states_value(const solution_draft& draft) {
    std::string_view name = trimmed(draft.in.rest_of_line());
    const std::string_view value = take_last_word(name);
    const std::optional<std::uint32_t> item = draft.lookup.find(name);
    if (!item || is_number(name) || !is_number(value)) { return false; }
    if (draft.file.item_name(*item) != name) { return true; }
    if ((value != "0" && value != "1") || draft.lenient) { return false; }
    throw syntax_error(draft.in.options(), draft.in.line(),
                       join({cited(value), " may be a chosen item (--solution-format list) or the value of ",
                             cited(name), " (--solution-format values)"}));
}

[[nodiscard]] inline bool line_lists_items(const solution_draft& draft) {
    scanner words = draft.in;
    if (draft.lookup.contains(trimmed(words.rest_of_line()))) { return true; }
    while (!words.line_ended()) {
        if (!draft.lookup.contains(words.word())) { return false; }
    }
    return !line_states_value(draft);
}

/// Moves past the opening comments, and tells the format from the line after them.
[[nodiscard]] inline io::solution_format detect_solution_format(solution_draft& draft) {
    using enum io::solution_format;
    const auto opens = [&](std::initializer_list<std::string_view> texts) {
        return std::any_of(texts.begin(), texts.end(),
                           [&](std::string_view text) { return draft.line_opens_with(text); });
    };
    draft.in.next_token();
    if (opens({"Model status", "# Primal solution values", "# Columns"})) { return highs; }
    if (opens({"c Problem:"})) { return glpk; }
    if (!draft.next_statement()) { return draft.result.stated_objective ? values : list; }
    if (draft.result.stated_objective) { return values; }
    if (line_lists_items(draft)) { return list; }

    std::string_view line = trimmed(draft.in.rest_of_line());
    if (line == "Columns") { return highs; }
    if (opens({"Problem:", "s mip ", "s bas ", "s ipt "})) { return glpk; }
    if (line.find(" - objective value") != std::string_view::npos) { return cbc; }
    if (opens({"solution status:", "objective value:", "no solution available", "=obj=", "=infeas="})) {
        return values;
    }
    if (opens({"s vc "})) { return pace; }
    const bool ends_in_number = is_number(take_last_word(line));
    if (opens({"s ", "o ", "v "}) && !draft.lookup.contains(line)) { return literals; }
    return ends_in_number && !line.empty() && !is_number(line.substr(0, line.find_first_of(" \t"))) ? values : list;
}

/// A list that nobody has called one may be PACE's, under its count.
inline void read_presumed_list(solution_draft& draft) {
    const std::string_view line = trimmed(draft.in.rest_of_line());
    if (!draft.file.item_names.empty() || line.empty() || !std::all_of(line.begin(), line.end(), is_digit)) {
        read_listed_items(draft);
    } else if (is_answered_under_a_count(draft.file) && draft.in.options().name.ends_with(".sol") && !draft.lenient) {
        draft.result.format = io::solution_format::pace;
        read_pace_solution(draft);
    } else {
        read_list_or_counted_list(draft);
    }
}
}  // namespace dualcover::detail

namespace dualcover::io {
/// Reads a solution of the problem in `file`, in any `solution_format`. Items may have their own names or those that
/// `write` gives them. Time and memory are linear in the stream's length and the number of items.
/// Throws invalid_input, as "name:line: expected ..., found ...", for anything that it cannot read for certain.
[[nodiscard]] inline solution read_solution(std::istream& stream, const instance& file,
                                            const solution_read_options& options = {}) {
    const read_options reading{.name = options.name, .limits = options.limits};
    detail::text_input text(stream, reading);
    detail::scanner in(text, reading);
    detail::solution_draft draft(in, file, options.lenient);
    in.next_token();
    draft.result.format = options.format ? *options.format : detail::detect_solution_format(draft);
    switch (draft.result.format) {
        case solution_format::list:
            if (options.format) {
                detail::read_listed_items(draft);
            } else {
                detail::read_presumed_list(draft);
            }
            break;
        case solution_format::pace:
            detail::read_pace_solution(draft);
            break;
        case solution_format::values:
            detail::read_named_values(draft);
            break;
        case solution_format::highs:
            detail::read_highs_solution(draft);
            break;
        case solution_format::glpk:
            detail::read_glpk_solution(draft);
            break;
        case solution_format::cbc:
            detail::read_cbc_solution(draft);
            break;
        case solution_format::literals:
            detail::read_literals(draft);
    }
    return std::move(draft.result);
}
}  // namespace dualcover::io
