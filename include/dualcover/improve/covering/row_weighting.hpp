#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/cover_model.hpp>
#include <dualcover/improve/random.hpp>
#include <span>
#include <vector>

namespace dualcover::detail {
/// A set of indices with insertion, removal and random access in constant time.
class index_pool {
public:
    explicit index_pool(std::size_t range) : position_(range, no_index) {}

    [[nodiscard]] bool contains(index member) const { return position_[member] != no_index; }
    [[nodiscard]] std::span<const index> members() const { return members_; }
    void insert(index member) {
        position_[member] = static_cast<index>(members_.size());
        members_.push_back(member);
    }
    void erase(index member) {
        members_[position_[member]] = members_.back();
        position_[members_.back()] = position_[member];
        members_.pop_back();
        position_[member] = no_index;
    }

private:
    std::vector<index> members_;
    std::vector<index> position_;
};

/// Local search with row weighting (Gao, Yao, Weise and Li), for any coefficients and demands. It keeps a set that
/// costs less than the best cover: each step adds the best item for an unmet row, drops the least useful ones, and
/// makes the rows that are still unmet weigh more.
///
/// The penalty is Σ row weight · what the row lacks. An item's score is the change in it if the item is flipped.
template <class Host>
class row_weighting {
public:
    /// Every row of the model can be met. `y` is a multiplier for each row, and sets its first weight.
    row_weighting(const cover_model& model, std::span<const index> start, const std::vector<float>& y,
                  std::uint64_t seed, Host& host)
        : model_(model),
          host_(host),
          random_(seed),
          columns_(model.rows.transposed(model.items(), host)),
          chosen_(model.items()),
          unmet_(model.rows.size()),
          plain_(model.rows.all_ones()) {
        if (!host.grow(items_, model.items()) || !host.grow(rows_, model.rows.size())) { return; }
        for (std::size_t item = 0; item < items_.size(); ++item) {
            items_[item].cheapness = static_cast<float>(1 / (model.cost[item] + 1e-3));
        }
        weigh_rows(y);
        for (const index item : start) {
            if (host_.stopped()) { return; }
            flip<true>(item);
        }
    }

    /// Searches for about `work`. Calls `found(cover)` for a cover below `limit`, and then looks below that.
    template <class Found>
    void run(std::uint64_t work, double limit, const Found& found) {
        limit_ = (std::min)(limit_, limit);
        bool improved = false;
        for (const std::uint64_t end = host_.spent() + work; host_.spent() < end && host_.persist(60) && limit_ > 0;) {
            ++step_;
            if (unmet_.members().empty()) {
                has_been_feasible_ = true;
                if (cost_ < limit_) {
                    limit_ = cost_;
                    keep_as_best();
                    improved = true;
                }
                if (chosen_.members().empty()) { break; }
                flip<false>(least_useful());
                continue;
            }
            const index added = most_useful_for(unmet_.members()[random_.below(unmet_.members().size())]);
            flip<true>(added);
            if (!has_been_feasible_) { continue; }
            while (cost_ >= limit_ && host_.persist(1)) { flip<false>(least_useful()); }
            raise_weights();
        }
        if (improved) { found(best_cover()); }
    }

private:
    static constexpr double mean_first_weight = 20;

    struct item_state {
        double score = 0;
        float cheapness = 0;
        /// The step of its last flip. It wraps, and only differences are used.
        std::uint32_t flipped = 0;
    };
    struct row_state {
        double surplus;
        double weight;
        /// Beyond this surplus no item's score depends on the row.
        double heaviest;
        /// The inverse of a usual weight, which makes rows of different scales alike.
        float increment;
        /// The exclusive or of its chosen items, which is the item where there is one.
        index chosen;
    };

    void weigh_rows(const std::vector<float>& y) {
        double mean = 0;
        for (index row = 0; row < rows_.size() && host_.persist(model_.rows.items(row).size()); ++row) {
            double total = 0;
            double heaviest = 0;
            model_.rows.for_each(row, [&](index /*item*/, double weight) {
                total += weight;
                heaviest = (std::max)(heaviest, weight);
            });
            const double usual = total / static_cast<double>(model_.rows.items(row).size());
            rows_[row] = {-model_.rows.demand(row), 0, heaviest, static_cast<float>(1 / usual), 0};
            mean += y[row] * usual / static_cast<double>(rows_.size());
            plain_ = plain_ && model_.rows.demand(row) == 1;
        }
        for (index row = 0; row < rows_.size() && host_.persist(2 * model_.rows.items(row).size()); ++row) {
            row_state& state = rows_[row];
            const double guided = mean > 0 ? mean_first_weight * y[row] / state.increment / mean : 0;
            state.weight = state.increment * (1 + std::floor(guided));
            unmet_.insert(row);
            model_.rows.for_each(row, [&](index item, double weight) { items_[item].score += state.weight * weight; });
        }
    }

    template <bool Adds>
    void flip(index item) {
        Adds ? chosen_.insert(item) : chosen_.erase(item);
        cost_ += Adds ? model_.cost[item] : -model_.cost[item];
        items_[item].flipped = step_;
        if (!best_.empty()) { note_change(item); }
        const double own = items_[item].score;  // what adding gains, removing loses
        std::size_t work = 10;
        columns_.for_each(item, [&](index row, double weight) DUALCOVER_INLINE {
            row_state& state = rows_[row];
            const double before = state.surplus;
            state.surplus += Adds ? weight : -weight;
            const double lower = Adds ? before : state.surplus;
            const index others = Adds ? state.chosen : state.chosen ^ item;
            state.chosen ^= item;
            work += 3;
            if (lower >= state.heaviest) { return; }
            if (lower < 0 && lower + weight >= 0) { Adds ? unmet_.erase(row) : unmet_.insert(row); }
            const double change = Adds ? -state.weight : state.weight;
            if (plain_ && lower == 0) {
                items_[others].score += change;
                return;
            }
            work += 8 + model_.rows.items(row).size() * (plain_ ? 1 : 2);
            if (plain_) {
                for (const index other : model_.rows.items(row)) { items_[other].score += change; }
                return;
            }
            model_.rows.for_each(row, [&, upper = lower + weight](index other, double size) DUALCOVER_INLINE {
                const double reach = size * static_cast<double>(chosen_.contains(other));
                items_[other].score += change * (clip(reach - lower, size) - clip(reach - upper, size));
            });
        });
        items_[item].score = own;
        host_.spend(work);
    }

    /// min(max(value, 0), most), without a branch.
    static double clip(double value, double most) { return 0.5 * (std::abs(value) - std::abs(value - most) + most); }

    void raise_weights() {
        std::size_t work = 0;
        const std::span<const index> unmet = unmet_.members();
        for (const index row : unmet) {
            row_state& state = rows_[row];
            state.weight += state.increment;
            work += 5 + model_.rows.items(row).size();
            model_.rows.for_each(row, [&](index item, double size) DUALCOVER_INLINE {
                items_[item].score +=
                    plain_ ? 1
                           : state.increment *
                                 clip(size * static_cast<double>(chosen_.contains(item)) - state.surplus, size);
            });
            if (work > 100'000 && !host_.persist(std::exchange(work, 0))) { return; }
        }
        host_.spend(work);
    }

    [[nodiscard]] std::uint32_t age(index item) const { return step_ - items_[item].flipped; }

    index most_useful_for(index row) {
        const std::uint32_t tenure = 1 + random_.below(3);
        index best = no_index;
        double best_gain = -2;
        for (const index item : model_.rows.items(row)) {
            const double gain = age(item) <= tenure ? -1 : items_[item].score * items_[item].cheapness;
            if (gain < best_gain || chosen_.contains(item) || (gain == best_gain && age(item) <= age(best))) {
                continue;
            }
            best = item;
            best_gain = gain;
        }
        host_.spend(2 * model_.rows.items(row).size());
        return best;
    }

    /// Of all chosen items, or of a sample where they are many (Cai's best from multiple selections).
    index least_useful() {
        const std::span<const index> chosen = chosen_.members();
        constexpr std::size_t sample = 100;
        index best = chosen.back();
        double best_loss = std::numeric_limits<double>::infinity();
        const auto consider = [&](index item) DUALCOVER_INLINE {
            const double loss = items_[item].score * items_[item].cheapness;
            if (loss > best_loss || (has_been_feasible_ && age(item) == 0) ||
                (loss == best_loss && age(item) <= age(best))) {
                return;
            }
            best = item;
            best_loss = loss;
        };
        if (chosen.size() <= 2 * sample) {
            for (const index item : chosen) { consider(item); }
        } else {
            for (std::size_t left = sample; left > 0; --left) { consider(chosen[random_.below(chosen.size())]); }
        }
        host_.spend(2 * (std::min)(chosen.size(), 2 * sample));
        return best;
    }

    /// On a large model the cover improves at nearly every step, so only its changes are copied.
    void note_change(index item) {
        if (changed_.size() <= items_.size()) { changed_.push_back(item); }
    }
    void keep_as_best() {
        if (best_.empty() || changed_.size() > items_.size()) {
            best_.assign(items_.size(), 0);
            changed_.assign(chosen_.members().begin(), chosen_.members().end());
        }
        for (const index item : changed_) { best_[item] = static_cast<std::uint8_t>(chosen_.contains(item)); }
        changed_.clear();
    }
    std::vector<index> best_cover() {
        std::vector<index> cover;
        for (index item = 0; item < best_.size(); ++item) {
            if (best_[item] != 0) { cover.push_back(item); }
        }
        host_.spend(2 * best_.size());
        return cover;
    }

    const cover_model& model_;
    Host& host_;
    random_source random_;
    row_list columns_;
    index_pool chosen_;
    index_pool unmet_;
    /// All weights and demands are 1.
    bool plain_;
    std::vector<item_state> items_;
    std::vector<row_state> rows_;
    double cost_ = 0;
    double limit_ = std::numeric_limits<double>::infinity();
    std::uint32_t step_ = 100;
    bool has_been_feasible_ = false;
    std::vector<std::uint8_t> best_;
    std::vector<index> changed_;
};
}  // namespace dualcover::detail
