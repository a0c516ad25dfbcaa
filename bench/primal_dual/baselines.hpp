#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>
#include "support/instances.hpp"

// What a good engineer would write without the library. None of it checks its input or keeps duals.
namespace bench {
/// The plain edge loop, then the remaining items sorted by slack / weight until the demand is met. Gives the cost.
inline std::int64_t plain_loop_and_sort(const graph_instance& data) {
    std::vector<int> copied = data.edges.empty() ? std::vector<int>() : data.cost;
    const int* const slack = data.edges.empty() ? data.cost.data() : copied.data();
    std::vector<char> chosen(data.cost.size());
    std::int64_t cost = 0;
    std::int64_t unmet = data.demand;
    const auto pick = [&](std::uint32_t item) {
        chosen[item] = 1;
        cost += data.cost[item];
        unmet -= data.weight[item];
    };
    for (const auto& [u, v] : data.edges) {
        if (chosen[u] != 0 || chosen[v] != 0) { continue; }
        const std::uint32_t tight = slack[v] < slack[u] || (slack[v] == slack[u] && v < u) ? v : u;
        copied[u + v - tight] -= slack[tight];
        pick(tight);
    }
    struct ranked {
        double ratio;
        std::uint32_t item;
    };
    std::vector<ranked> rest;
    rest.reserve(chosen.size());
    for (std::uint32_t item = 0; item < chosen.size(); ++item) {
        if (chosen[item] == 0) { rest.push_back({static_cast<double>(slack[item]) / data.weight[item], item}); }
    }
    std::sort(rest.begin(), rest.end(), [](const ranked& a, const ranked& b) { return a.ratio < b.ratio; });
    for (auto next = rest.begin(); unmet > 0; ++next) { pick(next->item); }
    return cost;
}

/// The paper's Step 2 on a knapsack, with its buffer kept between calls and the chosen items swapped out of it.
class paper_loop {
public:
    std::int64_t operator()(std::span<const int> cost, std::span<const int> weight, std::int64_t demand) {
        open_.resize(cost.size());
        for (std::size_t item = 0; item < cost.size(); ++item) {
            open_[item] = {static_cast<double>(cost[item]), static_cast<double>(weight[item]), cost[item]};
        }
        std::int64_t total = 0;
        for (auto unmet = static_cast<double>(demand); unmet > 0; open_.pop_back()) {
            entry* tight = open_.data();
            double y = tight->slack / std::min(tight->weight, unmet);
            for (entry& each : open_) {
                const double quotient = each.slack / std::min(each.weight, unmet);
                tight = quotient < y ? &each : tight;
                y = std::min(y, quotient);
            }
            for (entry& each : open_) { each.slack -= std::min(each.weight, unmet) * y; }
            total += tight->cost;
            unmet -= tight->weight;
            *tight = open_.back();
        }
        return total;
    }

private:
    struct entry {
        double slack;
        double weight;
        int cost;
    };
    std::vector<entry> open_;
};

/// Reads each byte once, with the widest vectors that the library would use.
template <class T>
std::uint64_t bare_read(const std::vector<T>& values) {
    const auto* const bytes = reinterpret_cast<const unsigned char*>(values.data());
    return dualcover::detail::run_vectorised([bytes, size = values.size() * sizeof(T)]() DUALCOVER_INLINE {
        constexpr std::size_t run = 1024;
        std::uint64_t sum = 0;
        for (std::size_t base = 0; base + run <= size; base += run) {
            for (std::size_t at = 0; at < run / sizeof(sum); ++at) {
                std::uint64_t word = 0;
                std::memcpy(&word, bytes + base + at * sizeof(sum), sizeof(word));
                sum += word;
            }
        }
        return sum;
    });
}
}  // namespace bench
