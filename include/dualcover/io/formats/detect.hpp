#pragma once
#include <dualcover/io/formats/edge_layout.hpp>
#include <dualcover/io/formats/json_sets.hpp>
#include <dualcover/io/formats/knapsack.hpp>
#include <dualcover/io/formats/lp_tokens.hpp>
#include <dualcover/io/formats/matrices.hpp>
#include <dualcover/io/formats/pairs.hpp>
#include <dualcover/io/formats/problem_line.hpp>
#include <dualcover/io/formats/set_lines.hpp>
#include <dualcover/io/formats/shape.hpp>
#include <dualcover/io/formats/table.hpp>
#include <dualcover/io/formats/wcnf.hpp>
#include <optional>
#include <string_view>
#include <utility>

// The formats that a text announces by its words. The others are left to guess.hpp.
namespace dualcover::detail {

/// Options under which to look for keywords. A long line of JSON or CSV has no blank, but is no token of any format.
[[nodiscard]] inline io::read_options for_keywords(io::read_options options) {
    options.limits.token_length = options.limits.line_length;
    return options;
}

/// Moves to the first line that no format takes for a comment; false where the text has none.
inline bool skip_any_comments(scanner& in) { return in.next_token("cC#%*\\"); }

/// The format that a `p` line at the start of the text names.
[[nodiscard]] inline std::optional<io::format> format_of_problem_line(scanner in) {
    skip_any_comments(in);
    if (!is_keyword(in.word(), "p")) { return std::nullopt; }
    const std::string_view word = in.word();
    const std::optional<io::format> named = format_of_problem_word(word);
    if (named || is_keyword(word, "wcnf")) { return named; }
    if (is_number(in.word()) && is_number(in.word())) {
        in.fail("'mkpfg', 'edge', 'td', 'hs', 'ds' or 'wcnf' after 'p'", cited(word));
    }
    return std::nullopt;
}

[[nodiscard]] inline bool has_line(scanner in, std::initializer_list<std::string_view> openings, int within) {
    for (; within > 0 && in.next_token("*"); --within, in.next_line()) {
        if (is_any_keyword(in.word(), openings) && in.line_ended()) { return true; }
    }
    return false;
}

[[nodiscard]] inline bool has_lp_section(scanner in) {
    for (; in.next_token(); in.next_line()) {
        if (is_any_keyword(in.peek_word(":"), {"subject", "such", "st", "s.t.", "st.", "end"})) { return true; }
    }
    return false;
}

/// The format whose keywords open the whole text.
[[nodiscard]] inline std::optional<io::format> format_of_keywords(const scanner& whole) {
    scanner in = whole;
    in.next_token();
    const char mark = in.peek();
    if (mark == '*' && in.rest_of_line().find("#variable") != std::string_view::npos) { return io::format::opb; }
    if (in.rest().starts_with("\\*")) { return io::format::lp; }
    if (in.rest().starts_with("/*") || in.rest().starts_with("//")) {
        return has_lp_section(in) ? io::format::lp : io::format::opb;
    }
    in.next_token("#%*\\");
    const std::string_view line = in.rest_of_line();
    const std::string_view first = in.peek_word(":;");
    const auto text_has = [&](char c) { return contains(in.rest(), c); };
    if (is_any_keyword(first, {"param", "data"}) && text_has('=')) { return io::format::kpcg; }
    if (has_line(in, {"rows"}, 6) || (is_keyword(first, "name") && mark == '*')) { return io::format::mps; }
    if (const lp_word section = lp_section(first); section == lp_word::minimise || section == lp_word::maximise) {
        const bool colon = trimmed(line.substr(first.size())).starts_with(':');
        if (colon && !text_has('=') && !text_has(';') && mark != '*' && !has_lp_section(in)) { return std::nullopt; }
        if (colon && (mark == '*' || (text_has(';') && mark != '\\') || !has_lp_section(in))) {
            return io::format::opb;
        }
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

/// The format that the titles of a sheet name. A row that cannot be split is left for the other formats to judge.
[[nodiscard]] inline std::optional<io::format> format_of_titles(const scanner& in) {
    const std::string_view opening = in.rest().substr(0, 4096);
    if (std::none_of(opening.begin(), opening.end(), is_letter)) { return std::nullopt; }
    std::optional<io::format> format;
    record_reader rows(in, record_reader::dialect::titles);
    const auto names_format = [&](const record_reader& row) {
        if (are_edge_titles(row)) { return true; }
        const pair_columns pairs(row);
        const bool of_sets = in.options().question == io::question::hitting_set ? bool(pairs) : pairs.are_decisive();
        const bool in_comment =
            row.place().rest().data() != in.rest().data() && *(row.place().rest().data() - 1) == '#';
        if (are_item_titles(row) && (!of_sets || pairs.element.fit != title_fit::sure)) {
            format = io::format::table;
        } else if (of_sets && !in_comment && !labels_recur(row, {pairs.set.at, pairs.element.at})) {
            format = io::format::pairs;
        }
        return format.has_value();
    };
    try {
        static_cast<void>(find_titles(rows, names_format));
    } catch (const syntax_error&) { return std::nullopt; }
    return format;
}

/// Whether the first lines each open with a name and a colon.
[[nodiscard]] inline bool opens_named_sets(scanner in) {
    int count = 0;
    for (; count < 3 && in.next_token("#%"); ++count, in.next_line()) {
        const std::string_view line = trimmed(in.rest_of_line());
        const std::size_t colon = end_of_set_name(line);
        if (colon >= line.size() && count == 0) { return false; }
        if (colon >= line.size()) { return count > 1 || usual_separator(in) == ' '; }
    }
    return count > 0;
}

/// For a text without the `p` line of a graph.
[[nodiscard]] inline std::optional<io::format> announced_format(const scanner& whole) {
    if (const std::string_view language = foreign_language(whole); !language.empty()) {
        whole.fail("a problem in one of the known formats",
                   join({language, "; save a graph as an edge list, and a sheet as CSV"}));
    }
    if (opens_json(whole)) { return io::format::sets; }
    if (looks_like_wcnf(whole)) { return io::format::wcnf; }
    if (scanner in = whole; in.next_token() && is_matrix_banner(in)) {
        // Network Repository has files whose size line is a comment, or missing; those are edge lists.
        const bool array = in.rest_of_line().find("array") != std::string_view::npos;
        if (!in.next_token("%") || words_on_line(in) != 2 || array) { return io::format::mtx; }
    }
    const io::read_options& options = whole.options();
    if (const std::optional<io::format> format = format_of_keywords(whole)) { return format; }
    if (options.capacity || options.demand) { return io::format::table; }
    if (const std::optional<io::format> hint = io::format_of_extension(options.name);
        hint == io::format::edges || hint == io::format::sets || hint == io::format::pairs) {
        return std::nullopt;
    }
    if (const std::optional<io::format> format = format_of_titles(whole)) { return format; }
    return opens_named_sets(whole) ? std::optional(io::format::sets) : std::nullopt;
}

/// "weights: 3 4" above "values: 5 6" has the grammar of sets, in lines or in JSON, but lists columns.
inline void require_no_columns(const io::instance& file, const scanner& whole) {
    const io::name_list& names = file.item_names;
    std::vector<std::string> titled;
    for (std::size_t set = 0; set < (std::min<std::size_t>)(names.size(), 10); ++set) {
        for (const vocabulary& role : {titles::profit, titles::cost, titles::weight, titles::limit, titles::source,
                                       titles::target, titles::element}) {
            if (fit_of_title(names[set], role) == title_fit::sure) { titled.push_back(cited(names[set])); }
        }
    }
    if (titled.size() < 2) { return; }
    whole.refuse(join({titled[0], " and ", titled[1],
                       " look like columns, which --format table and edges want side by side under "
                       "their titles; if they are sets, give --format sets"}));
}
}  // namespace dualcover::detail
