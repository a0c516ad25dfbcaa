#pragma once
#include <cstdint>
#include <vector>

namespace dualcover::detail {
/// A knapsack with conflicts in 64-bit integers: the items that a cover leaves out.
/// Profits and weights are nonnegative and each sum to less than 2^62; no weight exceeds the capacity.
/// For a vertex cover all weights and the capacity are 0.
struct packing_model {
    std::vector<std::int64_t> profit;
    std::vector<std::int64_t> weight;
    std::int64_t capacity = 0;
    /// Item j conflicts with neighbours[offsets[j]] up to neighbours[offsets[j + 1]]: no repeats, no loops,
    /// in any order, and each edge at both its ends.
    std::vector<std::uint32_t> offsets;
    std::vector<std::uint32_t> neighbours;
};
}  // namespace dualcover::detail
