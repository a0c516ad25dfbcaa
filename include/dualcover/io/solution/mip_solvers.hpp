#pragma once
#include <cstdint>
#include <dualcover/io/solution/draft.hpp>
#include <string>
#include <string_view>
#include <vector>

// The solution files of MIP solvers. Each reader starts at the first line that is no comment.
namespace dualcover::detail {
/// The words of a line, of which the last is a value and the others a name.
[[nodiscard]] inline stated_value split_name_and_value(const scanner& in, std::string_view line) {
    const io::decimal value = in.to_number(in.checked(take_last_word(line)), "a value");
    return {std::string(in.checked(line)), value, in.line()};
}

/// Gurobi's, SCIP's and MIPLIB's differ only in how they state the objective.
inline void read_named_values(solution_draft& draft) {
    scanner& in = draft.in;
    for (; draft.next_statement(); in.next_line()) {
        if (draft.line_opens_with("no solution available") || draft.line_opens_with("=infeas=")) {
            draft.fail_as_unsolved();
        }
        const auto heads = [&](std::string_view label) {
            if (draft.line_opens_with(label)) { draft.note_objective_after(label); }
            return draft.line_opens_with(label);
        };
        if (draft.line_opens_with("solution status:") || heads("objective value:") || heads("=obj=")) { continue; }
        const std::string_view line = in.rest_of_line();
        draft.set(split_name_and_value(in, trimmed(line.substr(0, line.rfind("(obj:")))));
    }
}

/// A value for every column may have been written before or after `write` renamed them.
inline bool set_columns_by_order(solution_draft& draft, const std::vector<stated_value>& columns) {
    io::name_list names;
    for (const stated_value& column : columns) { names.push_back(column.name); }
    if (!lists_items_in_order(names, draft.file, draft.lookup)) { return false; }
    bool renamed = false;
    for (std::uint32_t item = 0; item < columns.size(); ++item) {
        draft.set(item, columns[item].value, columns[item].line);
        renamed = renamed || draft.lookup.find(names[item]) != item;
    }
    if (renamed) { draft.result.notes.emplace_back("its variables have other names, and are matched by their order"); }
    return true;
}

/// Under `Columns` and a line of titles: INDEX [STATUS] LOWER UPPER VALUE … NAME.
inline void read_pretty_highs_solution(solution_draft& draft) {
    scanner& in = draft.in;
    in.next_line();
    for (in.next_line(); in.next_token() && !draft.line_opens_with("Rows"); in.next_line()) {
        in.integer("a column's index", 0, draft.file.items());
        if (is_any_keyword(in.word(), {"lb", "ub", "bs", "fx", "fr", "nb"})) { in.word(); }
        in.word();
        const io::decimal value = in.number("a value");
        std::string_view rest = trimmed(in.rest_of_line());
        draft.set({std::string(take_last_word(rest)), value, in.line()});
    }
    if (in.done()) { in.fail("'Rows'"); }
    while (in.next_line()) { draft.note_objective_after("Objective value:"); }
}

/// `# Columns N` above lines of NAME VALUE; a sparse file has −N, and an index after each value.
inline void read_highs_solution(solution_draft& draft) {
    scanner& in = draft.in;
    if (trimmed(in.rest_of_line()) == "Columns") { return read_pretty_highs_solution(draft); }
    while (!draft.line_opens_with("# Columns")) {
        if (draft.line_opens_with("None")) { draft.fail_as_unsolved(); }
        draft.note_objective_after("Objective");
        if (!in.next_line()) { in.fail("'# Columns'"); }
    }
    in.word();
    in.word();
    const bool sparse = in.take('-');
    const std::uint64_t announced = in.item_count("the number of columns");
    std::vector<stated_value> columns;
    while (in.next_line() && in.next_token() && !draft.line_opens_with("# ")) {
        std::string_view line = trimmed(in.rest_of_line());
        if (sparse) { take_last_word(line); }
        columns.push_back(split_name_and_value(in, line));
    }
    draft.require_count(columns.size(), announced, "columns");
    if (!sparse && set_columns_by_order(draft, columns)) { return; }
    for (const stated_value& column : columns) { draft.set(column); }
}

/// `s mip ROWS COLUMNS STATUS OBJECTIVE`, then `i` lines for the rows and `j COLUMN VALUE`.
inline void read_raw_glpk_solution(solution_draft& draft) {
    scanner& in = draft.in;
    in.next_token("c");
    if (!draft.line_opens_with("s mip ")) { in.fail("'s mip'", cited(trimmed(in.rest_of_line()))); }
    for (int passed = 0; passed < 3; ++passed) { in.word(); }
    const std::size_t columns = draft.file.items();
    in.integer("the problem's number of columns", columns, columns);
    if (!is_any_keyword(in.peek_word(), {"o", "f"})) { draft.fail_as_unsolved(); }
    in.word();
    draft.result.stated_objective = in.number("an objective");
    std::uint64_t count = 0;
    for (; in.next_line() && in.next_token("cie"); ++count) {
        if (!in.take('j')) { in.fail("a line that opens with i or j"); }
        const std::uint32_t column = in.index("a column", columns);
        draft.set(column, in.number("a value"), in.line());
    }
    draft.require_count(count, columns, "columns");
}

/// The report for people: NUMBER NAME [*] VALUE BOUNDS, with a line break after a long name.
inline void read_printed_glpk_solution(solution_draft& draft) {
    scanner& in = draft.in;
    std::uint64_t announced = 0;
    while (!draft.line_opens_with("No. Column name")) {
        const auto says = [&](std::string_view text) { return in.rest_of_line().find(text) != std::string_view::npos; };
        if (draft.line_opens_with("Status:") && !says("OPTIMAL")) { draft.fail_as_unsolved(); }
        if (draft.line_opens_with("Objective:")) { draft.note_objective_after(" = "); }
        if (in.word() == "Columns:") { announced = in.item_count("the number of columns"); }
        if (!in.next_line()) { in.fail("'No. Column name'"); }
    }
    in.next_line();
    std::uint64_t count = 0;
    for (; in.next_line() && !in.line_ended(); ++count) {
        in.integer("a column's number", count + 1, count + 1);
        const std::string name(in.word());
        in.next_token();
        if (!is_number(in.peek_word())) { in.word(); }
        draft.set(draft.value_of(name));
    }
    draft.require_count(count, announced, "columns");
}

inline void read_glpk_solution(solution_draft& draft) {
    (draft.line_opens_with("Problem:") ? read_printed_glpk_solution : read_raw_glpk_solution)(draft);
}

/// `STATUS - objective value V`, then INDEX NAME VALUE COST. Where the index falls back, the lines so far were rows.
inline void read_cbc_solution(solution_draft& draft) {
    scanner& in = draft.in;
    const bool stopped_early = in.rest_of_line().find("no integer solution") != std::string_view::npos;
    if (stopped_early || !is_any_keyword(in.peek_word(), {"optimal", "stopped"})) { draft.fail_as_unsolved(); }
    draft.note_objective_after("objective value");
    std::vector<stated_value> columns;
    for (std::uint64_t least_next = 0; in.next_line() && in.next_token();) {
        while (in.take('*')) {}  // marks a value outside its bounds
        const std::uint64_t position = in.item_count("an index");
        if (position < least_next) { columns.clear(); }
        least_next = position + 1;
        columns.push_back(draft.value_of(in.word()));
    }
    for (const stated_value& column : columns) { draft.set(column); }
}
}  // namespace dualcover::detail
