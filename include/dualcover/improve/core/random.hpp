#pragma once
#include <cstdint>

namespace dualcover::detail {
/// Steele, Lea and Flood's SplitMix64. The distributions of <random> differ between standard libraries,
/// and a seed has to mean the same everywhere.
class random_source {
public:
    explicit random_source(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15U;
        mixed = (mixed ^ (mixed >> 30U)) * 0xbf58476d1ce4e5b9U;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebU;
        return mixed ^ (mixed >> 31U);
    }
    /// Uniform in [0, limit), for a limit of at most 2^32.
    std::uint32_t below(std::uint64_t limit) { return static_cast<std::uint32_t>(((next() >> 32U) * limit) >> 32U); }
    /// Uniform in [0, 1).
    double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

private:
    std::uint64_t state_;
};
}  // namespace dualcover::detail
