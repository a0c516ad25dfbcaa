#pragma once
#include <algorithm>
#include <dualcover/io/text/characters.hpp>
#include <dualcover/io/text/numbers.hpp>
#include <optional>
#include <string>
#include <string_view>

// Names and numbers as text. A name from a file may hold any byte; `printable`, `cited` and `json_string` make it safe
// for a terminal, a message and JSON.
namespace dualcover::io {
using detail::cited;
using detail::printable;

/// The text as a JSON string, with its quotes. A byte that is not UTF-8 is taken for Latin-1.
[[nodiscard]] inline std::string json_string(std::string_view text) {
    std::string quoted = "\"";
    while (!text.empty()) {
        const detail::code_point next = detail::first_code_point(text);
        if (next.length == 0 || detail::is_invisible(next.value)) {
            quoted.append("\\u");
            for (const unsigned shift : {12U, 8U, 4U, 0U}) {
                quoted.push_back("0123456789abcdef"[next.value >> shift & 15U]);
            }
        } else {
            quoted.append(next.value == '"' || next.value == '\\' ? "\\" : "").append(text.substr(0, next.length));
        }
        text.remove_prefix((std::max<std::size_t>)(next.length, 1));
    }
    return quoted.append("\"");
}

/// A number as the readers take it, such as "12", "-0.5" or "1e9". Empty for any other text, and beyond the limits.
[[nodiscard]] inline std::optional<decimal> parse_decimal(std::string_view text, const read_limits& limits = {}) {
    const detail::number_shape shape(text);
    if (!detail::is_number(text) || shape.has_too_many_digits(limits) || shape.has_too_large_exponent(limits)) {
        return std::nullopt;
    }
    return shape.value();
}
}  // namespace dualcover::io
