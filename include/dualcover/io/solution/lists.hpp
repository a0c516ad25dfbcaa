#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/solution/draft.hpp>
#include <optional>
#include <string>
#include <string_view>

// Solutions that name only the chosen items.
namespace dualcover::detail {
struct listed_items {
    std::uint64_t count = 0;
    std::uint32_t first = 0;
};

/// A line is one name, which may hold blanks, or else several.
inline listed_items read_listed_items(solution_draft& draft) {
    scanner& in = draft.in;
    listed_items listed;
    const auto choose = [&](std::string_view name) {
        const std::uint32_t item = draft.item_named(name, in.line(), "an item");
        draft.set(item, 1, in.line());
        if (listed.count++ == 0) { listed.first = item; }
    };
    for (; draft.next_statement(); in.next_line()) {
        if (const std::string_view line = trimmed(in.rest_of_line()); draft.lookup.contains(line)) {
            choose(line);
            continue;
        }
        while (!in.line_ended()) { choose(in.word()); }
    }
    // A list has no way to state another value than 1, such as that of a constant.
    for (const io::fixed_item& fixed : draft.file.fixed) {
        if (draft.has_value(fixed.item) && fixed.value.sign() != 0) {
            draft.result.values.set(fixed.item, fixed.value);
        }
    }
    return listed;
}

/// `s vc VERTICES CHOSEN` (2019) or `CHOSEN` alone (2025), and then the items.
inline void read_pace_solution(solution_draft& draft) {
    scanner& in = draft.in;
    draft.next_statement();
    if (in.peek_word() == "s") {
        in.word();
        in.word();
        in.integer("the problem's number of vertices", draft.file.items(), draft.file.items());
    }
    const std::uint64_t announced = in.integer("the number of chosen items", 0, draft.file.items());
    in.finish_line();
    draft.require_count(read_listed_items(draft).count, announced, "items");
}

/// Whether solvers of this problem put a bare count above their items.
[[nodiscard]] inline bool is_answered_under_a_count(const io::instance& file) {
    return file.format == io::format::pace && file.kind == io::problem_kind::set_cover;
}

/// A list whose first line is a whole number, which may be an item or the count of the others.
inline void read_list_or_counted_list(solution_draft& draft) {
    const std::uint64_t line = draft.in.line();
    const std::string head(draft.in.word());
    const listed_items rest = read_listed_items(draft);
    const std::optional<std::uint32_t> item = draft.lookup.find(head);
    const bool counts = head == std::to_string(rest.count);
    const bool may_be_item = item && !draft.has_value(*item);
    const bool ascends = may_be_item && (rest.count == 0 || *item < rest.first);  // as our own lists do
    const bool expected = is_answered_under_a_count(draft.file);
    if (counts && expected && ascends && !draft.lenient) {
        throw syntax_error(draft.in.options(), line,
                           join({cited(head),
                                 " may be a chosen item (--solution-format list) or the number of the "
                                 "items below it (--solution-format pace)"}));
    }
    if (counts && (!may_be_item || (expected && !ascends))) {
        draft.result.format = io::solution_format::pace;
        return;
    }
    draft.set(draft.item_named(head, line, "an item"), 1, line);
    if (counts || (expected && !ascends)) {
        draft.result.notes.push_back(
            join({"the first line, ", cited(head),
                  ", is taken for an item; --solution-format pace takes it for their number"}));
    }
}

/// MaxSAT solvers may state all values as one word of zeros and ones.
inline bool read_bit_string(solution_draft& draft) {
    const std::string_view bits = trimmed(draft.in.rest_of_line());
    const bool whole = draft.file.format == io::format::wcnf && bits.size() == draft.file.items();
    if (!whole || bits.find_first_not_of("01") != std::string_view::npos) { return false; }
    const std::uint64_t line = draft.in.line();
    for (std::size_t k = 0; k < bits.size(); ++k) { draft.set({std::to_string(k + 1), bits[k] - '0', line}); }
    return true;
}

/// `s STATUS`, `o OBJECTIVE` and `v x1 -x2 …`, in any order.
inline void read_literals(solution_draft& draft) {
    scanner& in = draft.in;
    // The solver has read OPB, whose variables are numbered whatever their names were.
    io::instance model{.cost = draft.file.cost};
    const bool converted = draft.file.format != io::format::opb && draft.file.format != io::format::wcnf;
    if (converted) { model.item_names = variable_names(draft.file, io::format::opb); }
    const io::item_index variables = converted ? io::item_index(model) : draft.lookup;
    bool solved = false;
    for (; in.next_token("c"); in.next_line()) {
        if (draft.line_opens_with("s UN")) { draft.fail_as_unsolved(); }
        const std::string_view tag = in.word();
        if (tag == "o") { draft.result.stated_objective = in.number("an objective"); }
        if (tag == "o" || tag == "s") { continue; }
        if (tag != "v") { in.fail("a line that opens with c, o, s or v", cited(tag)); }
        solved = true;
        if (read_bit_string(draft)) { continue; }
        for (std::string_view name = in.word(); !name.empty() && name != "0"; name = in.word()) {
            const bool negative = contains("-~", name[0]);
            const std::optional<std::uint32_t> item = variables.find(name.substr(negative ? 1 : 0));
            if (!item) { in.fail("a variable of the problem", cited(name)); }
            draft.set(*item, negative ? 0 : 1, in.line());
        }
    }
    if (!solved) { in.fail("a line that opens with v"); }
}
}  // namespace dualcover::detail
