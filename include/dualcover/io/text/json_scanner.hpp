#pragma once
#include <charconv>
#include <cstdint>
#include <dualcover/io/text/scanner.hpp>
#include <string>
#include <string_view>

namespace dualcover::detail {
/// Walks through JSON in memory. It allows a comma before a closing bracket, and comments after "//". A copy rewinds.
class json_scanner {
public:
    explicit json_scanner(const scanner& in) : in_(in) {}

    [[nodiscard]] const scanner& place() const { return in_; }

    /// The first character of what comes next; a line feed at the end.
    char peek() {
        while (in_.next_token() && in_.rest().starts_with("//")) { in_.next_line(); }
        return in_.peek();
    }

    template <class Visit>
    void for_each_element(Visit visit) {
        for_each_between('[', ']', visit);
    }

    /// `visit` gets the key, and must read the value.
    template <class Visit>
    void for_each_member(Visit visit) {
        for_each_between('{', '}', [&] {
            if (peek() != '"') { in_.fail("a name in double quotes"); }
            const std::string key = string();
            expect(':');
            visit(key);
        });
    }

    /// The text of a string, or a number in its shortest form.
    std::string scalar(const char* what) {
        if (peek() == '"') { return string(); }
        const std::string_view word = in_.word(marks);
        if (!is_number(word)) { in_.fail(what, in_.describe(word)); }
        return in_.to_number(word, what).to_string();
    }

    /// Passes over a value of any depth, without recursion.
    void skip() {
        std::size_t depth = 0;
        do {
            const char next = peek();
            if (next == '\n' || (depth == 0 && contains("]},:", next))) { in_.fail("a value"); }
            if (next == '"') {
                string();
            } else if (in_.word(marks).empty()) {
                depth += next == '[' || next == '{' ? 1U : 0U;
                depth -= next == ']' || next == '}' ? 1U : 0U;
                in_.advance(1);
            }
        } while (depth > 0);
    }

private:
    static constexpr std::string_view marks = "[]{},:\"";

    void expect(char mark) {
        if (peek() != mark) { in_.fail(cited({&mark, 1})); }
        in_.advance(1);
    }

    template <class Visit>
    void for_each_between(char open, char close, Visit visit) {
        expect(open);
        while (peek() != close) {
            visit();
            if (peek() != ',' && peek() != close) { in_.fail(join({"',' or '", {&close, 1}, "'"})); }
            in_.take(',');
        }
        in_.advance(1);
    }

    char take_in_string() {
        const char next = in_.rest()[0];
        if (next == '\n') { in_.fail("a closing quote", "the end of the line"); }
        in_.advance(1);
        return next;
    }

    std::string string() {
        constexpr std::string_view letters = "\"\\/bfnrt";
        constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
        std::string text;
        in_.advance(1);
        for (char next = take_in_string(); next != '"'; next = take_in_string()) {
            if (next != '\\') {
                text.push_back(next);
            } else if (const char letter = take_in_string(); letter == 'u') {
                append_utf8(text, code_point_of_escape());
            } else if (contains(letters, letter)) {
                text.push_back(meanings[letters.find(letter)]);
            } else {
                in_.fail("an escape of JSON", cited(std::string{'\\', letter}));
            }
        }
        return text;
    }

    char32_t four_hex_digits() {
        const std::string_view digits = in_.rest().substr(0, 4);
        std::uint32_t unit = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr != digits.data() + 4) {
            in_.fail("four hexadecimal digits");
        }
        in_.advance(4);
        return unit;
    }

    char32_t code_point_of_escape() {
        const char32_t unit = four_hex_digits();
        if (unit < 0xD800 || unit >= 0xE000) { return unit; }
        const bool paired = unit < 0xDC00 && in_.rest().starts_with("\\u");
        in_.advance(paired ? 2 : 0);
        const char32_t low = paired ? four_hex_digits() : 0;
        if (low < 0xDC00 || low >= 0xE000) { in_.fail("both halves of a surrogate pair", "one"); }
        return 0x10000 + ((unit - 0xD800) << 10U) + (low - 0xDC00);
    }

    scanner in_;
};
}  // namespace dualcover::detail
