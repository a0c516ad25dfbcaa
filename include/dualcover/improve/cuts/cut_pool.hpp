#pragma once
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/core/build.hpp>
#include <dualcover/improve/core/subprogram.hpp>
#include <dualcover/improve/cuts/cut_list.hpp>
#include <optional>
#include <vector>

namespace dualcover::detail::improve {
/// The rows that a relaxation sees: the program's own, then cuts. Edges are cuts too, so that idle ones can go.
class cut_pool {
public:
    /// `problem` outlives the pool. With `shares_rows`, `lp()` is the program itself until there is a cut.
    DUALCOVER_NOINLINE cut_pool(const program& problem, bool shares_rows) : problem_(problem) {
        if (!shares_rows) { own_ = program{problem.cost, problem.rows, {}}; }
    }

    [[nodiscard]] const program& lp() const { return own_ ? *own_ : problem_; }
    /// Of the rows of `lp()` beyond the program's.
    [[nodiscard]] const std::vector<cut_origin>& origins() const { return origins_; }

    /// A dense graph's edges are too many and too weak; cliques stand in for them from the start.
    [[nodiscard]] bool wants_all_edges() const {
        constexpr std::size_t most_edges_for_item = 8;
        return problem_.edges.size() <= most_edges_for_item * problem_.items();
    }
    DUALCOVER_NOINLINE void add_all_edges(context& run) {
        if (problem_.edges.empty()) { return; }
        add_edge_rows(own_rows(), problem_.edges, run);
        origins_.resize(origins_.size() + problem_.edges.size(), {inequality_kind::edge});
    }

    /// Adds cuts, and drops those for which `is_idle(row)`. Gives the old numbers of the rows that stay.
    /// An interruption leaves the pool as it was.
    template <class Predicate>
    std::vector<index> exchange(const cut_list& cuts, const Predicate& is_idle, context& run) {
        const row_list& old = lp().rows;
        row_list rows;
        rows.items.reserve(old.entries() + cuts.rows.entries());
        std::vector<cut_origin> origins;
        std::vector<index> kept;
        for (const row_view row : run.over(old, 4)) {
            const bool is_cut = row.number >= problem_.rows.size();
            if (is_cut && is_idle(row)) { continue; }
            if (is_cut) { origins.push_back(origins_[row.number - problem_.rows.size()]); }
            rows.append(row);
            kept.push_back(row.number);
        }
        for (const row_view row : run.over(cuts.rows, 4)) { rows.append(row); }
        origins.insert(origins.end(), cuts.origins.begin(), cuts.origins.end());
        own_rows() = std::move(rows);
        origins_ = std::move(origins);
        return kept;
    }

private:
    row_list& own_rows() { return (own_ ? *own_ : own_.emplace(program{problem_.cost, problem_.rows, {}})).rows; }

    const program& problem_;
    std::optional<program> own_;
    std::vector<cut_origin> origins_;
};
}  // namespace dualcover::detail::improve
