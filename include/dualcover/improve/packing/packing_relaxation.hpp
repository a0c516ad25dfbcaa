#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/conflict_cuts.hpp>
#include <dualcover/improve/packing/packing_task.hpp>
#include <vector>

namespace dualcover::detail {
enum class item_status : std::uint8_t { open, packed, excluded };

/// The linear relaxation over the open items, with the capacity and the pool's cuts, by a proximal method of
/// multipliers: a pass adjusts each row's multiplier in turn and then moves the proximal centre. It starts from
/// wherever the last node left it, and its bound is true however far it has come.
template <class Host>
class packing_relaxation {
public:
    struct column {
        double profit, weight;
        double reduced;  ///< As of the last bound().
    };

    explicit packing_relaxation(packing_task<Host>& task)
        : cuts(task), x(task.size()), task_(task), place_(task.size()) {}

    void load(const std::vector<item_status>& status, std::int64_t room) {
        room_ = static_cast<double>(room);
        open.clear();
        columns.clear();
        heaviest_ = 0;
        for (std::uint32_t item = 0; item < task_.size(); ++item) {
            if (status[item] != item_status::open) {
                x[item] = 0;
                continue;
            }
            place_[item] = static_cast<std::uint32_t>(open.size());
            open.push_back(item);
            columns.push_back(
                {static_cast<double>(task_.model.profit[item]), static_cast<double>(task_.model.weight[item]), 0});
            heaviest_ = (std::max)(heaviest_, columns.back().weight);
        }
        task_.meter.spend(50 + task_.size() + 3 * open.size());
        if (++loads_ % 32 == 0) { cuts.purge(); }
        rows_.clear();
        members_.clear();
        for (auto& cut : cuts.rows) {
            const std::size_t begin = members_.size();
            std::size_t end = begin;
            std::uint32_t limit = cut.limit;
            float sum = 0;
            members_.resize(begin + cut.size);
            for (const std::uint32_t item : cuts.members(cut)) {
                members_[end] = place_[item];
                end += status[item] == item_status::open ? 1U : 0U;
                limit -= status[item] == item_status::packed ? 1U : 0U;
                sum += x[item];
            }
            const bool binds = end - begin > limit && (cut.multiplier > 0 || sum > static_cast<float>(limit));
            cut.idle = binds && cut.multiplier > 0 ? 0 : cut.idle + 1;
            members_.resize(binds ? end : begin);
            if (binds) {
                rows_.push_back({static_cast<std::uint32_t>(end), static_cast<std::uint32_t>(&cut - cuts.rows.data()),
                                 static_cast<float>(limit), 1 / static_cast<float>(end - begin), 0});
            }
            task_.meter.spend(10 + 2 * cut.size);
        }
        bound();
    }

    /// On the profit of the open items, rounded up. It also sets the reduced profits.
    double bound() {
        double sum = price * room_;
        double magnitude = sum;
        for (column& each : columns) {
            each.reduced = each.profit - price * each.weight;
            magnitude += each.profit + price * each.weight;
        }
        std::size_t at = 0;
        for (const row& each : rows_) {
            const double multiplier = cuts.rows[each.cut].multiplier;
            sum += multiplier * each.limit;
            magnitude += 2 * multiplier * static_cast<double>(each.end - at);
            for (; at < each.end; ++at) { columns[members_[at]].reduced -= multiplier; }
        }
        for (const column& each : columns) { sum += (std::max)(0.0, each.reduced); }
        const std::size_t operations = 4 * columns.size() + 2 * members_.size() + 8;
        task_.meter.spend(operations / 2 + 4 * rows_.size());
        // Twice the worst rounding error, as a reduced profit is compared with this bound.
        return sum + magnitude * static_cast<double>(operations) * 0x1p-52;
    }

    /// Some passes, in single precision and in units of the proximal step. Needs the reduced profits of bound().
    void improve(int passes) {
        const double unit = proximal_step();
        const double weight_unit = (std::max)(heaviest_, 1.0);
        const std::size_t size = open.size();
        for (auto* each : {&point_, &centre_, &weight_}) { each->resize(size); }
        float* const point = point_.data();
        float* const centre = centre_.data();
        float* const weight = weight_.data();
        float all_squares = 1e-20F;
        for (std::size_t at = 0; at < size; ++at) {
            centre[at] = x[open[at]];
            point[at] = centre[at] + static_cast<float>(columns[at].reduced / unit);
            weight[at] = static_cast<float>(columns[at].weight / weight_unit);
            all_squares += weight[at] * weight[at];
        }
        for (row& each : rows_) { each.multiplier = static_cast<float>(cuts.rows[each.cut].multiplier / unit); }
        const auto clip = [](float value) { return (std::min)((std::max)(value, 0.0F), 1.0F); };
        const auto room = static_cast<float>(room_ / weight_unit);
        for (int pass = 0; pass < passes; ++pass) {
            const std::uint32_t* begin = members_.data();
            for (row& each : rows_) {
                const std::uint32_t* const end = members_.data() + each.end;
                float excess = -each.limit;
                for (const std::uint32_t* at = begin; at != end; ++at) { excess += clip(point[*at]); }
                const float change = (std::max)(excess * each.step, -each.multiplier);
                each.multiplier += change;
                for (; begin != end; ++begin) { point[*begin] -= change; }
            }
            float change = 0;
            if (heaviest_ > 0) {
                // A small change moves only the items near the unit interval, which allows a longer step.
                float excess = -room;
                float squares = 1e-20F;
                for (std::size_t at = 0; at < size; ++at) {
                    excess += weight[at] * clip(point[at]);
                    squares += weight[at] * weight[at] *
                               static_cast<float>(std::abs(point[at] - 0.5F) < 0.5F + weight[at] / 2);
                }
                const float length =
                    (std::max)(std::abs(excess) / all_squares, (std::min)(std::abs(excess) / squares, 0.5F));
                change = (std::max)(std::copysign(length, excess), static_cast<float>(-price * weight_unit / unit));
                price = (std::max)(0.0, price + change * unit / weight_unit);
            }
            for (std::size_t at = 0; at < size; ++at) {
                const float moved = point[at] - change * weight[at];
                const float next = clip(moved);
                point[at] = moved + next - centre[at];
                centre[at] = next;
            }
            if (!task_.meter.persist(20 + 2 * (size + members_.size()) + 3 * rows_.size())) { break; }
        }
        for (std::size_t at = 0; at < size; ++at) { x[open[at]] = centre[at]; }
        for (const row& each : rows_) { cuts.rows[each.cut].multiplier = each.multiplier * unit; }
    }

    conflict_cuts<Host> cuts;
    std::vector<std::uint32_t> open;
    std::vector<column> columns;  ///< Of the open items.
    std::vector<float> x;         ///< By item; 0 unless it is open.
    double price = 0;             ///< Of a unit of capacity.

private:
    struct row {
        std::uint32_t end, cut;
        float limit, step, multiplier;
    };

    /// A share of the mean profit, net of the price, of what the relaxation packs.
    [[nodiscard]] double proximal_step() const {
        double net = 0;
        double gross = 0;
        double count = 0;
        for (std::size_t at = 0; at < open.size(); ++at) {
            const double share = x[open[at]] + 1e-6;
            net += share * std::abs(columns[at].profit - price * columns[at].weight);
            gross += share * columns[at].profit;
            count += share;
        }
        return 0.25 * (std::max)(net, gross / 64) / count;
    }

    packing_task<Host>& task_;
    std::vector<std::uint32_t> place_, members_;
    std::vector<row> rows_;
    std::vector<float> point_, centre_, weight_;
    double room_ = 0, heaviest_ = 0;
    std::uint64_t loads_ = 0;
};
}  // namespace dualcover::detail
