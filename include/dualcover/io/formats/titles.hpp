#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/text/records.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What the titles of a sheet's columns mean.
namespace dualcover::detail {
/// The words for one role of a column, in lower case and singular, each between blanks.
struct vocabulary {
    std::string_view sure;
    std::string_view likely;
};

namespace titles {
inline constexpr vocabulary profit{" value profit ",
                                   " benefit utility gain score reward revenue return worth point val v p wert valor "
                                   "valeur valore "};
inline constexpr vocabulary cost{" cost ", " price expense c kosten preis costo prix "};
inline constexpr vocabulary weight{" weight ", " size mass volume wt w gewicht peso poid "};
inline constexpr vocabulary name{" name ", " item label title product object project article "};
inline constexpr vocabulary set{" set subset ",
                                " test testcase context site facility station sensor supplier vendor warehouse depot "
                                "candidate crew pairing shift role "};
inline constexpr vocabulary element{" element ",
                                    " line town city customer client requirement branch function member item cover "
                                    "covered skill part flight zone permission mutant "};
inline constexpr vocabulary set_cost{" cost ", " price weight second time duration runtime ms kosten preis "};
inline constexpr vocabulary source{" source from src ", " tail "};
inline constexpr vocabulary target{" target to dst dest destination ", " head "};
inline constexpr vocabulary edge_measure{" weight cost value ", " distance length time capacity count rating w "};
inline constexpr vocabulary limit{" capacity demand budget ", " "};
}  // namespace titles

/// How far down a sheet its titles may stand.
inline constexpr int rows_above_titles = 30;

/// The words of a title in lower case, without a unit in brackets and without words such as "id" beside others.
[[nodiscard]] inline std::vector<std::string> words_of_title(std::string_view title) {
    title = title.substr(0, title.find_first_of("([", 1));
    std::vector<std::string> words;
    char before = 0;
    for (const char c : title.substr(0, 80)) {
        const bool capital_inside = to_lower(c) != c && to_lower(before) == before;
        if (is_letter(c) && (!is_letter(before) || capital_inside)) { words.emplace_back(); }
        if (is_letter(c)) { words.back().push_back(to_lower(c)); }
        before = c;
    }
    while (words.size() > 1 && is_any_keyword(words.back(), {"id", "name", "no", "number", "node", "vertex"})) {
        words.pop_back();
    }
    return words;
}

/// How well a title suits a role, in ascending order.
enum class title_fit : std::uint8_t { none, has_likely_word, has_sure_word, likely, sure };

[[nodiscard]] inline title_fit fit_of_title(std::string_view title, const vocabulary& role) {
    const std::vector<std::string> words = words_of_title(title);
    const auto has_one_of = [&](std::string_view list) {
        return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
            if (word.size() == 1 && words.size() > 1) { return false; }
            const std::string_view singular =
                word.size() > 2 && word.back() == 's' ? word.substr(0, word.size() - 1) : word;
            return list.find(join({" ", word, " "})) != std::string_view::npos ||
                   list.find(join({" ", singular, " "})) != std::string_view::npos;
        });
    };
    const bool whole = words.size() == 1 && std::none_of(title.begin(), title.end(), is_digit);
    if (has_one_of(role.sure)) { return whole ? title_fit::sure : title_fit::has_sure_word; }
    if (has_one_of(role.likely)) { return whole ? title_fit::likely : title_fit::has_likely_word; }
    return title_fit::none;
}

inline constexpr std::size_t no_column = ~std::size_t{0};

/// The column of a row whose title suits a role best.
struct titled_column {
    std::size_t at = no_column;
    std::size_t rival = no_column;  ///< one that suits as well
    title_fit fit = title_fit::none;

    titled_column() = default;
    titled_column(const record_reader& row, const vocabulary& role, title_fit least = title_fit::has_likely_word) {
        for (std::size_t column = 0; column < (std::min<std::size_t>)(row.size(), 1000); ++column) {
            const title_fit found = fit_of_title(row[column], role);
            if (found < least || found < fit) { continue; }
            rival = found == fit ? column : no_column;
            at = found == fit ? at : column;
            fit = found;
        }
    }

    explicit operator bool() const { return at != no_column; }

    void require_alone(const record_reader& row, const char* role) const {
        if (rival == no_column) { return; }
        row.place().fail(join({"one column for ", role}),
                         join({cited(row[at]), " and ", cited(row[rival]), "; give one of them another title"}));
    }
};

/// Moves to the first row near the top that `are_titles` accepts.
template <class Predicate>
[[nodiscard]] bool find_titles(record_reader& rows, Predicate are_titles) {
    for (int count = 0; count < rows_above_titles && rows.next(); ++count) {
        if (are_titles(rows)) { return true; }
    }
    return false;
}

/// Notes the rows that stand between the start of a sheet and its titles, if any.
inline void note_rows_above(record_reader top, const record_reader& titles, std::vector<std::string>& notes) {
    if (!top.next() || top.place().line() >= titles.place().line()) { return; }
    notes.push_back(join({"what stands above line ", std::to_string(titles.place().line()), " is passed over"}));
}

/// "; passed over: 'a', 'b'" for the titled columns that are not `used`, or nothing.
[[nodiscard]] inline std::string other_columns(const record_reader& titles, std::initializer_list<std::size_t> used) {
    std::string list;
    for (std::size_t column = 0; column < titles.size(); ++column) {
        if (titles[column].empty() || std::find(used.begin(), used.end(), column) != used.end()) { continue; }
        if (list.size() > 400) { return list.append(", ..."); }
        list.append(list.empty() ? "; passed over: " : ", ").append(cited(titles[column]));
    }
    return list;
}

/// More cells than titles most often come from a comma in a name or a number, which shifts the columns.
inline void require_width(const record_reader& row, std::size_t width) {
    if (row.size() <= width) { return; }
    row.place().fail(join({"at most ", std::to_string(width), " cells"}),
                     join({std::to_string(row.size()), "; put a cell in quotes if it holds the separator"}));
}
}  // namespace dualcover::detail
