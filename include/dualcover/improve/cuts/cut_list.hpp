#pragma once
#include <cstddef>
#include <dualcover/certificate/certificate.hpp>
#include <dualcover/improve/core/program.hpp>
#include <vector>

namespace dualcover::detail::improve {
/// Why a cut holds: its kind, and for a knapsack cover its row.
struct cut_origin {
    inequality_kind kind;
    index row = 0;
};

/// Inequalities with nonnegative weights that every cover meets.
struct cut_list {
    row_list rows;
    std::vector<cut_origin> origins;

    [[nodiscard]] std::size_t size() const { return origins.size(); }
    /// After the cut's items have been added to `rows`.
    void close(amount demand, cut_origin origin) {
        rows.close(demand);
        origins.push_back(origin);
    }
};
}  // namespace dualcover::detail::improve
