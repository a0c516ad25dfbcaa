#pragma once
#include <cstdint>
#include <dualcover/io/linear/linear_model.hpp>
#include <string_view>

namespace dualcover::detail {
enum class lp_word : std::uint8_t {
    name,
    label,
    number,
    sign,
    relation,
    minimise,
    maximise,
    subject_to,
    bounds,
    binaries,
    generals,
    semi_continuous,
    sos,
    end,
    end_of_file
};

/// The section that a word opens, or `name`. "subject" and "such" need their second word.
[[nodiscard]] inline lp_word lp_section(std::string_view word) {
    using enum lp_word;
    if (word.size() < 2 || !is_letter(word[0]) || is_digit(word.back())) { return name; }
    if (is_any_keyword(word, {"min", "minimize", "minimise", "minimum"})) { return minimise; }
    if (is_any_keyword(word, {"max", "maximize", "maximise", "maximum"})) { return maximise; }
    if (is_any_keyword(word, {"st", "s.t.", "st."})) { return subject_to; }
    if (is_any_keyword(word, {"bound", "bounds"})) { return bounds; }
    if (is_any_keyword(word, {"bin", "binary", "binaries"})) { return binaries; }
    if (is_any_keyword(word, {"gen", "general", "generals", "int", "integer", "integers"})) { return generals; }
    if (is_any_keyword(word, {"semi", "semis"})) { return semi_continuous; }
    if (is_keyword(word, "sos")) { return sos; }
    return is_keyword(word, "end") ? end : name;
}

/// The tokens of an LP file, one ahead. A keyword counts only as the first word of a line or after another keyword.
class lp_tokens {
public:
    explicit lp_tokens(scanner in) : in_(in) { advance(); }

    lp_word kind = lp_word::end;
    std::string_view text;

    [[nodiscard]] const scanner& in() const { return in_; }
    [[nodiscard]] bool at_section() const { return kind >= lp_word::minimise; }
    [[nodiscard]] bool opens_line() const { return opens_line_; }

    [[noreturn]] void fail(std::string_view expected) const {
        in_.fail(expected, kind == lp_word::end_of_file ? "the end of the file" : cited(text));
    }

    void advance() {
        const std::uint64_t line = in_.line();
        const bool after_section = at_section();
        in_.next_token("\\");
        opens_line_ = in_.line() != line;
        const std::string_view rest = in_.rest();
        if (rest.empty()) {
            kind = lp_word::end_of_file;
        } else if (rest[0] == '+' || rest[0] == '-') {
            take(lp_word::sign, 1);
        } else if (contains("<>=", rest[0])) {
            take(lp_word::relation, contains("<>=", rest[1]) ? 2 : 1);
        } else if (const std::size_t length = number_length(rest); length > 0) {
            take(lp_word::number, length);
        } else {
            read_word(opens_line_ || after_section);
        }
    }

private:
    [[nodiscard]] std::size_t number_length(std::string_view rest) const {
        if (!is_digit(rest[0]) && rest[0] != '.') { return 0; }
        const std::size_t length = number_shape(rest).length;
        if (rest[length] == ':') { return 0; }  // a row named by a number
        if (length > 0 && (rest[length] == ',' || rest[length] == '.')) {
            static_cast<void>(in_.to_number(in_.peek_word(), "a number"));
        }
        return length;
    }

    void take(lp_word what, std::size_t length) {
        kind = what;
        text = in_.checked(in_.rest().substr(0, length));
        in_.advance(length);
    }

    void read_word(bool may_be_keyword) {
        if (contains("[*^/:", in_.peek())) { in_.fail("a linear term"); }
        text = in_.word("+-<>=:\\*^");
        kind = may_be_keyword ? lp_section(text) : lp_word::name;
        const bool direction = kind == lp_word::minimise || kind == lp_word::maximise;
        if (in_.take(':')) {
            kind = direction && !started_ ? kind : lp_word::label;
        } else if (kind == lp_word::semi_continuous && in_.take('-')) {
            in_.word();
        } else if (may_be_keyword && is_any_keyword(text, {"subject", "such"}) &&
                   is_any_keyword(in_.peek_word(":"), {"to", "that"})) {
            in_.word(":");
            in_.take(':');
            kind = lp_word::subject_to;
        }
        started_ = true;
    }

    scanner in_;
    bool opens_line_ = true;
    bool started_ = false;
};
}  // namespace dualcover::detail
