#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/text/records.hpp>
#include <string>

// What a text looks like, whatever its format.
namespace dualcover::detail {
/// The number of words that every line after the first has; 0 where they differ, or are too few to tell.
[[nodiscard]] inline std::size_t common_width_of_body(scanner in) {
    std::size_t width = 0;
    std::size_t lines = 0;
    for (in.next_token("#%"); in.next_line() && in.next_token(); ++lines) {
        const std::size_t words = words_on_line(in);
        if (width != 0 && words != width) { return 0; }
        width = words;
    }
    return lines > 2 ? width : 0;
}

/// The lines of a file that no format fits, for the message.
struct text_shape {
    std::uint64_t lines = 0;  ///< below the first
    std::size_t first_width = 0;
    std::size_t least_width = ~std::size_t{0};
    std::size_t most_width = 0;
    bool numbers = true;
    bool counts_lines = false;  ///< a number of the first line is that of the lines below
    char separator;

    explicit text_shape(scanner in) : separator(usual_separator(in)) {
        in.next_token("#%");
        const scanner first = in;
        first_width = measure(in.rest_of_line());
        while (in.next_line() && in.next_token("#%")) {
            const std::size_t width = measure(in.rest_of_line());
            least_width = (std::min)(least_width, width);
            most_width = (std::max)(most_width, width);
            ++lines;
        }
        counts_lines = join({" ", trimmed(first.rest_of_line()), " "}).find(join({" ", std::to_string(lines), " "})) !=
                       std::string::npos;
    }

    /// "a line of 2 numbers above 12 lines of 3 to 5"
    [[nodiscard]] std::string description() const {
        const char* const unit = numbers ? " number" : is_blank(separator) ? " word" : " cell";
        const std::string first = join({std::to_string(first_width), unit, first_width == 1 ? "" : "s"});
        if (lines == 0) { return "one line of " + first; }
        if (least_width == first_width && most_width == first_width) {
            return join({std::to_string(lines + 1), " lines of ", first});
        }
        return join({"a line of ", first, " above ", std::to_string(lines), lines == 1 ? " line of " : " lines of ",
                     std::to_string(least_width),
                     least_width == most_width ? "" : " to " + std::to_string(most_width)});
    }

    /// The formats that look like this. Under --format, the reader says what is amiss.
    [[nodiscard]] std::string_view formats_to_try() const {
        if (!numbers || !is_blank(separator)) { return "sets, pairs, table or edges"; }
        if (first_width == 1) { return "knapsack, mknap, edges or sets"; }
        if (first_width == 3) { return most_width <= 3 ? "mtx, edges, kpcg or sets" : "kpcg, mknap, metis or sets"; }
        if (first_width != 2) { return "sets"; }
        if (most_width <= 2) { return "knapsack, edges, pairs or sets"; }
        return counts_lines ? "costed-sets, sized-sets, rail, steiner, metis, scp or sets"
                            : "scp, rail, costed-sets, sized-sets, metis or sets";
    }

private:
    std::size_t measure(std::string_view line) {
        std::size_t width = 0;
        for (line = trimmed(line); !line.empty(); ++width) {
            const std::size_t end =
                (std::min)(is_blank(separator) ? line.find_first_of(" \t") : line.find(separator), line.size());
            numbers = numbers && is_number(trimmed(line.substr(0, end)));
            line = trimmed(line.substr((std::min)(end + 1, line.size())));
        }
        return width;
    }
};

/// The name of a language for graphs or data that no reader takes, if the text opens in one; otherwise empty.
[[nodiscard]] inline std::string_view foreign_language(scanner in) {
    in.next_token("#%");
    const std::string_view line = trimmed(in.rest_of_line());
    const std::string_view word = line.substr(0, line.find_first_of(" \t[{"));
    if (line.starts_with("<?xml") || is_any_keyword(word, {"<graphml", "<gexf", "<html>", "<!doctype"})) {
        return "XML";
    }
    if (is_any_keyword(word, {"graph", "digraph", "strict"}) && line.ends_with('{')) { return "DOT"; }
    if (is_keyword(word, "graph") && line.ends_with('[')) { return "GML"; }
    if (is_any_keyword(word, {"*vertices", "*network"})) { return "Pajek's format"; }
    return {};
}
}  // namespace dualcover::detail
