#pragma once
#include <array>
#include <dualcover/io/text/scanner.hpp>
#include <string>
#include <string_view>

namespace dualcover::detail {
/// Splits the lines of an edge list into two labels, which may be quoted as in CSV.
class edge_fields {
public:
    /// The line at `first` sets the separator: a semicolon, else a tab, else a comma, else blanks.
    explicit edge_fields(const scanner& first) {
        std::string unquoted;
        bool quoted = false;
        for (const char c : trimmed(first.rest_of_line())) {
            quoted = quoted != (c == '"');
            if (!quoted && c == '#') { break; }
            if (!quoted) { unquoted.push_back(c); }
        }
        const bool comma_then_tab = unquoted.find(",\t") != std::string::npos;
        separator_ = contains(unquoted, ';')                       ? ';'
                     : contains(unquoted, '\t') && !comma_then_tab ? '\t'
                     : contains(unquoted, ',')                     ? ','
                                                                   : ' ';
    }

    [[nodiscard]] bool split_by_blanks() const { return is_blank(separator_); }
    [[nodiscard]] const std::array<std::string, 2>& ends() const { return ends_; }

    /// Whether any word of the line is a number.
    [[nodiscard]] static bool has_number(scanner in) {
        while (!in.line_ended()) {
            const std::string_view word = in.word(",;\"'");
            if (is_number(word)) { return true; }
            if (word.empty()) { in.advance(1); }
        }
        return false;
    }

    /// False for a line of nothing but separators. Stays on the line.
    bool read(const scanner& in) {
        std::string_view line = trimmed(in.rest_of_line());
        if (line.find_first_not_of(",;\" \t") == std::string_view::npos) { return false; }
        const char separator = separator_ == '\t' && !contains(line, '\t') ? ' ' : separator_;
        for (std::string& end : ends_) {
            line = trimmed(line);
            if (line.empty()) { in.fail("two vertices", "one"); }
            if (is_quoted(line, separator)) {
                take_quoted(in, line, end);
            } else {
                take_bare(in, line, separator, end);
            }
            if (in.checked(end).empty()) { in.fail("a vertex", "an empty field"); }
            line = trimmed(line);
            if (line.starts_with(separator)) { line.remove_prefix(1); }
        }
        while (!line.empty() && (line[0] == separator || is_blank(line[0]))) { line.remove_prefix(1); }
        if (!line.empty() && line[0] != '#') { in.fail("the end of the line after two vertices", cited(line)); }
        return true;
    }

private:
    /// An apostrophe quotes only where a second one ends the field.
    static bool is_quoted(std::string_view line, char separator) {
        if (line[0] != '\'') { return line[0] == '"'; }
        const std::size_t close = line.find('\'', 1);
        return close != std::string_view::npos &&
               (close + 1 == line.size() || line[close + 1] == separator || is_blank(line[close + 1]));
    }

    static void take_quoted(const scanner& in, std::string_view& line, std::string& field) {
        const char quote = line[0];
        field.clear();
        do {
            const std::size_t close = line.find(quote, 1);
            if (close == std::string_view::npos) { in.fail("a closing quote", "the end of the line"); }
            field.append(line.substr(1, close));
            line.remove_prefix(close + 1);
        } while (line.starts_with(quote));
        field.pop_back();
    }

    static void take_bare(const scanner& in, std::string_view& line, char separator, std::string& field) {
        std::size_t stop = separator == ' ' ? line.find_first_of(" \t") : line.find(separator);
        if (const std::size_t mark = line.find(" #"); mark < stop && is_number(trimmed(line.substr(0, mark)))) {
            stop = mark;
        }
        const std::string_view text = trimmed(line.substr(0, stop));
        line.remove_prefix((std::min)(stop, line.size()));
        field = text;
        if (separator == ';' && text.ends_with(".000") && is_number(text)) {
            in.fail("one vertex", join({cited(text), ", in which the point may or may not mark thousands"}));
        }
        const bool numeric = text.find_first_not_of("0123456789+-.,; \t\xC2\xA0") == std::string_view::npos;
        if (numeric && text.find_first_of(",; \t\xA0") != std::string_view::npos) {
            in.fail("one vertex", join({cited(text), ", in which a comma or a blank may or may not separate"}));
        }
    }

    char separator_;
    std::array<std::string, 2> ends_;
};
}  // namespace dualcover::detail
