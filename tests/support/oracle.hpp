#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

// An exact solver that shares no code with the library, for problems of up to about 60 items.
namespace support {
struct sparse_row {
    /// Pairs of an item and its weight, which is positive. No item comes twice.
    std::vector<std::pair<std::size_t, std::int64_t>> entries;
    std::int64_t demand = 1;
};

/// The least cost of items that meet every row and hold an end of every edge. Its totals fit 62 bits.
struct model {
    std::vector<std::int64_t> cost;
    std::vector<sparse_row> rows{};
    /// No loops.
    std::vector<std::pair<std::size_t, std::size_t>> edges{};

    [[nodiscard]] std::size_t items() const { return cost.size(); }
    [[nodiscard]] std::int64_t cost_of(const std::vector<bool>& x) const;
    [[nodiscard]] bool is_covered_by(const std::vector<bool>& x) const;
};

/// The same problem with a row of two for each edge.
[[nodiscard]] model without_edges(model problem);

/// A cheapest cover, if there is any.
[[nodiscard]] std::optional<std::vector<bool>> cheapest_cover(const model& problem);

/// Throws if there is no cover.
[[nodiscard]] inline std::int64_t optimum_of(const model& problem) {
    return problem.cost_of(cheapest_cover(problem).value());
}
}  // namespace support
