#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/model/buffer.hpp>
#include <dualcover/model/problems.hpp>
#include <dualcover/model/row_reader.hpp>
#include <dualcover/primal_dual/row_step.hpp>

namespace dualcover::detail {
/// Algorithm 2 of Takazawa and Mizuno, with the buffers that it keeps between problems.
template <class Problem, class Dual, bool Tuned>
class algorithm_2 {
    using shape = shape_of<Problem>;
    using dual_number = computed_t<Dual>;
    using weight_type = row_number_of<Problem>;

public:
    /// Gives the factor that it guarantees: max(2, Δ₂).
    template <class Workers>
    int run(const Problem& problem, ledger<Dual>& book, const Workers& workers) {
        const double epsilon = epsilon_of(problem);
        reader_.open(problem);
        sort_rows_by_size(problem, epsilon);
        copy_costs(costs(problem), slack_);
        book.expect_row_steps(slack_.size());
        for (std::size_t at = 0; at < order_.size(); ++at) {
            if (at + 12 < order_.size()) { reader_.prefetch(order_[at + 12]); }
            const index row = order_[at];
            start_row(unmet_, problem, row, epsilon);
            if (!meet_row(row, at + 1 == order_.size(), book, workers)) {
                book.give_up(location::part::row, row);
                break;
            }
        }
        return order_.size() < 2 ? 2 : static_cast<int>(std::max<index>(2, size_[order_[order_.size() - 2]]));
    }

private:
    /// The open items of the row at hand, as the row step reads them.
    struct open_row {
        const algorithm_2& owner;
        index row;
        std::size_t count;
        dual_number most;

        [[nodiscard]] std::size_t number() const { return row; }
        [[nodiscard]] std::size_t size() const { return count; }
        [[nodiscard]] const dual_number& slack(index item) const { return owner.slack_[item]; }
        [[nodiscard]] const dual_number& heaviest() const { return most; }
        [[nodiscard]] DUALCOVER_INLINE dual_number rate(std::size_t at) const {
            return convert_at<dual_number>(owner.open_weight_[at], {"row", row}, "a coefficient");
        }
        template <class Visit>
        DUALCOVER_INLINE void for_each(std::size_t begin, std::size_t end, Visit&& visit) const {
            for (std::size_t at = begin; at < end; ++at) {
                const index item = owner.open_[at];
                visit(candidate<dual_number, weight_type>(time_to_tight(slack(item), rate(at)), item,
                                                          owner.open_weight_[at]));
            }
        }
    };

    /// A counting sort: the densest row has to come last, or the proof of Δ₂ fails.
    void sort_rows_by_size(const Problem& problem, double epsilon) {
        const std::size_t rows = access::rows(problem).row_count();
        size_.renew(rows);
        index largest = 0;
        for (std::size_t row = 0; row < rows; ++row) {
            static_cast<void>(demand_of(problem, row, epsilon));  // a bad demand throws even after an infeasible row
            size_[row] = static_cast<index>(reader_.checked_size(row));
            largest = (std::max)(largest, size_[row]);
        }
        first_of_size_.assign(std::size_t{largest} + 2, 0);
        for (const index size : size_) { ++first_of_size_[size + 1]; }
        for (std::size_t size = 1; size <= largest; ++size) { first_of_size_[size] += first_of_size_[size - 1]; }
        order_.renew(rows);
        for (index row = 0; row < rows; ++row) { order_[first_of_size_[size_[row]]++] = row; }
        open_.renew(std::size_t{largest} + 1);
        open_weight_.renew(std::size_t{largest} + 1);
    }

    /// Takes the chosen items off the demand, and stops reading as soon as they meet it.
    DUALCOVER_INLINE void subtract_chosen(index row, const item_set& chosen) {
        const auto subtract = [&](index item, const weight_type& weight) DUALCOVER_INLINE {
            if constexpr (built_in<weight_type> && integer_number<weight_type>) {
                unmet_.subtract(weight * static_cast<weight_type>(chosen.contains(item)));
            } else if (chosen.contains(item)) {
                unmet_.subtract(weight);
            }
            return !unmet_.is_met();
        };
        if (reader_.is_plain() ||
            (shape::all_ones ? unmet_.is_met_by(weight_type(1)) : !floating_number<weight_type>)) {
            reader_.visit_stored(row, subtract);
        } else {
            for (const auto& [item, weight] : reader_.merged(row)) { subtract(item, weight); }
        }
    }

    template <class Workers>
    DUALCOVER_INLINE bool meet_row(index row, bool is_last, ledger<Dual>& book, const Workers& workers) {
        subtract_chosen(row, book.chosen());
        return unmet_.is_met() || pick_for_row(row, is_last, book, workers);
    }

    template <class Workers>
    bool pick_for_row(index row, bool is_last, ledger<Dual>& book, const Workers& workers) {
        std::size_t count = 0;
        compared_t<weight_type, dual_number> heaviest(0);
        bool all_big = true;
        const auto keep_if_open = [&](index item, const weight_type& weight) DUALCOVER_INLINE {
            DUALCOVER_PREFETCH(&slack_[item]);
            const bool open = book.is_open(item);
            open_[count] = item;
            open_weight_[count] = weight;
            count += static_cast<std::size_t>(open);
            heaviest = (std::max)(heaviest, convert<decltype(heaviest)>(weight));
            all_big = all_big && (!open || unmet_.is_met_by(weight));
            return true;
        };
        if (reader_.is_plain()) {
            reader_.visit_stored(row, keep_if_open);
        } else {
            for (const auto& [item, weight] : reader_.merged(row)) { keep_if_open(item, weight); }
        }
        if (all_big) {
            return all_big_row_step(row, {open_.begin(), open_.begin() + count}, unmet_.template as<dual_number>(row),
                                    slack_, book);
        }
        const open_row candidates{*this, row, count, convert<dual_number>(heaviest)};
        if (!step_.run(candidates, unmet_, book, workers)) { return false; }
        for (std::size_t at = 0; at < count && !is_last; ++at) {
            if (book.chosen().contains(open_[at])) { continue; }
            slack_[open_[at]] = less_payment(slack_[open_[at]], step_.paid_by(candidates.rate(at)));
        }
        return true;
    }

    row_reader<Problem> reader_;
    buffer<index> size_;
    buffer<index> first_of_size_;
    buffer<index> order_;
    buffer<dual_number> slack_;
    buffer<index> open_;
    buffer<weight_type> open_weight_;
    unmet_demand<weight_type> unmet_;
    row_step<Dual, weight_type, weight_type, Tuned> step_;
};
}  // namespace dualcover::detail
