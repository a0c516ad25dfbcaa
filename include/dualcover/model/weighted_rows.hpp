#pragma once
#include <cstddef>
#include <dualcover/model/problems.hpp>
#include <dualcover/model/row_reader.hpp>

namespace dualcover::detail {
/// The rows of any checked problem, edges aside: a matrix, the one knapsack row, or none.
template <class Problem>
class weighted_rows {
    using shape = shape_of<Problem>;

public:
    using number = row_number_of<Problem>;

    explicit weighted_rows(const Problem& problem) : problem_(&problem), epsilon_(epsilon_of(problem)) {
        if constexpr (shape::has_matrix) { reader_.open(problem); }
    }

    [[nodiscard]] std::size_t count() const {
        if constexpr (shape::has_matrix) {
            return access::rows(*problem_).row_count();
        } else {
            return shape::has_row ? 1 : 0;
        }
    }

    [[nodiscard]] demand_terms<number> demand([[maybe_unused]] std::size_t row) const {
        if constexpr (shape::has_matrix || shape::has_row) {
            return demand_of(*problem_, row, epsilon_);
        } else {
            return {};
        }
    }

    /// Calls `visit(item, weight)` once for each item of positive weight.
    template <class Visit>
    void for_each([[maybe_unused]] std::size_t row, [[maybe_unused]] Visit&& visit) {
        if constexpr (shape::has_matrix) {
            for (const auto& entry : reader_.merged(row)) { visit(entry.item, entry.weight); }
        } else if constexpr (shape::has_row) {
            const auto weight = weights(*problem_);
            for (index item = 0; item < weight.size(); ++item) {
                const auto value = convert<number>(weight[item]);
                if (value > number(0)) { visit(item, value); }
            }
        }
    }

    [[nodiscard]] auto& reader() { return reader_; }

private:
    const Problem* problem_;
    double epsilon_;
    std::conditional_t<shape::has_matrix, row_reader<Problem>, absent> reader_;
};
}  // namespace dualcover::detail
