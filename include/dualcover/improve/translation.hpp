#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <dualcover/improve/adjacency.hpp>
#include <dualcover/improve/search_host.hpp>
#include <dualcover/improve/sub_model.hpp>
#include <dualcover/improve/whole_numbers.hpp>
#include <dualcover/model/edge_blocks.hpp>
#include <dualcover/model/weighted_rows.hpp>
#include <dualcover/primal_dual/ledger.hpp>
#include <dualcover/primal_dual/unmet_demand.hpp>
#include <vector>

namespace dualcover::detail {
/// Thrown out of a pass over the user's data, which has no other way to end early.
struct interrupted {};

/// A feasible problem as the searches take it: its undecided items, in whole numbers. `Number` is a wide dual type.
template <class Problem, class Number>
struct translation {
    using shape = shape_of<Problem>;
    using total_type = wide_t<cost_of<Problem>>;
    using weight_type = row_number_of<Problem>;

    cover_model model;
    /// Only its edges; empty for a matrix.
    packing_model graph;
    std::vector<fixing> fixed;
    std::vector<index> item_of;
    std::vector<index> row_of;
    /// An item that is not assumed but needed, and the other end of the edge that needs it.
    std::vector<std::array<index, 2>> forcing_edges;
    bool has_fixed_in = false;

    /// What 1 in the model stands for. Rows beyond `row_unit` have the unit 1.
    Number cost_unit{1};
    std::vector<Number> row_unit;
    Number fixed_cost{0};
    /// Otherwise costs are rounded down and weights up, by about 2^-50 of their totals.
    bool exact_costs = true;
    bool exact_rows = true;

    /// `cover` is feasible. Throws `interrupted` if the host stops or the problem is beyond 32-bit offsets.
    translation(const Problem& problem, const assumptions& assumed, const item_set& cover, search_host& host)
        : fixed(costs(problem).size(), fixing::open), host_(host) {
        for (const index item : assumed.required) { fixed[item] = fixing::in; }
        for (const index item : assumed.banned) { fixed[item] = fixing::out; }
        if constexpr (shape::has_edges) { take_forced_ends(problem); }
        std::vector<index> new_index(fixed.size(), no_index);
        item_of.reserve(fixed.size());
        for (index item = 0; item < fixed.size(); ++item) {
            tick(3);
            has_fixed_in = has_fixed_in || fixed[item] == fixing::in;
            if (fixed[item] != fixing::open) { continue; }
            new_index[item] = static_cast<index>(item_of.size());
            item_of.push_back(item);
        }
        scale_costs(problem, cover);
        add_rows(problem, new_index);
        if constexpr (!shape::has_matrix) {
            build_adjacency(
                graph, item_of.size(),
                [&]([[maybe_unused]] const auto& visit) {
                    if constexpr (shape::has_edges) {
                        for_each_edge(problem, [&](index u, index v) {
                            if (new_index[u] != no_index && new_index[v] != no_index) {
                                visit(new_index[u], new_index[v]);
                            }
                        });
                    }
                },
                host_);
        }
        tick(0);
    }

    [[nodiscard]] Number unit_of_row(std::size_t row) const {
        return row < row_unit.size() ? row_unit[row] : Number(1);
    }

private:
    static constexpr std::uint64_t most_entries = std::uint64_t{1} << 30U;

    void tick(std::uint64_t work) const {
        // Library number types are slower by about this much.
        constexpr std::uint64_t factor = built_in<Number> && built_in<total_type> && built_in<weight_type> ? 1 : 20;
        if (!host_.persist(factor * work)) { throw interrupted{}; }
    }

    template <class Visit>
    void for_each_edge(const Problem& problem, const Visit& visit) const {
        for_each_edge_block(edges_for_one_pass(problem), fixed.size(), [&](const edge_block& block) {
            block.for_each_checked_slice(fixed.size(), [&](const edge_block& slice) {
                if (slice.position(0) > most_entries || !host_.persist(4 * slice.size())) { throw interrupted{}; }
                for (std::size_t at = 0; at < slice.size(); ++at) { visit(slice.u(at), slice.v(at)); }
            });
        });
    }

    void take_forced_ends(const Problem& problem) {
        const auto take_if_forced = [&](index item, index other) {
            if ((item != other && fixed[other] != fixing::out) || fixed[item] != fixing::open) { return; }
            fixed[item] = fixing::in;
            forcing_edges.push_back({item, other});
        };
        for_each_edge(problem, [&](index u, index v) { take_if_forced(u, v), take_if_forced(v, u); });
    }

    void scale_costs(const Problem& problem, const item_set& cover) {
        const auto cost = costs(problem);
        const auto ticker = [this](std::uint64_t work) { tick(work); };
        Number open_cost(0);
        cover.for_each<true>(0, cost.size(), [&](index item) {
            tick(2);
            (fixed[item] == fixing::in ? fixed_cost : open_cost) += convert<Number>(cost[item]);
        });
        model.cost.reserve(item_of.size());
        const auto as_total = [&](std::size_t at) { return convert<total_type>(cost[item_of[at]]); };
        if (const auto unit = scale_exactly<total_type>(item_of.size(), as_total, model.cost, ticker)) {
            cost_unit = convert<Number>(*unit);
            return;
        }
        // No better cover has an item that is dearer than this whole cover, so such costs need not fit the scale.
        exact_costs = false;
        const Number cap = open_cost > Number(0) ? Number(open_cost + open_cost) : Number(1);
        const auto as_number = [&](std::size_t at) { return convert<Number>(cost[item_of[at]]); };
        cost_unit = unit_for(cap, scale_roughly<false>(item_of.size(), as_number, cap, model.cost, ticker));
    }

    static Number unit_for(const Number& cap, double scaled_cap) {
        Number unit = cap / convert<Number>(scaled_cap);
        if constexpr (floating_number<Number>) {
            if (!is_finite(unit) || unit < (limits<Number>::min)()) { throw interrupted{}; }
        }
        return unit;
    }

    void add_rows(const Problem& problem, const std::vector<index>& new_index) {
        weighted_rows<Problem> rows(problem);
        const double epsilon = epsilon_of(problem);
        unmet_demand<weight_type> unmet;
        if constexpr (shape::has_matrix) { model.rows.reserve(rows.count(), stored_entries(access::rows(problem))); }
        if constexpr (shape::has_matrix || shape::has_row) {
            for (index row = 0; row < rows.count(); ++row) {
                start_row(unmet, problem, row, epsilon);
                open_.clear();
                weight_.clear();
                rows.for_each(row, [&](index item, const weight_type& weight) {
                    tick(5);
                    if (fixed[item] == fixing::in) { unmet.subtract(weight); }
                    if (fixed[item] != fixing::open) { return; }
                    open_.push_back(new_index[item]);
                    weight_.push_back(weight);
                });
                if (model.rows.entries() + open_.size() > most_entries) { throw interrupted{}; }
                if (!unmet.is_met()) { add_row(row, unmet); }
            }
        }
        open_ = {};
        weight_ = {};
        scaled_ = {};
    }

    template <class Rows>
    static std::size_t stored_entries([[maybe_unused]] const Rows& rows) {
        if constexpr (flat_rows<Rows>) {
            return length_of(rows.indices());
        } else {
            return 0;
        }
    }

    void add_row(index row, unmet_demand<weight_type>& unmet) {
        const auto ticker = [this](std::uint64_t work) { tick(work); };
        Number unit(1);
        double demand = scale_row_exactly(row, unmet, unit);
        if (demand == 0) {
            exact_rows = false;
            const auto cap = unmet.template as<Number>(row);
            demand = scale_roughly<true>(
                open_.size(), [&](std::size_t at) { return convert<Number>(weight_[at]); }, cap, scaled_, ticker);
            unit = unit_for(cap, demand);
        }
        const bool ones = std::all_of(scaled_.begin(), scaled_.end(), [](double weight) { return weight == 1; });
        for (std::size_t at = 0; at < open_.size(); ++at) {
            tick(3);
            ones ? model.rows.add(open_[at]) : model.rows.add(open_[at], scaled_[at]);
        }
        if (const double divisor = model.rows.close_reduced(demand); divisor != 1) {
            unit = unit * convert<Number>(divisor);
        }
        if (unit != Number(1)) {
            row_unit.resize(row_of.size(), Number(1));
            row_unit.push_back(unit);
        }
        row_of.push_back(row);
    }

    /// Fills `scaled_` and gives the demand, or 0 if the row has no exact form.
    double scale_row_exactly(index row, unmet_demand<weight_type>& unmet, Number& unit) {
        auto lacking = unmet.template as<weight_type>(row);
        if constexpr (floating_number<weight_type>) {
            // ε leaves no common unit, but whole weights meet a demand exactly when they meet its ceiling.
            if (!(lacking * limits<weight_type>::epsilon() < weight_type(1))) { return 0; }
            if (!std::all_of(weight_.begin(), weight_.end(),
                             [](const weight_type& weight) { return round_down(weight) == weight; })) {
                return 0;
            }
            lacking = round_up(lacking);
            if (!unmet.is_met_by(lacking)) { lacking += weight_type(1); }
        }
        const auto value_at = [&](std::size_t at) { return at == 0 ? lacking : (std::min)(weight_[at - 1], lacking); };
        const auto found =
            scale_exactly<weight_type>(open_.size() + 1, value_at, scaled_, [this](std::uint64_t work) { tick(work); });
        if (!found) { return 0; }
        unit = convert<Number>(*found);
        const double demand = scaled_.front();
        scaled_.erase(scaled_.begin());
        return demand;
    }

    search_host& host_;
    std::vector<index> open_;
    std::vector<weight_type> weight_;
    std::vector<double> scaled_;
};
}  // namespace dualcover::detail
