#pragma once
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/knapsack_core.hpp>
#include <dualcover/improve/packing/packing_task.hpp>
#include <vector>

namespace dualcover::detail {
/// Improves the task's best packing by parts of `other`, which has no conflicts but may be overfull. The items on which
/// the two differ fall into connected groups that can be swapped independently (the partition crossover of Whitley,
/// Hains and Howe), and choosing among them is a knapsack. `suspects` holds at least those items.
template <class Host>
void recombine(packing_task<Host>& task, const std::vector<std::uint8_t>& other,
               const std::vector<std::uint32_t>& suspects) {
    struct group {
        std::size_t end;
        bool swapped;   ///< Unless the knapsack packs it, which reverses this.
        bool optional;  ///< It is an item of the knapsack.
    };
    const packing_model& model = task.model;
    const std::uint64_t start = task.meter.used();
    std::vector<std::uint8_t> differs(task.size());
    packing_model choice;
    choice.capacity = model.capacity;
    for (std::uint32_t item = 0; item < task.size(); ++item) {
        differs[item] = task.best[item] ^ other[item];
        choice.capacity -= task.best[item] * model.weight[item];
    }
    task.meter.spend(200 + task.size() / 2);
    std::int64_t sure_gain = 0;
    std::vector<std::uint32_t> members;
    std::vector<group> groups;
    const auto visit = [&](std::uint32_t item) {
        if (differs[item] != 0) {
            differs[item] = 0;
            members.push_back(item);
        }
    };
    for (const std::uint32_t seed : suspects) {
        if (differs[seed] == 0) { continue; }
        std::int64_t profit = 0;
        std::int64_t weight = 0;
        visit(seed);
        for (std::size_t at = members.size() - 1; at < members.size(); ++at) {
            const std::uint32_t item = members[at];
            profit += other[item] != 0 ? model.profit[item] : -model.profit[item];
            weight += other[item] != 0 ? model.weight[item] : -model.weight[item];
            for (const std::uint32_t neighbour : task.neighbours(item)) { visit(neighbour); }
            if (!task.meter.persist((25 + task.neighbours(item).size()) * task.memory_cost())) { return; }
        }
        const bool swapped = weight < 0 || (weight == 0 && profit >= 0);
        if (swapped) {
            sure_gain += profit;
            choice.capacity -= weight;
            profit = -profit;
            weight = -weight;
        }
        groups.push_back({members.size(), swapped, profit > 0});
        if (profit > 0) {
            choice.profit.push_back(profit);
            choice.weight.push_back(weight);
        }
    }
    packing_task<Host> knapsack(choice, task.meter);
    knapsack.outside_target = sure_gain < 0 ? -sure_gain - 1 : 0;
    knapsack_core<Host> core(knapsack, std::size_t{1} << 18U);
    const std::uint64_t deadline = task.meter.used() + 2 * (task.meter.used() - start);
    while (!choice.profit.empty() && !knapsack.closed() && !core.exhausted() && task.meter.used() < deadline) {
        core.step();
        if (task.meter.stopped()) { return; }
    }
    if (sure_gain + knapsack.best_profit < 0) { return; }
    std::size_t at = 0;
    std::size_t option = 0;
    for (const group& part : groups) {
        const bool swapped = part.swapped != (part.optional && knapsack.best[option++] != 0);
        for (; swapped && at < part.end; ++at) { task.best[members[at]] ^= 1U; }
        at = part.end;
    }
    task.record(task.best_profit + sure_gain + knapsack.best_profit);
}
}  // namespace dualcover::detail
