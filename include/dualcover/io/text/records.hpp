#pragma once
#include <algorithm>
#include <array>
#include <cstdint>
#include <dualcover/io/text/scanner.hpp>
#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

namespace dualcover::detail {
/// The separator that most of the first lines hold outside quotes: a semicolon, else a tab, else a comma; or a blank.
[[nodiscard]] inline char usual_separator(scanner in) {
    constexpr std::string_view choices = ";\t,";
    std::array<int, 3> holders{};
    int blank_only = 0;
    for (int lines = 0; lines < 40 && in.next_token("#%"); ++lines, in.next_line()) {
        std::array<bool, 3> holds{};
        bool quoted = false;
        bool blank = false;
        char before = 0;
        for (const char c : trimmed(in.rest_of_line().substr(0, 4096))) {
            quoted = quoted != (c == '"');
            if (quoted) { continue; }
            if ((c == '#' || c == '{') && is_blank(before)) { break; }
            const std::size_t choice = c == '\t' && before == ',' ? choices.size() : choices.find(c);
            if (choice < choices.size()) { holds[choice] = true; }
            blank = blank || c == ' ';
            before = c;
        }
        for (std::size_t k = 0; k < holds.size(); ++k) { holders[k] += holds[k] ? 1 : 0; }
        blank_only += blank && holds == std::array<bool, 3>{} ? 1 : 0;
    }
    const auto most = static_cast<std::size_t>(std::max_element(holders.begin(), holders.end()) - holders.begin());
    return holders[most] > 0 && holders[most] >= blank_only ? choices[most] : ' ';
}

/// Splits a text in memory into rows of cells, which may be quoted as in CSV. A copy rewinds, from the next row on.
class record_reader {
public:
    enum class dialect : std::uint8_t {
        sheet,     ///< '#' opens a comment only before a blank, since a name or a title may start with it
        titles,    ///< as `sheet`, but such a comment is read as a row, as NumPy writes its titles in one
        edge_list  ///< '#' and '%' open comments, tabs may repeat, and "{...}" is one cell
    };

    record_reader(scanner in, dialect kind) : in_(in), place_(in), dialect_(kind) {
        if (scanner first = in; first.next_token("#%") && is_keyword(first.word("="), "sep") && first.take('=')) {
            separator_ = first.line_ended() ? '\t' : first.peek();
            first.next_line();
            in_ = first;
        } else {
            separator_ = usual_separator(in);
        }
    }

    /// Moves to the next row that holds anything. False at the end.
    bool next() {
        do {
            if (!find_row()) { return false; }
            split();
            in_.next_line();
        } while (cells_.empty());
        return true;
    }

    /// Up to the last cell that is not empty.
    [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
    [[nodiscard]] std::size_t size() const { return cells_.size(); }
    [[nodiscard]] std::string_view operator[](std::size_t column) const {
        return column < cells_.size() ? cells_[column] : std::string_view{};
    }
    /// The start of this row.
    [[nodiscard]] const scanner& place() const { return place_; }
    /// The start of the next line, from where a faster parser may take over for a while.
    [[nodiscard]] scanner& rest() { return in_; }
    [[nodiscard]] char separator() const { return separator_; }
    /// The last comment line so far whose mark is glued to a word, and may so be part of a name; 0 if none.
    [[nodiscard]] std::uint64_t glued_comment() const { return glued_comment_; }
    void use(dialect kind) { dialect_ = kind; }
    /// From now on every tab ends a cell, also in an edge list.
    void count_each_tab() { counts_each_tab_ = true; }

private:
    [[nodiscard]] bool is_loose() const { return dialect_ == dialect::edge_list; }

    bool find_row() {
        for (; !in_.done(); in_.next_line()) {
            scanner ahead = in_;
            const char mark = ahead.peek();
            if (mark == '\n') { continue; }
            if (mark != '#' && (mark != '%' || !is_loose())) { return true; }
            const char after = ahead.rest()[1];
            const bool spaced = (is_space(after) && (after != '\t' || is_loose())) || after == mark;
            if (!spaced && !is_loose()) { return true; }
            if (dialect_ == dialect::titles) {
                in_ = ahead;
                in_.advance(1);
                return true;
            }
            if (!spaced) { glued_comment_ = in_.line(); }
        }
        return false;
    }

    void split() {
        place_ = in_;
        cells_.clear();
        unquoted_.clear();
        const bool tabless = is_loose() && separator_ == '\t' && !contains(trimmed(in_.rest_of_line()), '\t');
        const char separator = tabless ? ' ' : separator_;
        const bool repeats = separator == ' ' || (separator == '\t' && is_loose() && !counts_each_tab_);
        const auto skip_blanks = [&] {
            while (is_blank(in_.rest()[0]) && (repeats || in_.rest()[0] != separator)) { in_.advance(1); }
            return in_.rest()[0];
        };
        for (char first = skip_blanks(); first != '\n'; first = skip_blanks()) {
            if (is_loose() && first == '#' && cells_.size() >= 2) { break; }
            if (is_loose() && first == '{' && cells_.size() >= 2) {
                cells_.push_back(trimmed(in_.rest_of_line()));
                break;
            }
            cells_.push_back(place_.checked(is_quote(first, separator) ? quoted_cell(first) : bare_cell(separator)));
            const char next = skip_blanks();
            if (repeats || next == '\n') { continue; }
            if (next == '#' && is_loose()) { break; }
            if (next != separator) { in_.fail("a separator after the closing quote"); }
            in_.advance(1);
        }
        while (!cells_.empty() && cells_.back().empty()) { cells_.pop_back(); }
    }

    /// An apostrophe quotes only where a second one ends the cell.
    [[nodiscard]] bool is_quote(char first, char separator) const {
        if (first != '\'') { return first == '"'; }
        const std::string_view text = in_.rest();
        const std::size_t close = text.find_first_of("'\n", 1);
        return text[close] == '\'' && (text[close + 1] == separator || (is_space(text[close + 1]) && is_loose()) ||
                                       text[close + 1] == '\n' || text[close + 1] == '\r');
    }

    std::string_view bare_cell(char separator) {
        const std::string_view text = in_.rest();
        std::size_t size = 0;
        for (char c = text[0]; c != separator && c != '\n' && (separator != ' ' || !is_blank(c)); c = text[++size]) {
            if (c == '#' && is_loose() && size > 0 && text[size - 1] == ' ' &&
                is_number(trimmed(text.substr(0, size)))) {
                in_.advance(in_.rest_of_line().size());
                return trimmed(text.substr(0, size));
            }
        }
        in_.advance(size);
        return trimmed(text.substr(0, size));
    }

    /// A quote is doubled inside quotes. In a sheet the cell may run over several lines.
    std::string_view quoted_cell(char quote) {
        const std::string_view text = in_.rest();
        std::size_t close = text.find(quote, 1);
        for (; close != std::string_view::npos && text[close + 1] == quote;) { close = text.find(quote, close + 2); }
        const std::string_view inside = text.substr(1, close - 1);
        const auto lines = static_cast<std::uint64_t>(std::count(inside.begin(), inside.end(), '\n'));
        if (close == std::string_view::npos || (lines > 0 && is_loose())) {
            in_.fail("a closing quote", is_loose() ? "the end of the line" : "the end of the file");
        }
        in_.advance(close + 1, lines);
        if (!contains(inside, quote)) { return inside; }
        std::string& cell = unquoted_.emplace_front();
        for (std::size_t k = 0; k < inside.size(); k += inside[k] == quote ? 2U : 1U) { cell.push_back(inside[k]); }
        return cell;
    }

    scanner in_;
    scanner place_;
    dialect dialect_;
    char separator_ = ' ';
    bool counts_each_tab_ = false;
    std::uint64_t glued_comment_ = 0;
    std::vector<std::string_view> cells_;
    std::forward_list<std::string> unquoted_;  // the cells that differ from their text
};

/// Whether a later row has one of the labels in one of the two columns.
[[nodiscard]] inline bool labels_recur(const record_reader& row, std::array<std::size_t, 2> columns) {
    for (record_reader later = row; later.next();) {
        for (const std::size_t column : columns) {
            if (later[column] == row[columns[0]] || later[column] == row[columns[1]]) { return true; }
        }
    }
    return false;
}
}  // namespace dualcover::detail
