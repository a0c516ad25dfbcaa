#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/exact_products.hpp>
#include <dualcover/improve/packing/packing_task.hpp>
#include <dualcover/improve/random.hpp>
#include <vector>

namespace dualcover::detail {
/// The linear relaxation of a knapsack, in expected linear time (Balas and Zemel). It sorts by profit per weight only
/// as far from the break item as it is asked to (Pisinger). Its results mean nothing once the meter has stopped.
template <class Host>
class knapsack_relaxation {
public:
    struct item {
        std::int64_t profit;
        std::int64_t weight;
        std::uint32_t index;
    };

    /// Profits and weights are positive.
    knapsack_relaxation(std::vector<item> list, std::int64_t capacity, packing_meter<Host>& meter)
        : items(std::move(list)), room(capacity), meter_(&meter) {
        range rest{0, items.size()};
        while (rest.begin < rest.end) {
            const std::size_t middle = rest.end - rest.begin == 1 ? rest.end : split(rest);
            std::int64_t more_profit = 0;
            std::int64_t more_weight = 0;
            for (std::size_t at = rest.begin; at < middle; ++at) {
                more_profit += items[at].profit;
                more_weight += items[at].weight;
            }
            if (meter.stopped()) { return; }
            if (more_weight <= room) {
                profit += more_profit;
                room -= more_weight;
                unsorted_[1].push_back({rest.begin, middle});
                packed = rest.begin = middle;
            } else if (middle == rest.end) {
                unsorted_[0].push_back(rest);
                break;
            } else {
                unsorted_[0].push_back({middle, rest.end});
                rest.end = middle;
            }
        }
        if (packed < items.size()) { critical = items[packed]; }
    }

    [[nodiscard]] std::int64_t bound() const {
        return packed == items.size() ? profit : profit + share_of(critical.profit, room, critical.weight);
    }

    /// Appends to `sorted` the next item from the break, among the packed or the other items, that `matters`.
    template <class Predicate>
    bool sort_one_more(bool among_packed, std::vector<item>& sorted, Predicate matters) {
        std::vector<range>& stack = unsorted_[among_packed ? 1 : 0];
        while (!stack.empty() && !meter_->stopped()) {
            range top = stack.back();
            stack.pop_back();
            for (std::size_t at = top.end; at-- > top.begin && meter_->persist(3);) {
                if (!matters(items[at])) { std::swap(items[at], items[--top.end]); }
            }
            if (top.end - top.begin == 1) {
                sorted.push_back(items[top.begin]);
                return true;
            }
            if (top.begin == top.end) { continue; }
            const std::size_t middle = split(top);
            stack.push_back(among_packed ? range{top.begin, middle} : range{middle, top.end});
            stack.push_back(among_packed ? range{middle, top.end} : range{top.begin, middle});
        }
        return false;
    }

    std::vector<item> items;  ///< The first `packed` of them make the break solution.
    std::size_t packed = 0;
    std::int64_t profit = 0;
    std::int64_t room;
    item critical{0, 1, 0};

private:
    struct range {
        std::size_t begin;
        std::size_t end;
    };

    /// Hoare's partition of two or more items, the denser ones first. Neither part is empty.
    std::size_t split(range part) {
        const auto denser = [](const item& a, const item& b) {
            return product_less(b.profit, a.weight, a.profit, b.weight);
        };
        std::swap(items[part.begin], items[part.begin + random_.below(part.end - part.begin)]);
        const item pivot = items[part.begin];
        for (std::size_t low = part.begin, high = part.end - 1;; ++low, --high) {
            const std::size_t before = high - low;
            while (denser(items[low], pivot)) { ++low; }
            while (denser(pivot, items[high])) { --high; }
            if (!meter_->persist(10 + 2 * (before + low - high + 2)) || low >= high) {
                return (std::min)(high + 1, part.end - 1);
            }
            std::swap(items[low], items[high]);
        }
    }

    packing_meter<Host>* meter_;
    random_source random_{1};
    std::array<std::vector<range>, 2> unsorted_;
};

/// Martello and Toth's bound on the packings of profit `goal` or more. They hold no more items than the lightest that
/// fit, and no fewer than the most profitable that reach the goal; a toll on each item prices whichever limit binds.
template <class Host>
[[nodiscard]] std::int64_t cardinality_bound(const knapsack_relaxation<Host>& plain, std::int64_t capacity,
                                             std::int64_t goal, packing_meter<Host>& meter) {
    using item = typename knapsack_relaxation<Host>::item;
    const auto relax = [&](std::int64_t limit, auto change) {
        std::vector<item> changed;
        changed.reserve(plain.items.size());
        for (const item& original : plain.items) {
            if (!meter.persist(4)) { break; }
            if (const item entry = change(original); entry.profit > 0) { changed.push_back(entry); }
        }
        return knapsack_relaxation<Host>(std::move(changed), limit, meter);
    };
    const std::size_t most = relax(capacity, [](const item& it) { return item{1, it.weight, 0}; }).packed;
    std::int64_t total = 0;
    std::int64_t largest = 0;
    for (const item& it : plain.items) {
        total += it.profit;
        largest = (std::max)(largest, it.profit);
    }
    const std::size_t fewest =
        plain.items.size() - relax(total - goal, [](const item& it) { return item{1, it.profit, 0}; }).packed;
    const bool too_many = plain.packed >= most;
    std::int64_t bound = plain.bound();
    if (!too_many && plain.packed >= fewest) { return bound; }
    const std::size_t count = too_many ? most : fewest;
    const std::int64_t safe = (packing_infinity - total) / static_cast<std::int64_t>(plain.items.size());
    std::int64_t low = too_many ? 0 : -(std::min)(safe, (std::max)(largest, capacity));
    std::int64_t high = too_many ? (std::min)(safe, largest) : 0;
    while (low <= high && bound >= goal) {
        const std::int64_t toll = low + (high - low) / 2;
        const auto tolled = relax(capacity, [toll](const item& it) { return item{it.profit - toll, it.weight, 0}; });
        if (meter.stopped()) { return packing_infinity; }
        bound = (std::min)(bound, tolled.bound() + toll * static_cast<std::int64_t>(count));
        if (tolled.packed >= count) {
            low = toll + 1;
        } else {
            high = toll - 1;
        }
    }
    return bound;
}
}  // namespace dualcover::detail
