#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <dualcover/certificate/certificate.hpp>
#include <dualcover/improve/bound/bound_search.hpp>
#include <dualcover/improve/translation.hpp>
#include <dualcover/primal_dual/answer.hpp>
#include <vector>

namespace dualcover::detail {
/// Restates the model's multipliers as inequalities of the user's problem, and works out their bound there:
/// the model's own value would not be the one that a verifier finds.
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
    template <class Host>
    void add_all(const bound_search<Host>& bounds) {
        const auto cost = costs(problem_);
        const std::vector<float>& y = bounds.multipliers();
        list_.reserve(terms_.forcing_edges.size() + y.size() -
                      static_cast<std::size_t>(std::count(y.begin(), y.end(), 0.0F)));
        for (const auto& [item, other] : terms_.forcing_edges) {
            add_graph_inequality(inequality_kind::edge, {item, other}, 1, convert<number>(cost[item]));
        }
        const row_list& rows = bounds.model().rows;
        for (std::size_t row = 0; row < y.size(); ++row) {
            if (y[row] == 0) { continue; }
            tick(rows.items(row).size());
            const auto source = bounds.source_of(row);
            const Wide per_unit = short_fraction(y[row]) * terms_.cost_unit;
            if (source.kind == inequality_kind::cover) {
                add_cover(source.row, rows.items(row),
                          convert<number>(Wide(per_unit / terms_.unit_of_row(source.row))));
                continue;
            }
            std::vector<index> items(rows.items(row).begin(), rows.items(row).end());
            for (index& item : items) { item = terms_.item_of[item]; }
            const inequality_kind kind = items.size() == 2 ? inequality_kind::edge : source.kind;
            add_graph_inequality(kind, std::move(items), rows.demand(row), convert<number>(per_unit));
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
        if (limit_.is_overdue()) { throw interrupted{}; }
    }

    void add_graph_inequality(inequality_kind kind, std::vector<index> items, double demand, const number& multiplier) {
        objective_ += number(convert<number>(demand) * multiplier);
        const bool is_loop = items.front() == items.back();
        for (const index item : std::span(items).subspan(is_loop ? 1 : 0)) { load_[item] += multiplier; }
        list_.push_back({kind, 0, std::move(items), restore<Dual>(multiplier)});
    }

    /// A is what is fixed in, and what the model's row has and `outside` lacks.
    void add_cover([[maybe_unused]] index model_row, [[maybe_unused]] std::span<const index> outside,
                   [[maybe_unused]] const number& multiplier) {
        if constexpr (shape_of<Problem>::has_matrix || shape_of<Problem>::has_row) {
            const index row = terms_.row_of[model_row];
            std::vector<index> set;
            start_row(unmet_, problem_, row, epsilon_of(problem_));
            if (terms_.has_fixed_in || outside.size() < terms_.model.rows.items(model_row).size()) {
                for (const index item : outside) { in_set_.insert(terms_.item_of[item]); }
                rows_.for_each(row, [&](index item, const weight_type& weight) {
                    if (in_set_.contains(item) || terms_.fixed[item] == fixing::out) { return; }
                    set.push_back(item);
                    unmet_.subtract(weight);
                });
                for (const index item : outside) { in_set_.erase(terms_.item_of[item]); }
            }
            if (unmet_.is_met()) { return; }
            const auto residual = unmet_.template as<number>(row);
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
    std::size_t work_ = 0;
};
}  // namespace dualcover::detail
