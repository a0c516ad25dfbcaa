#pragma once
#include <cstddef>
#include <cstdint>
#include <dualcover/model/concepts.hpp>
#include <dualcover/model/cpu.hpp>
#include <span>
#include <vector>

// The searches do not see the user's types. They work on whole numbers below 2^53, which doubles add exactly.
namespace dualcover::detail {
/// Sparse rows Σ weight · x ≥ demand. A row of ones stores no weights.
class row_list {
public:
    [[nodiscard]] std::size_t size() const { return demand_.size(); }
    [[nodiscard]] std::size_t entries() const { return item_.size(); }
    [[nodiscard]] bool all_ones() const { return weight_.empty(); }
    [[nodiscard]] double demand(std::size_t row) const { return demand_[row]; }
    [[nodiscard]] std::span<const index> items(std::size_t row) const {
        return {item_.data() + start_[row], item_.data() + start_[row + 1]};
    }
    [[nodiscard]] bool has_weights(std::size_t row) const { return weight_start_[row] != weight_start_[row + 1]; }
    [[nodiscard]] std::size_t bytes() const { return 4 * entries() + 8 * weight_.size() + 16 * size(); }

    template <class Visit>
    DUALCOVER_INLINE void for_each(std::size_t row, Visit&& visit) const {
        if (has_weights(row)) {
            const double* weight = weight_.data() + weight_start_[row];
            for (const index item : items(row)) { visit(item, *weight++); }
        } else {
            for (const index item : items(row)) { visit(item, 1.0); }
        }
    }

    void reserve(std::size_t rows, std::size_t entries) {
        start_.reserve(rows + 1);
        weight_start_.reserve(rows + 1);
        demand_.reserve(rows);
        item_.reserve(entries);
    }
    /// A row is built by one of the two forms of `add`, and then closed.
    void add(index item) { item_.push_back(item); }
    void add(index item, double weight) {
        item_.push_back(item);
        weight_.push_back(weight);
    }
    void close(double demand) {
        start_.push_back(static_cast<index>(item_.size()));
        weight_start_.push_back(static_cast<index>(weight_.size()));
        demand_.push_back(demand);
    }
    /// Stores the row as ones if any item meets it alone. Gives the number by which it was divided.
    double close_reduced(double demand) {
        bool any_suffices = weight_.size() > weight_start_.back();
        for (std::size_t at = weight_start_.back(); at < weight_.size() && any_suffices; ++at) {
            any_suffices = weight_[at] >= demand;
        }
        if (any_suffices) { weight_.resize(weight_start_.back()); }
        close(any_suffices ? 1 : demand);
        return any_suffices ? demand : 1;
    }
    void copy_row(const row_list& from, std::size_t row) {
        const bool weighted = from.has_weights(row);
        from.for_each(row, [&](index item, double weight) { weighted ? add(item, weight) : add(item); });
        close(from.demand(row));
    }

    /// The columns, as rows without demands; incomplete if the host has stopped.
    template <class Host>
    [[nodiscard]] row_list transposed(std::size_t items_in_all, Host& host) const {
        row_list columns;
        columns.start_.assign(items_in_all + 2, 0);
        for (std::size_t row = 0; row < size() && host.persist(items(row).size()); ++row) {
            for (const index item : items(row)) { ++columns.start_[item + 2]; }
        }
        for (std::size_t at = 2; at < columns.start_.size(); ++at) { columns.start_[at] += columns.start_[at - 1]; }
        if (!host.grow(columns.item_, entries()) || !host.grow(columns.weight_, all_ones() ? 0 : entries())) {
            return columns;
        }
        for (index row = 0; row < size() && host.persist(4 * items(row).size()); ++row) {
            for_each(row, [&](index item, double weight) {
                const index at = columns.start_[item + 1]++;
                columns.item_[at] = row;
                if (!all_ones()) { columns.weight_[at] = weight; }
            });
        }
        columns.start_.pop_back();
        all_ones() ? columns.weight_start_.assign(items_in_all + 1, 0) : void(columns.weight_start_ = columns.start_);
        return columns;
    }

private:
    std::vector<index> start_{0};
    std::vector<index> weight_start_{0};
    std::vector<index> item_;
    std::vector<double> weight_;
    std::vector<double> demand_;
};

/// A covering problem in which no weight exceeds its row's demand.
struct cover_model {
    std::vector<double> cost;
    row_list rows;

    [[nodiscard]] std::size_t items() const { return cost.size(); }
    [[nodiscard]] std::size_t size() const { return items() + rows.size() + rows.entries(); }
    [[nodiscard]] double cost_of(std::span<const index> cover) const {
        double total = 0;
        for (const index item : cover) { total += cost[item]; }
        return total;
    }
};

inline constexpr index no_index = ~index{0};
}  // namespace dualcover::detail
