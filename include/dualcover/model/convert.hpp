#pragma once
#include <cmath>
#include <dualcover/model/cpu.hpp>
#include <dualcover/model/decimal_numbers.hpp>
#include <dualcover/model/number.hpp>
#include <utility>

// Conversions between any two computed types, from their operators alone: the core names no library's types.
namespace dualcover::detail {
template <class To, class From>
To convert(const From& value);

/// The two conversions of a decimal that loops make, so they must be inlined.
template <class To, decimal_number From>
    requires std::same_as<To, double> || std::same_as<To, From>
DUALCOVER_INLINE inline To convert(const From& value) {
    if constexpr (std::same_as<To, double>) {
        return value.to_double();
    } else {
        return value;
    }
}

template <rational_number T>
auto fraction_parts(const T& value) {
    if constexpr (has_fraction_members<T>) {
        return std::pair(value.numerator(), value.denominator());
    } else if constexpr (requires { value.get_num(); }) {
        return std::pair(value.get_num(), value.get_den());
    } else {
        return std::pair(numerator(value), denominator(value));
    }
}

template <class To>
To times_power_of_two(To value, int exponent) {
    for (int left = exponent < 0 ? -exponent : exponent; left > 0; left -= 30) {
        const To factor = static_cast<To>(1 << (left < 30 ? left : 30));
        value = exponent < 0 ? To(value / factor) : To(value * factor);
    }
    return value;
}

template <class To, integer_number From>
To convert_integer(const From& value) {
    using digits = wide_t<From>;
    const digits base(1 << 30);
    const auto narrow = [](const digits& digit) -> To {
        if constexpr (requires { digit.get_si(); }) {
            return static_cast<To>(static_cast<int>(digit.get_si()));
        } else {
            return static_cast<To>(static_cast<int>(digit));
        }
    };
    digits rest(value);  // NOLINT(bugprone-signed-char-misuse): an int8_t is a number here
    To result = narrow(digits(rest % base));
    for (To scale = narrow(digits(1)); (rest /= base) != digits(0);) {
        scale = To(scale * narrow(base));
        result += To(scale * narrow(digits(rest % base)));
    }
    return result;
}

template <class To, floating_number From>
To convert_floating(const From& value) {
    using std::frexp, std::ldexp;
    int exponent = 0;
    From rest = frexp(value, &exponent);
    To result(0);
    while (rest != From(0)) {
        const int bits = integer_number<To> && exponent < 8 ? exponent : 8;
        if (bits <= 0) { return result; }
        rest = ldexp(rest, bits);
        const int digit = static_cast<int>(rest);
        rest -= static_cast<From>(digit);
        result = To(result * static_cast<To>(1 << bits) + static_cast<To>(digit));
        exponent -= bits;
    }
    return times_power_of_two(result, exponent);
}

/// Exact, but for a floating-point To (a few units in the last place) and for an integer To, which drops the
/// fractional part. The value must be finite and within To's range.
template <class To, class From>
To convert(const From& value) {
    if constexpr (std::same_as<To, From>) {
        return value;
    } else if constexpr (decimal_number<From> || decimal_total<From>) {
        return convert_decimal<To>(value);
    } else if constexpr (decimal_number<To> && std::signed_integral<From>) {
        return To(value);
    } else if constexpr ((built_in<From> && (built_in<To> || floating_number<To>))) {
        return static_cast<To>(value);
    } else if constexpr (std::same_as<To, double> && requires { value.get_d(); }) {
        // GMP's own conversion is undefined beyond the range of a double.
        static const From largest((limits<double>::max)());
        return value > largest ? limits<double>::infinity() : value.get_d();
    } else if constexpr (std::floating_point<To> && requires { value.template convert_to<To>(); }) {
        return value.template convert_to<To>();
    } else if constexpr (integer_number<From>) {
        return convert_integer<To>(value);
    } else if constexpr (floating_number<From>) {
        return convert_floating<To>(value);
    } else {
        const auto [top, bottom] = fraction_parts(value);
        if constexpr (integer_number<To>) {
            return convert<To>(std::remove_const_t<decltype(top)>(top / bottom));
        } else {
            const To divisor = convert<To>(bottom);
            return is_finite(divisor) ? To(convert<To>(top) / divisor) : divisor;
        }
    }
}

/// The greatest whole number that is at most a nonnegative value.
template <class T>
T round_down(const T& value) {
    if constexpr (integer_number<T>) {
        return value;
    } else if constexpr (floating_number<T>) {
        using std::floor;
        return floor(value);
    } else if constexpr (decimal_number<T>) {
        return whole_part(value);
    } else {
        const auto [top, bottom] = fraction_parts(value);
        return convert<T>(std::remove_const_t<decltype(top)>(top / bottom));
    }
}

template <class T>
T round_up(const T& value) {
    const T whole = round_down(value);
    return whole == value ? whole : T(whole + T(1));
}

/// Whether `convert` may be given this nonnegative value.
template <class To, class From>
bool fits(const From& value) {
    if constexpr (!integer_number<To> || !limits<To>::is_bounded ||
                  (integer_number<From> && limits<From>::is_bounded && limits<From>::digits <= limits<To>::digits) ||
                  std::same_as<From, checked_fraction>) {
        return true;
    } else {
        return value < times_power_of_two(From(1), limits<To>::digits);
    }
}

[[noreturn]] inline void fail_on_dual_range(place where, const char* subject, bool overflows) {
    fail(where, subject,
         overflows ? " overflows the dual type; choose a wider one" : " underflows the dual type; choose a wider one");
}

/// `convert` for a nonnegative number of the problem; throws where the conversion would lose its magnitude.
template <class To, class From>
To convert_at(const From& value, place where, const char* subject) {
    if (!fits<To>(value)) { fail(where, subject, " overflows the integer type"); }
    To result = convert<To>(value);
    constexpr bool keeps_range = built_in<From> && (integer_number<From> || sizeof(From) <= sizeof(To));
    if constexpr (floating_number<To> && !keeps_range && !std::same_as<To, From>) {
        if (!is_finite(result) || (result < (limits<To>::min)() && value != From(0))) {
            fail_on_dual_range(where, subject, !is_finite(result));
        }
    }
    return result;
}

template <std::same_as<double> To, decimal_number From>
DUALCOVER_INLINE inline To convert_at(const From& value, place where, const char* subject) {
    const double result = value.to_double();
    if (!(result >= (limits<To>::min)() && result <= (limits<To>::max)()) && value.sign() != 0) [[unlikely]] {
        fail_on_dual_range(where, subject, result > 1);
    }
    return result;
}
}  // namespace dualcover::detail
