#pragma once
#include <cstddef>
#include <dualcover/model/problems.hpp>
#include <utility>
#include <vector>

namespace dualcover {
/// Collects a CIP item by item and row by row. Its numbers are checked when it is solved.
template <class Cost, class Weight = Cost>
class cip_builder {
public:
    using entry = std::pair<std::size_t, Weight>;

    cip_builder() = default;
    explicit cip_builder(std::vector<Cost> cost) : cost_(std::move(cost)) {}

    /// Gives the new item's index.
    std::size_t add_item(Cost cost) {
        cost_.push_back(std::move(cost));
        return cost_.size() - 1;
    }

    /// Adds the row Σ value · x[index] ≥ demand, and gives its index.
    template <std::ranges::forward_range Entries = std::vector<entry>>
    std::size_t add_row(Entries&& entries, Weight demand) {
        const std::size_t row = demand_.size();
        for (const auto& [item, value] : entries) {
            if (!detail::is_below(item, cost_.size())) { detail::fail_on_index({"row", row}, item); }
        }
        for (const auto& [item, value] : entries) {
            indices_.push_back(static_cast<detail::index>(item));
            values_.push_back(Weight{value});
        }
        demand_.push_back(std::move(demand));
        offsets_.push_back(indices_.size());
        return row;
    }

    /// A cip that owns its data: a copy of it, or all of it when called on an rvalue.
    [[nodiscard]] auto build() const& { return cip_builder(*this).build(); }
    [[nodiscard]] auto build() && {
        return cip{std::move(cost_), csr(std::move(offsets_), std::move(indices_), std::move(values_)),
                   std::move(demand_)};
    }

private:
    std::vector<Cost> cost_;
    std::vector<std::size_t> offsets_{0};
    std::vector<detail::index> indices_;
    std::vector<Weight> values_;
    std::vector<Weight> demand_;
};
}  // namespace dualcover
