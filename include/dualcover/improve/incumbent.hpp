#pragma once
#include <cmath>
#include <cstddef>
#include <dualcover/improve/translation.hpp>
#include <span>
#include <vector>

// Where the model is only a rounded picture of the problem, covers are judged in the problem's own numbers.
namespace dualcover::detail {
template <class Problem>
bool is_cheaper(const Problem& problem, const item_set& cover, const item_set& than) {
    using total_type = wide_t<cost_of<Problem>>;
    const auto cost = costs(problem);
    unmet_demand<total_type> saving;
    saving.reset();
    bool in_range = true;
    than.for_each<true>(0, cost.size(), [&](index item) {
        if (!cover.contains(item)) { in_range = in_range && saving.add(convert<total_type>(cost[item])); }
    });
    if (!in_range) { throw invalid_input("the cost of a cover overflows its type"); }
    cover.for_each<true>(0, cost.size(), [&](index item) {
        if (!than.contains(item)) { saving.subtract(convert<total_type>(cost[item])); }
    });
    return !saving.is_met();
}

template <class Problem>
bool meets_all_rows([[maybe_unused]] const Problem& problem, [[maybe_unused]] const item_set& cover,
                    [[maybe_unused]] search_host& host) {
    if constexpr (shape_of<Problem>::has_matrix || shape_of<Problem>::has_row) {
        weighted_rows<Problem> rows(problem);
        unmet_demand<row_number_of<Problem>> unmet;
        for (std::size_t row = 0; row < rows.count(); ++row) {
            start_row(unmet, problem, row, epsilon_of(problem));
            rows.for_each(row, [&](index item, const auto& weight) {
                host.spend(5);
                if (cover.contains(item)) { unmet.subtract(weight); }
            });
            if (!unmet.is_met()) { return false; }
        }
    }
    return true;
}

/// The best cover so far, in the problem's items and in the model's.
template <class Problem, class Number>
class incumbent {
public:
    incumbent(const Problem& problem, const translation<Problem, Number>& terms, item_set& best, search_host& host)
        : problem_(problem), terms_(terms), best_(best), host_(host), fixed_in_(terms.fixed.size()) {
        for (std::size_t item = 0; item < terms.fixed.size(); ++item) {
            if (terms.fixed[item] == fixing::in) { fixed_in_.insert(item); }
        }
        std::vector<index> cover;
        for (index item = 0; item < terms.item_of.size(); ++item) {
            if (best.contains(terms.item_of[item])) { cover.push_back(item); }
        }
        adopt(cover);
    }

    /// Takes a cover of the model if it is a better cover of the problem.
    void consider(std::span<const index> cover) {
        const double cost = terms_.model.cost_of(cover);
        if (cost >= host_.cutoff) { return; }
        item_set candidate = fixed_in_;
        for (const index item : cover) { candidate.insert(terms_.item_of[item]); }
        host_.spend(200 + 4 * cover.size() + (terms_.exact_costs ? 0 : 10 * cover.size()));
        if (!terms_.exact_costs && !is_cheaper(problem_, candidate, best_)) { return; }
        if (!terms_.exact_rows && !meets_all_rows(problem_, candidate, host_)) {
            doubt_ = (std::min)(doubt_, cost);
            return;
        }
        best_ = std::move(candidate);
        adopt(cover);
    }

    /// The least cost of a cover that only the rounding let through. No search has looked past it.
    [[nodiscard]] double doubt() const { return doubt_; }
    [[nodiscard]] double cost() const { return cost_; }

private:
    void adopt(std::span<const index> cover) {
        cost_ = terms_.model.cost_of(cover);
        // A cover that is truly cheaper may look dearer, by as much as this one's costs were rounded down.
        const double rounding = terms_.exact_costs ? 0 : static_cast<double>(cover.size()) + std::ceil(cost_ * 0x1p-47);
        host_.set_best(cover, (std::min)(host_.cutoff, cost_ + rounding));
    }

    const Problem& problem_;
    const translation<Problem, Number>& terms_;
    item_set& best_;
    search_host& host_;
    item_set fixed_in_;
    double cost_ = 0;
    double doubt_ = std::numeric_limits<double>::infinity();
};
}  // namespace dualcover::detail
