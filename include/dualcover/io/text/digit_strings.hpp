#pragma once
#include <algorithm>
#include <compare>
#include <cstddef>
#include <string>

/// Schoolbook arithmetic on the digits of natural numbers, for the rare decimal that outgrows 64 bits.
namespace dualcover::detail::digit_strings {
/// Neither number may have leading zeros.
[[nodiscard]] inline bool less(const std::string& a, const std::string& b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
}

/// Adds factor × term × 10^shift to sum, which must have room for the result and must not become negative.
inline void accumulate(std::string& sum, const std::string& term, int factor, std::size_t shift) {
    int carry = 0;
    for (std::size_t k = 0; k < term.size() || carry != 0; ++k) {
        char& digit = sum[sum.size() - 1 - shift - k];
        const int total = digit - '0' + carry + (k < term.size() ? factor * (term[term.size() - 1 - k] - '0') : 0);
        carry = total < 0 ? -1 : total / 10;
        digit = static_cast<char>('0' + total - 10 * carry);
    }
}

[[nodiscard]] inline std::string product(const std::string& a, const std::string& b) {
    std::string result(a.size() + b.size(), '0');
    for (std::size_t k = 0; k < b.size(); ++k) { accumulate(result, a, b[b.size() - 1 - k] - '0', k); }
    return result;
}
}  // namespace dualcover::detail::digit_strings
