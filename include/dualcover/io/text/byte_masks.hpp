#pragma once
#include <cstdint>
#include <dualcover/io/text/numbers.hpp>

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#endif

namespace dualcover::detail {
/// Bit k is set where byte k of the 64 at `at` is `wanted`.
[[nodiscard]] inline std::uint64_t portable_mask_of(const char* at, char wanted) {
    constexpr std::uint64_t low = 0x7F7F7F7F7F7F7F7FU;
    const std::uint64_t pattern = 0x0101010101010101U * static_cast<unsigned char>(wanted ^ '0');
    std::uint64_t bits = 0;
    for (unsigned k = 0; k < 64; k += 8) {
        const std::uint64_t word = load_digits(at + k) ^ pattern;
        const std::uint64_t zeros = ~(((word & low) + low) | word | low);
        bits |= (zeros >> 7U) * 0x0102040810204080U >> 56U << k;
    }
    return bits;
}

[[nodiscard]] inline std::uint64_t mask_of(const char* at, char wanted) {
#if defined(__SSE2__) || defined(_M_X64)
    const auto part = [&](unsigned k) {
        const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at + k));
        return std::uint64_t{static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted))))}
               << k;
    };
    return part(0) | part(16) | part(32) | part(48);
#else
    return portable_mask_of(at, wanted);
#endif
}
}  // namespace dualcover::detail
