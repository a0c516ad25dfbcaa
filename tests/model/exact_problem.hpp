#pragma once
#include <cmath>
#include <cstddef>
#include <dualcover/certificate/result.hpp>
#include <limits>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>
#ifdef DUALCOVER_TEST_WITHOUT_GMP
#include <boost/multiprecision/cpp_int.hpp>
#else
#include <gmpxx.h>
#endif

// A judge that works in rationals and converts numbers by its own means, so that it shares no fault with the library.
namespace judge {
#ifdef DUALCOVER_TEST_WITHOUT_GMP
using exact = boost::multiprecision::cpp_rational;
#else
using exact = mpq_class;
#endif

exact power_of_two(int exponent);

template <class T>
exact exactly(const T& value) {
    using limits = std::numeric_limits<T>;
    if constexpr (requires { value.cents; }) {
        return exactly(value.cents);
    } else if constexpr (limits::is_specialized && !limits::is_exact) {
        using std::frexp, std::ldexp;
        int exponent = 0;
        exact whole = 0;
        for (T rest = frexp(value, &exponent); rest != 0; exponent -= 16) {
            rest = ldexp(rest, 16);
            const int digit = static_cast<int>(rest);
            rest -= static_cast<T>(digit);
            whole = whole * 65536 + digit;
        }
        return whole * power_of_two(exponent);
    } else if constexpr (!std::is_class_v<T> && sizeof(T) > 8) {
        return exactly(static_cast<unsigned long long>(value >> 64U)) * power_of_two(64) +
               exactly(static_cast<unsigned long long>(value));
    } else {
        std::ostringstream digits;
        digits << +value;
        return exact(digits.str());
    }
}

template <class T>
std::vector<exact> exactly(const std::vector<T>& values) {
    std::vector<exact> result;
    result.reserve(values.size());
    for (const T& value : values) { result.push_back(exactly(value)); }
    return result;
}

struct problem {
    std::vector<exact> cost;
    std::vector<std::vector<exact>> rows;
    std::vector<exact> demand;
    std::vector<std::pair<int, int>> edges;
    bool packing = false;
};

struct answer {
    dualcover::status status = dualcover::status::infeasible;
    std::vector<bool> x;
    exact objective;
    exact bound;
    exact epsilon;
    int guarantee = 0;
    /// The relative error that rounding may leave in the objective and in the factor. The bound gets none.
    exact tolerance;
};

/// Requires, against brute force, a feasible x, its true objective, a true bound, a true status and the factor.
void check(const problem& given, const answer& found, bool must_be_optimal);

std::string describe(const problem& given);
}  // namespace judge
