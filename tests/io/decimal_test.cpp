#include <boost/multiprecision/cpp_int.hpp>
#include <dualcover/io/decimal.hpp>
#include <dualcover/io/number_text.hpp>
#include <random>
#include <string>
#include "support/catch.hpp"

namespace decimal_test {
using dualcover::io::decimal;
using whole = boost::multiprecision::cpp_int;

constexpr int lowest_place = -150;

/// The value in units of the lowest place, by Boost's arithmetic.
whole in_units(const decimal& value, int place = lowest_place) {
    const auto zeros = static_cast<std::size_t>(value.exponent() - place);
    return value.sign() == 0 ? whole(0) : whole(value.sign() * whole(value.digits() + std::string(zeros, '0')));
}

/// Of any sign and of up to 45 digits, with runs of nines and zeros, which carry and borrow.
decimal random_decimal(std::mt19937& random) {
    std::string digits(random() % 4 == 0 ? random() % 46 : random() % 19, '0');
    const auto style = random() % 4;
    for (char& digit : digits) { digit = style == 0 ? '9' : static_cast<char>('0' + random() % (style == 1 ? 2 : 10)); }
    return {random() % 3 == 0, digits, static_cast<int>(random() % 121) - 60};
}

TEST_CASE("sums, products and comparisons of decimals are those of integers", "[decimal]") {
    std::mt19937 random(1);
    for (int trial = 0; trial < 3000; ++trial) {
        const decimal a = random_decimal(random);
        const decimal b = trial % 3 == 0 ? a + decimal(trial % 2, a.exponent()) : random_decimal(random);
        CAPTURE(a, b);
        REQUIRE(in_units(a + b) == in_units(a) + in_units(b));
        REQUIRE(in_units(a * b, 2 * lowest_place) == in_units(a) * in_units(b));
        REQUIRE((a < b) == (in_units(a) < in_units(b)));
        REQUIRE((a == b) == (in_units(a) == in_units(b)));
        REQUIRE(a + b - b == a);
        REQUIRE(a.digit_count() == (a.sign() == 0 ? 0 : static_cast<int>(a.digits().size())));
    }
}

TEST_CASE("a running total is exact through every change of sign and of range", "[decimal]") {
    std::mt19937 random(2);
    decimal::total sum;
    whole expected;
    for (int step = 0; step < 3000; ++step) {
        if (step % 10 == 0) {
            sum.clear();
            expected = 0;
        }
        const decimal::total before = sum;
        const decimal term = step % 7 == 0 ? decimal(sum) + decimal(step % 3 - 1, -70) : random_decimal(random);
        CAPTURE(decimal(sum), term);
        REQUIRE((sum < term) == (expected < in_units(term)));
        REQUIRE((sum == term) == (expected == in_units(term)));
        sum -= term;
        expected -= in_units(term);
        REQUIRE(in_units(decimal(sum)) == expected);
        REQUIRE(sum.sign() == expected.sign());
        REQUIRE((sum < before) == (term.sign() > 0));
        const auto nearest = dualcover::detail::from_text<double>(decimal(sum).to_string());
        REQUIRE(std::abs(sum.to_double() - nearest) <= 0x1p-50 * std::abs(nearest));
    }
}

TEST_CASE("a decimal's double is close throughout the range, and exact for integers", "[decimal]") {
    for (int exponent = -323; exponent <= 291; ++exponent) {
        const decimal value(12'345'678'901'234'567, exponent);
        const auto nearest = dualcover::detail::from_text<double>(value.to_string());
        REQUIRE(std::abs(value.to_double() - nearest) <= 0x1p-50 * nearest);
    }
    CHECK(decimal(9'007'199'254'740'991).to_double() == 0x1p53 - 1);
    CHECK(std::isinf(decimal(1, 309).to_double()));
    CHECK(decimal(1, -1000).to_double() == 0);
    CHECK(decimal(1, -1000) < decimal(2, -1000));
    CHECK(decimal(11, 999) > decimal(1, 1000));
}

TEST_CASE("decimals have a common unit that divides them", "[decimal]") {
    using namespace dualcover::detail;
    const decimal third(3'333'333'333'333'333, -16);
    CHECK(greatest_common_unit(third * 2, third * 3) == third);
    CHECK(greatest_common_unit(decimal(75, -2), decimal(10)) == decimal(25, -2));
    CHECK(greatest_common_unit(decimal(13, 20), decimal(2, -2)) == decimal(1, -2));
    CHECK(third * 6 / third == 6);
    CHECK(decimal(1, 30) / decimal(25, -2) == decimal(4, 30));
    CHECK(round_down(decimal(25, -1)) == 2);
    CHECK(round_up(decimal(1, -400)) == 1);
}
}  // namespace decimal_test
