#pragma once
#include <gmpxx.h>
#include "support/random_problem.hpp"

namespace support {
using rational = mpq_class;

inline rational fraction(int top, int bottom) { return rational(top) / bottom; }

/// The exact values of a problem's numbers, with each demand lowered by `epsilon` of itself.
template <class Number>
plain_problem<rational> exactly(const plain_problem<Number>& problem, double epsilon = 0) {
    const auto exact = [](const Number& value) { return rational(value); };
    plain_problem<rational> result = problem.map(exact, exact);
    for (rational& demand : result.demand) { demand *= 1 - rational(epsilon); }
    return result;
}
}  // namespace support
