#pragma once
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <dualcover/io/text/numbers.hpp>
#include <string>

namespace dualcover::cli {
/// 64-bit costs and weights, with duals in double.
struct integer_family {
    using number = std::int64_t;
    using dual = double;
    static constexpr bool is_rational = false;

    static number from_decimal(const io::decimal& value) { return value.integer(); }

    /// A finite value of at least 0: exactly if it is whole, else rounded in this direction to 17 digits.
    static io::decimal to_decimal(double value, bool upwards) {
        std::array<char, 800> buffer{};  // no double has more than 767 digits
        const char* const end =
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::scientific, 770).ptr;
        io::decimal exact =
            detail::number_shape({buffer.data(), static_cast<std::size_t>(end - buffer.data())}).value();
        const std::string digits = exact.digits();
        if (exact.exponent() >= 0 || digits.size() <= 17) { return exact; }
        const int exponent = exact.exponent() + static_cast<int>(digits.size() - 17);
        return io::decimal(false, digits.substr(0, 17), exponent) + io::decimal(upwards ? 1 : 0, exponent);
    }

    /// The shortest decimal of which the value is the nearest double.
    static std::string to_text(const double& value) {
        std::array<char, 32> buffer{};
        return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
    }

    /// NaN for a fraction, which the verifier rejects. The command never leaves the "C" locale.
    static double from_text(const std::string& text) {
        return detail::is_number(text) ? std::strtod(text.c_str(), nullptr) : std::nan("");
    }
};
}  // namespace dualcover::cli
