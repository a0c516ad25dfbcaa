#pragma once
#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <dualcover/io/decimal.hpp>
#include <dualcover/io/text/numbers.hpp>
#include <dualcover/model/convert.hpp>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>

// Duals as text and as decimals, the same in any locale.
namespace dualcover::detail {
template <class Integer>
std::string digits_of(const Integer& value) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << value;
    return text.str();
}

/// The shortest decimal of which a double is the nearest, or "p/q".
template <class Number>
std::string to_text(const Number& value) {
    if constexpr (floating_number<Number>) {
        std::array<char, 32> buffer{};
        return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), wide_t<Number>(value)).ptr};
    } else {
        const auto [top, bottom] = fraction_parts(value);
        return bottom == 1 ? digits_of(top) : join({digits_of(top), "/", digits_of(bottom)});
    }
}

/// A decimal, or a fraction of two with a positive denominator. What is neither, or is a fraction where the
/// number is a double, becomes −1, which the verifier rejects.
template <class Number>
Number from_text(std::string_view text) {
    const std::size_t slash = floating_number<Number> ? std::string_view::npos : text.find('/');
    if (!is_number(text.substr(0, slash))) { return Number(-1); }
    const number_shape top(text);
    if constexpr (floating_number<Number>) {
        // Without its point, a number reads the same in any locale.
        const std::string exponent = std::to_string(top.exponent - static_cast<std::int64_t>(top.fraction.size()));
        const std::string plain = join({top.negative ? "-" : "", top.whole, top.fraction, "e", exponent});
        return static_cast<Number>(std::strtod(plain.c_str(), nullptr));
    } else {
        if (slash == std::string_view::npos) { return convert<Number>(top.value()); }
        const std::string_view bottom = text.substr(slash + 1);
        if (!is_number(bottom) || number_shape(bottom).value().sign() <= 0) { return Number(-1); }
        return Number(convert<Number>(top.value()) / convert<Number>(number_shape(bottom).value()));
    }
}

/// A finite value of at least 0, rounded in this direction: to 17 digits for a double, unless it is a 64-bit
/// integer, and for a fraction after at least 20 digits.
template <class Number>
io::decimal rounded_decimal(const Number& value, bool upwards) {
    if constexpr (floating_number<Number>) {
        constexpr int kept = 17;
        auto exact = convert<io::decimal>(value);
        if (exact.digit_count() <= kept || (exact.exponent() >= 0 && value < Number(0x1p63))) { return exact; }
        const int places = kept - exact.digit_count() - exact.exponent();
        return (upwards ? round_up(exact.shifted(places)) : round_down(exact.shifted(places))).shifted(-places);
    } else {
        const auto [top, bottom] = fraction_parts(value);
        const auto length = [](const auto& part) { return static_cast<int>(digits_of(part).size()); };
        const int places = 20 + (std::max)(0, length(bottom) - length(top));
        const Number scaled = value * convert<Number>(io::decimal(1, places));
        return {false, to_text(upwards ? round_up(scaled) : round_down(scaled)), -places};
    }
}
}  // namespace dualcover::detail
