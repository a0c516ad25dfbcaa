#pragma once
#include <algorithm>
#include <dualcover/io/instance.hpp>
#include <optional>
#include <vector>

// An instance evaluated from its definition, in exact decimals and with none of the library's rewriting.
namespace io_test {
namespace io = dualcover::io;

inline bool packs(const io::instance& file) {
    return file.kind == io::problem_kind::kpcg || file.kind == io::problem_kind::packing;
}
inline bool file_maximises(const io::instance& file) { return packs(file) != file.negated; }

/// The file's objective at the problem's x, or nothing where x is infeasible.
inline std::optional<io::decimal> value_at(const io::instance& file, const std::vector<bool>& x) {
    const auto meets = [&](const io::decimal& sum, const io::decimal& side) {
        return packs(file) ? sum <= side : sum >= side;
    };
    for (const auto& [u, v] : file.edges) {
        if (packs(file) ? x[u] && x[v] : !x[u] && !x[v]) { return std::nullopt; }
    }
    for (std::size_t row = 0; row + 1 < file.offsets.size(); ++row) {
        io::decimal sum;
        std::vector<bool> unseen = x;
        for (auto k = static_cast<std::size_t>(file.offsets[row]); k < file.offsets[row + 1]; ++k) {
            if (!unseen[file.indices[k]]) { continue; }
            sum = sum + (file.weight.empty() ? 1 : file.weight[k]);
            unseen[file.indices[k]] = !file.weight.empty();
        }
        if (!meets(sum, file.demand.empty() ? 1 : file.demand[row])) { return std::nullopt; }
    }
    const bool has_knapsack = file.offsets.size() == 1 && !file.demand.empty();
    io::decimal cost;
    io::decimal weight;
    for (std::size_t item = 0; item < x.size(); ++item) {
        if (x[item]) { cost = cost + file.cost[item]; }
        if (x[item] && has_knapsack) { weight = weight + file.weight[item]; }
    }
    if (has_knapsack && !meets(weight, file.demand[0])) { return std::nullopt; }
    return file.negated ? file.constant - cost : file.constant + cost;
}

/// The best value of any x with the given items in and out, or nothing where none is feasible.
inline std::optional<io::decimal> optimum_of(const io::instance& file, const std::vector<std::uint32_t>& in = {},
                                             const std::vector<std::uint32_t>& out = {}) {
    std::optional<io::decimal> best;
    std::vector<bool> x(file.items());
    for (unsigned bits = 0; bits < 1U << file.items(); ++bits) {
        for (std::size_t item = 0; item < x.size(); ++item) { x[item] = (bits >> item & 1U) != 0; }
        const auto taken = [&](std::uint32_t item) -> bool { return x[item]; };
        if (!std::all_of(in.begin(), in.end(), taken) || std::any_of(out.begin(), out.end(), taken)) { continue; }
        const std::optional<io::decimal> value = value_at(file, x);
        if (value && (!best || (file_maximises(file) ? *value > *best : *value < *best))) { best = value; }
    }
    return best;
}
}  // namespace io_test
