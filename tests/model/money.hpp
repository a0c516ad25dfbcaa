#pragma once
#include <cstdint>
#include <dualcover/model/number.hpp>

/// A user's type at its barest: no operators and no numeric_limits.
struct money {
    std::int64_t cents = 0;
};

template <>
struct dualcover::number_traits<money> {
    using representation = std::int64_t;
    static representation represent(const money& amount) { return amount.cents; }
    static money restore(representation cents) { return {cents}; }
};
