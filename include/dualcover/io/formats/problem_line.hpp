#pragma once
#include <cstdint>
#include <dualcover/io/text/scanner.hpp>
#include <optional>

namespace dualcover::detail {
[[nodiscard]] inline std::optional<io::format> format_of_problem_word(std::string_view word) {
    if (is_keyword(word, "mkpfg")) { return io::format::mkpfg; }
    if (is_any_keyword(word, {"edge", "edges", "col"})) { return io::format::dimacs; }
    if (is_any_keyword(word, {"td", "vc", "hs", "ds"})) { return io::format::pace; }
    return std::nullopt;
}

/// The `p` line that opens `mkpfg`, `dimacs` and `pace` files.
struct problem_line {
    io::format format;
    bool hitting_set = false;
    bool dominating_set = false;
    std::uint32_t items = 0;
    std::uint64_t edges = 0;
    io::decimal demand{};
    std::uint64_t line = 0;

    problem_line(scanner& in, io::format expected) : format(expected) {
        const char* const example = format == io::format::mkpfg    ? "the header 'p mkpfg ITEMS EDGES DEMAND'"
                                    : format == io::format::dimacs ? "the header 'p edge VERTICES EDGES'"
                                                                   : "a header 'p td', 'p hs' or 'p ds'";
        in.next_token("cC#%");
        line = in.line();
        if (!is_keyword(in.peek_word(), "p")) { in.fail(example); }
        in.word();
        const std::string_view word = in.word();
        if (format_of_problem_word(word) != format) { in.fail(example, in.describe(word)); }
        hitting_set = is_keyword(word, "hs");
        dominating_set = is_keyword(word, "ds");
        items = in.item_count(format == io::format::mkpfg ? "a number of items" : "a number of vertices");
        edges = hitting_set ? in.item_count("a number of sets") : in.nonzero_count("a number of edges");
        if (format == io::format::mkpfg) { demand = in.number("the demand"); }
        in.finish_line();
    }

    /// Whether lines open with `e` or `n`.
    [[nodiscard]] bool tagged() const { return format != io::format::pace; }
    [[nodiscard]] const char* an_item() const { return format == io::format::mkpfg ? "an item" : "a vertex"; }
};
}  // namespace dualcover::detail
