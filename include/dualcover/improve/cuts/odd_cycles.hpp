#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/improve/cuts/graph_cut_round.hpp>
#include <vector>

namespace dualcover::detail::improve {
/// An odd cycle is violated if its edges' surpluses x_u + x_v − 1 sum to less than 1. A short breadth-first search
/// looks for an edge within one level, which closes such a cycle.
class odd_cycle_finder {
public:
    odd_cycle_finder(const edge_graph& edges, const std::vector<float>& x, context& run)
        : edges_(edges), x_(x), run_(run), visits_(x.size()) {}

    [[nodiscard]] bool is_fractional(index item) const { return x_[item] > 0.02F && x_[item] < 0.98F; }

    /// True if it has set `cycle`. Triangles are left to the cliques.
    bool search_from(index root) {
        constexpr std::size_t most_ends_read = 1500;
        constexpr float most_surplus_of_path = 0.4F;
        queue_.assign(1, root);
        visits_[root] = {root, no_index, 0, 0};
        for (std::size_t head = 0, read = 0; head < queue_.size() && read < most_ends_read; ++head) {
            const index u = queue_[head];
            read += edges_[u].size();
            run_.charge(4 * edges_[u].size() + 10);
            for (const index v : edges_[u]) {
                const float surplus = visits_[u].surplus + (std::max)(0.0F, x_[u] + x_[v] - 1);
                if (!is_fractional(v)) { continue; }
                if (visits_[v].root != root) {
                    if (surplus > most_surplus_of_path) { continue; }
                    visits_[v] = {root, u, visits_[u].depth + 1, surplus};
                    queue_.push_back(v);
                } else if (visits_[v].depth == visits_[u].depth &&
                           surplus + visits_[v].surplus < 2 * most_surplus_of_path) {
                    trace_cycle(u, v);
                    if (cycle.size() > 3) { return true; }
                }
            }
        }
        return false;
    }

    std::vector<index> cycle;

private:
    struct visit {
        index root = no_index;
        index parent = no_index;
        index depth = 0;
        float surplus = 0;
    };

    void trace_cycle(index u, index v) {
        cycle.clear();
        index down = v;
        for (; u != v; u = visits_[u].parent, v = visits_[v].parent) { cycle.push_back(u); }
        cycle.push_back(u);
        const auto turn = static_cast<std::ptrdiff_t>(cycle.size());
        for (; down != u; down = visits_[down].parent) { cycle.push_back(down); }
        std::reverse(cycle.begin() + turn, cycle.end());
    }

    const edge_graph& edges_;
    const std::vector<float>& x_;
    context& run_;
    std::vector<visit> visits_;
    std::vector<index> queue_;
};

/// A cover holds more than half of an odd cycle. They are looked for once the other cuts have become few.
inline void separate_odd_cycles(const program& problem, const std::vector<float>& x, cut_list& cuts, context& run) {
    if (problem.edges.empty() || cuts.size() > problem.items() / 8) { return; }
    graph_cut_round round(x.size(), cuts);
    odd_cycle_finder finder(problem.edges, x, run);
    run.charge(5 * x.size());
    for (index root = 0; root < x.size(); ++root) {
        if (round.uses(root) == 0 && finder.is_fractional(root) && finder.search_from(root)) {
            round.add_if_new(finder.cycle, (finder.cycle.size() + 1) / 2, inequality_kind::odd_cycle);
        }
    }
}
}  // namespace dualcover::detail::improve
