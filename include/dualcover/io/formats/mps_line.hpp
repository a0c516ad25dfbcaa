#pragma once
#include <algorithm>
#include <array>
#include <dualcover/io/linear/linear_model.hpp>
#include <string>
#include <string_view>

namespace dualcover::detail {
/// The fields of one line of an MPS file.
class mps_line {
public:
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::string_view operator[](std::size_t position) const { return fields_[position]; }
    [[nodiscard]] std::size_t indent() const { return indent_; }

    /// Starts on the line at whose beginning `in` stands.
    void open(scanner& in) {
        begin_ = in.rest().data();
        in.peek();
        indent_ = static_cast<std::size_t>(in.rest().data() - begin_);
        size_ = 0;
    }

    void push_back(std::string_view field) { fields_[size_++] = field; }

    void require(const scanner& in, bool right_size, const char* expected) const {
        if (!right_size) { in.fail(expected, join({std::to_string(size_), size_ == 1 ? " field" : " fields"})); }
    }

    /// Takes the rest of the line word by word. From the third field on, '$' opens a comment unless `is_name` objects.
    template <class IsName>
    void split_at_blanks(scanner& in, IsName is_name) {
        while (!in.line_ended() && !(in.peek() == '$' && size_ >= 2 && !is_name(in.peek_word()))) {
            if (size_ == fields_.size()) { in.fail("the end of the line"); }
            push_back(in.word());
        }
    }

    /// Takes the whole line by the classic columns, so that names may hold blanks.
    void split_at_columns(const scanner& in) {
        const std::string_view rest = in.rest_of_line();
        const std::string_view line(begin_, static_cast<std::size_t>(rest.data() + rest.size() - begin_));
        constexpr std::array<std::array<std::size_t, 2>, 6> spans{
            {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}};
        size_ = 0;
        std::size_t done = 0;
        const auto part = [&](std::size_t from, std::size_t to) {
            return from < line.size() ? trimmed(line.substr(from, to - from)) : std::string_view();
        };
        for (const auto& [from, to] : spans) {
            if (!part(done, from).empty()) { in.fail("fields in their fixed columns", cited(trimmed(line))); }
            if (!part(from, to).empty()) { push_back(part(from, to)); }
            done = to;
        }
        if (!part(done, 72).empty()) { in.fail("fields in their fixed columns", cited(trimmed(line))); }
    }

private:
    std::array<std::string_view, 6> fields_{};
    std::size_t size_ = 0;
    const char* begin_ = nullptr;
    std::size_t indent_ = 0;
};

/// Readers differ on a second set of right sides, ranges or bounds, so it is refused.
inline void require_one_set(const scanner& in, std::string_view& first, std::string_view name) {
    first = first.empty() ? name : first;
    if (name != first) { in.fail(join({"only the set ", cited(first)}), cited(name)); }
}

/// The field with Fortran's exponent letter D, if it has one, as E.
[[nodiscard]] inline std::string with_exponent_e(std::string_view field) {
    std::string text(field);
    std::replace_if(text.begin(), text.end(), [](char c) { return to_lower(c) == 'd'; }, 'e');
    return text;
}

[[nodiscard]] inline bool is_mps_number(std::string_view field) {
    return is_infinity(field) || is_number(with_exponent_e(field));
}

[[nodiscard]] inline io::decimal mps_number(const scanner& in, std::string_view field, const char* what) {
    if (const std::optional<std::int64_t> whole = small_whole_number(in, field)) { return *whole; }
    const number_shape shape(field);
    if (shape.length < field.size()) [[unlikely]] {
        const std::string text = with_exponent_e(field);
        return in.to_number(is_number(text) ? text : field, what);
    }
    const bool too_long = shape.has_too_many_digits(in.limits()) || shape.has_too_large_exponent(in.limits());
    return too_long ? in.to_number(field, what) : shape.value();
}

[[nodiscard]] inline limit_value mps_limit(const scanner& in, std::string_view field, const char* what) {
    if (is_infinity(field)) { return {std::nullopt, field[0] == '-'}; }
    return {mps_number(in, field, what), field[0] == '-'};
}
}  // namespace dualcover::detail
