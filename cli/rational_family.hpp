#pragma once
#include <boost/multiprecision/cpp_int.hpp>
#include <dualcover/io/text/numbers.hpp>
#include <string>

namespace dualcover::cli {
/// Rationals throughout.
struct rational_family {
    using number = boost::multiprecision::cpp_rational;
    using dual = number;
    using integer = boost::multiprecision::cpp_int;
    static constexpr bool is_rational = true;

    static integer power_of_ten(int exponent) { return pow(integer(10), static_cast<unsigned>(exponent)); }

    static number from_decimal(const io::decimal& value) {
        if (value.is_small_integer()) { return {value.integer()}; }
        const integer digits = integer(value.digits()) * value.sign();
        if (value.exponent() >= 0) { return {integer(digits * power_of_ten(value.exponent()))}; }
        return {digits, power_of_ten(-value.exponent())};
    }

    /// A value of at least 0: exactly if it is whole, else rounded in this direction after at least 20 digits.
    static io::decimal to_decimal(const number& value, bool upwards) {
        const integer top = numerator(value);
        const integer bottom = denominator(value);
        const int places =
            20 + (std::max)(0, static_cast<int>(bottom.str().size()) - static_cast<int>(top.str().size()));
        const integer scaled = (top * power_of_ten(places) + (upwards ? integer(bottom - 1) : integer(0))) / bottom;
        return {false, scaled.str(), -places};
    }

    static std::string to_text(const number& value) {
        const integer bottom = denominator(value);
        return integer(numerator(value)).str().append(bottom == 1 ? "" : detail::join({"/", bottom.str()}));
    }

    /// A decimal, or a fraction of two with a positive denominator.
    static number from_text(const std::string& text) {
        const std::size_t slash = text.find('/');
        number top = from_decimal(detail::number_shape(std::string_view(text).substr(0, slash)).value());
        if (slash == std::string::npos) { return top; }
        return top / from_decimal(detail::number_shape(std::string_view(text).substr(slash + 1)).value());
    }
};
}  // namespace dualcover::cli
