#pragma once
#include <array>
#include <dualcover/io/formats/knapsack.hpp>
#include <dualcover/io/formats/lp_tokens.hpp>
#include <dualcover/io/formats/problem_line.hpp>
#include <optional>
#include <string_view>
#include <utility>

namespace dualcover::detail {
using io::format_of_extension;

/// Moves to the first line that no format takes for a comment; false where the text has none.
inline bool skip_any_comments(scanner& in) { return in.next_token("cC#%*\\"); }

/// The format that a `p` line at the start of the text names.
[[nodiscard]] inline std::optional<io::format> format_of_problem_line(scanner in) {
    skip_any_comments(in);
    if (!is_keyword(in.word(), "p")) { return std::nullopt; }
    const std::string_view word = in.word();
    const std::optional<io::format> named = format_of_problem_word(word);
    if (!named && is_number(in.word())) { in.fail("'mkpfg', 'edge', 'td', 'hs' or 'ds' after 'p'", cited(word)); }
    return named;
}

[[nodiscard]] inline bool has_line(scanner in, std::initializer_list<std::string_view> openings, int within) {
    for (; within > 0 && in.next_token("*"); --within, in.next_line()) {
        if (is_any_keyword(in.word(), openings) && in.line_ended()) { return true; }
    }
    return false;
}

/// The format whose keywords open the whole text.
[[nodiscard]] inline std::optional<io::format> format_of_keywords(const scanner& whole) {
    scanner in = whole;
    in.next_token();
    const char mark = in.peek();
    if (mark == '*' && in.rest_of_line().find("#variable") != std::string_view::npos) { return io::format::opb; }
    in.next_token("#%*\\");
    const std::string_view line = in.rest_of_line();
    const std::string_view first = in.peek_word(":;");
    const auto text_has = [&](char c) { return contains(in.rest(), c); };
    if (is_any_keyword(first, {"param", "data"}) && text_has('=')) { return io::format::kpcg; }
    if (has_line(in, {"rows"}, 6) || (is_keyword(first, "name") && mark == '*')) { return io::format::mps; }
    if (const lp_word section = lp_section(first); section == lp_word::minimise || section == lp_word::maximise) {
        const bool colon = trimmed(line.substr(first.size())).starts_with(':');
        if (colon && (text_has(';') || mark == '*')) { return io::format::opb; }
        // "max anna" may as well be an edge between two people.
        if (colon || first.size() > 3 || words_on_line(in) != 2 || text_has('=')) { return io::format::lp; }
    }
    if (mark == '\\') { return io::format::lp; }
    if (mark == '*' || (contains(line, '=') && contains(line, ' ') && trimmed(line).ends_with(';'))) {
        return io::format::opb;
    }
    if (opens_named_knapsack(in)) { return io::format::knapsack; }
    return std::nullopt;
}
}  // namespace dualcover::detail
