#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/model/convert.hpp>
#include <optional>
#include <vector>

// Turning a user's numbers into whole numbers below 2^53: exactly where they share a unit, else rounded so that
// the model is a relaxation of the problem.
namespace dualcover::detail {
inline constexpr double largest_total = 0x1p52;

template <class T>
T greatest_common_unit(T a, T b) {
    while (b != T(0)) {
        T rest;
        if constexpr (floating_number<T>) {
            using std::fmod;
            rest = fmod(a, b);
        } else {
            rest = a - T(round_down(T(a / b)) * b);
        }
        a = std::move(b);
        b = std::move(rest);
    }
    return a;
}

/// Appends `value_at(k) / unit` for all k below `count`, and gives the unit, if there is one that makes them whole
/// and keeps their total exact.
template <class T, class ValueAt, class Tick>
std::optional<T> scale_exactly(std::size_t count, const ValueAt& value_at, std::vector<double>& scaled,
                               const Tick& tick) {
    T unit(0);
    T largest(0);
    for (std::size_t at = 0; at < count && !(integer_number<T> && unit == T(1)); ++at) {
        tick(40);
        const T value = value_at(at);
        unit = greatest_common_unit(value, unit);
        largest = (std::max)(largest, value);
        if (unit != T(0) && convert<double>(T(largest / unit)) > largest_total) { return std::nullopt; }
    }
    if (unit == T(0)) { unit = T(1); }
    double total = 0;
    scaled.clear();
    for (std::size_t at = 0; at < count; ++at) {
        tick(2);
        scaled.push_back(convert<double>(unit == T(1) ? T(value_at(at)) : T(value_at(at) / unit)));
        total += scaled.back();
    }
    return total <= largest_total ? std::optional<T>(unit) : std::nullopt;
}

/// Scales min(value, cap) so that the total is near 2^52, rounding each outwards. Gives what `cap` itself becomes.
template <bool Up, class Number, class ValueAt, class Tick>
double scale_roughly(std::size_t count, const ValueAt& value_at, const Number& cap, std::vector<double>& scaled,
                     const Tick& tick) {
    constexpr double error = 0x1p-49;  // of two conversions and a division
    double total = 1;
    scaled.clear();
    for (std::size_t at = 0; at < count; ++at) {
        tick(10);
        const Number value = value_at(at);
        scaled.push_back(value < cap ? convert<double>(Number(value / cap)) : 1.0);
        total += scaled.back();
    }
    const double whole_cap = std::ldexp(largest_total, -std::ilogb(total) - 2);
    for (double& value : scaled) {
        value = Up ? (std::min)(whole_cap, std::floor(value * whole_cap * (1 + error)) + 1)
                   : std::floor(value * whole_cap * (1 - error));
    }
    return whole_cap;
}
}  // namespace dualcover::detail
