#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/improve/bound/lagrangian.hpp>
#include <dualcover/improve/bound/multiplier_search.hpp>
#include <dualcover/improve/sub_model.hpp>
#include <utility>
#include <vector>

namespace dualcover::detail {
/// A part of the whole model with its own multipliers: a core, a step of a dive, or a node of the tree.
struct subproblem {
    cover_model model{};
    /// Its items, and those already taken, by their numbers in the whole model.
    std::vector<index> item_of{};
    std::vector<index> taken{};
    double taken_cost = 0;
    fractional_point point{};
    /// A whole number, at most the cost of each of its covers, the items taken included.
    double bound = 0;
    bool feasible = true;

    [[nodiscard]] bool is_solved() const { return feasible && model.rows.size() == 0; }
    [[nodiscard]] std::size_t bytes() const {
        return model.rows.bytes() + 4 * model.rows.size() + 20 * model.items() + 4 * taken.size() + sizeof(subproblem);
    }
};

/// The part of the whole model that `fixed` leaves, starting from the point (x, y).
template <class Host>
subproblem make_subproblem(const cover_model& model, const fractional_point& point, std::vector<fixing> fixed,
                           Host& host) {
    sub_model sub = propagate_and_restrict(model, std::move(fixed), host);
    fractional_point start{sub.item_values(point.x), sub.multipliers(point.y), point.balance};
    return {std::move(sub.model), std::move(sub.item_of), std::move(sub.taken), sub.taken_cost,
            std::move(start),     sub.taken_cost,         sub.feasible};
}

template <class Host>
subproblem narrow(const subproblem& parent, std::vector<fixing> fixed, Host& host) {
    subproblem child = make_subproblem(parent.model, parent.point, std::move(fixed), host);
    for (index& item : child.item_of) { item = parent.item_of[item]; }
    for (index& item : child.taken) { item = parent.item_of[item]; }
    child.taken.insert(child.taken.end(), parent.taken.begin(), parent.taken.end());
    child.taken_cost += parent.taken_cost;
    child.bound = (std::max)(parent.bound, child.taken_cost);
    return child;
}

/// Fixes each item that cannot be flipped without the bound, which belongs to these reduced costs, passing the cutoff.
inline void fix_by_reduced_cost(const std::vector<double>& reduced, double bound, double cutoff,
                                std::vector<fixing>& fixed) {
    for (std::size_t item = 0; item < reduced.size(); ++item) {
        if (!rules_out(bound + std::abs(reduced[item]) * (1 - 1e-9), cutoff)) { continue; }
        fixed[item] = reduced[item] > 0 ? fixing::out : fixing::in;
    }
}

/// Improves the subproblem's multipliers and bound for at most `batches` of steps, less if it is clear by then
/// whether the bound will reach the cutoff. Gives the items that reduced costs fix.
template <class Host>
std::vector<fixing> tighten(subproblem& part, double cutoff, int batches, Host& host) {
    constexpr int steps_in_batch = 12;
    std::vector<fixing> fixed(part.model.items(), fixing::open);
    std::vector<double> reduced;
    multiplier_search<Host> search(part.model, std::move(part.point), host);
    for (int batch = 0; batch < batches && !host.stopped(); ++batch) {
        search.advance(steps_in_batch);
        const double own = lagrangian_bound(part.model, search.point().y, reduced, host);
        const double left = cutoff - part.taken_cost;
        part.bound = (std::max)(part.bound, part.taken_cost + std::ceil(own));
        if (part.bound >= cutoff) { break; }
        fix_by_reduced_cost(reduced, own, left, fixed);
        const double upper = search.upper_estimate();
        if (upper - own < 0.3 * (left - 1 - own) + 1e-5 * upper) { break; }
    }
    part.point = search.release();
    return fixed;
}
}  // namespace dualcover::detail
