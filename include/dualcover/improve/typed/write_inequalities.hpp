#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <dualcover/certificate/certificate.hpp>
#include <dualcover/improve/cuts/cut_list.hpp>
#include <dualcover/improve/typed/translation.hpp>
#include <dualcover/primal_dual/answer.hpp>
#include <vector>

namespace dualcover::detail::improve {
/// Restates the program's multipliers as inequalities of the user's problem, and works out their bound there:
/// the program's own value would not be the one that a verifier finds.
template <class Problem, class Dual, class Wide>
class inequality_writer {
    using number = computed_t<Dual>;
    using weight_type = row_number_of<Problem>;

public:
    inequality_writer(const Problem& problem, const translation<Problem, Wide>& terms, const deadline& limit)
        : problem_(problem),
          terms_(terms),
          limit_(limit),
          rows_(problem),
          load_(terms.fixed.size(), number(0)),
          in_set_(terms.fixed.size()) {}

    /// Throws `interrupted` once the time limit is overdue.
    void add_all(const std::vector<float>& y, const cut_list& cuts) {
        const auto cost = costs(problem_);
        list_.reserve(terms_.forcing_edges.size() + y.size() -
                      static_cast<std::size_t>(std::count(y.begin(), y.end(), 0.0F)));
        for (const auto& [item, other] : terms_.forcing_edges) {
            add_graph_inequality(inequality_kind::edge, {item, other}, 1, convert<number>(cost[item]));
        }
        const row_list& own = terms_.model.rows;
        for (index at = 0; at < y.size(); ++at) {
            if (!(y[at] > 0)) { continue; }
            const bool is_cut = at >= own.size();
            const row_view row = is_cut ? cuts.rows[at - own.size()] : own[at];
            const cut_origin origin = is_cut ? cuts.origins[row.number] : cut_origin{inequality_kind::cover, at};
            const Wide price = short_fraction(y[at]) * terms_.cost_unit;
            tick(row.size());
            if (origin.kind == inequality_kind::cover) {
                add_cover(terms_.row_of[origin.row], row, row.size() < own[origin.row].size(), price);
            } else if (shape_of<Problem>::has_matrix && origin.kind == inequality_kind::edge) {
                add_cover(row_of_edge(row.items[0], row.items[1]), row, false, price);
            } else {
                std::vector<index> items(row.items.begin(), row.items.end());
                for (index& item : items) { item = terms_.item_of[item]; }
                add_graph_inequality(origin.kind, std::move(items), row.demand, convert<number>(price));
            }
        }
    }

    [[nodiscard]] number lower_bound(const assumptions& assumed) {
        const auto cost = costs(problem_);
        number value = objective_;
        for (const index item : assumed.required) {
            value += convert<number>(cost[item]);  // no inequality loads it
        }
        for (const index item : assumed.banned) { load_[item] = number(0); }
        number excess(0);
        number exposed = value;
        for (std::size_t item = 0; item < load_.size(); ++item) {
            tick(1);
            const auto price = convert<number>(cost[item]);
            if (load_[item] > price) { excess += number(load_[item] - price); }
            if (floating_number<number> && load_[item] + load_[item] >= price) { exposed += load_[item]; }
        }
        if (!(excess < value) || !is_finite(exposed)) { return number(0); }
        if constexpr (floating_number<number>) {
            return rounded_safely_down(number(value - excess), exposed, list_.size() + 2 * load_.size(), load_.size());
        } else {
            return value - excess;
        }
    }

    [[nodiscard]] std::vector<inequality<Dual>> release() { return std::move(list_); }

private:
    /// Fractions of fixed width cannot add up many arbitrary denominators.
    static Wide short_fraction(double value) {
        return convert<Wide>(std::same_as<Wide, checked_fraction> ? std::round(value * 256) / 256 : value);
    }

    void tick(std::size_t work) {
        work_ += built_in<number> ? work + 4 : 50 * work;
        if (work_ <= 20'000) { return; }
        work_ = 0;
        if (limit_.is_overdue() || (!built_in<number> && limit_.is_stop_requested())) {
            throw interrupted{stop_reason::time};
        }
    }

    void add_graph_inequality(inequality_kind kind, std::vector<index> items, amount demand, const number& multiplier) {
        objective_ += number(convert<number>(demand) * multiplier);
        const bool is_loop = items.front() == items.back();
        for (const index item : std::span(items).subspan(is_loop ? 1 : 0)) { load_[item] += multiplier; }
        list_.push_back({kind, 0, std::move(items), restore<Dual>(multiplier)});
    }

    index row_of_edge(index u, index v) {
        if (edge_rows_.empty()) {
            edge_rows_ = terms_.edge_rows;
            std::sort(edge_rows_.begin(), edge_rows_.end());
        }
        return (*std::lower_bound(edge_rows_.begin(), edge_rows_.end(),
                                  std::array{(std::min)(u, v), (std::max)(u, v), index{0}}))[2];
    }

    /// A is what is fixed in, and the open items that `cut` lacks. It earns `price` for each unit of the cut's demand.
    void add_cover([[maybe_unused]] index row, [[maybe_unused]] const row_view& cut, [[maybe_unused]] bool lacks_items,
                   [[maybe_unused]] const Wide& price) {
        if constexpr (shape_of<Problem>::has_matrix || shape_of<Problem>::has_row) {
            std::vector<index> set;
            start_row(unmet_, problem_, row, epsilon_of(problem_));
            if (terms_.has_fixed_in || lacks_items) {
                for (const index item : cut.items) { in_set_.insert(terms_.item_of[item]); }
                rows_.for_each(row, [&](index item, const weight_type& weight) {
                    if (in_set_.contains(item) || terms_.fixed[item] == fixing::out) { return; }
                    set.push_back(item);
                    unmet_.subtract(weight);
                });
                for (const index item : cut.items) { in_set_.erase(terms_.item_of[item]); }
            }
            if (unmet_.is_met()) { return; }
            const auto residual = unmet_.template as<number>(row);
            const auto multiplier =
                convert<number>(Wide(price * Wide(convert<Wide>(cut.demand) / convert<Wide>(residual))));
            objective_ += number(residual * multiplier);
            auto next_in_set = set.begin();
            rows_.for_each(row, [&](index item, const weight_type& weight) {
                if (next_in_set != set.end() && *next_in_set == item) {
                    ++next_in_set;
                } else {
                    load_[item] += number((std::min)(convert<number>(weight), residual) * multiplier);
                }
            });
            list_.push_back({inequality_kind::cover, row, std::move(set), restore<Dual>(multiplier)});
        }
    }

    const Problem& problem_;
    const translation<Problem, Wide>& terms_;
    const deadline& limit_;
    weighted_rows<Problem> rows_;
    std::vector<number> load_;
    item_set in_set_;
    unmet_demand<weight_type> unmet_;
    number objective_{0};
    std::vector<inequality<Dual>> list_;
    std::vector<std::array<index, 3>> edge_rows_;
    std::size_t work_ = 0;
};
}  // namespace dualcover::detail::improve
