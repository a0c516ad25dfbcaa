#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/cover_model.hpp>
#include <dualcover/improve/packing/packing_model.hpp>
#include <span>
#include <vector>

namespace dualcover::detail {
/// Finds cliques and odd cycles of the forcing graph that a fractional cover violates. Neighbours must be sorted.
template <class Host>
class graph_separator {
public:
    graph_separator(const packing_model& graph, Host& host) : graph_(graph), host_(host) {}

    /// Grows a maximal clique from each item, the least covered neighbours first. If an item is on a violated edge,
    /// its clique is violated too, so an edge that has been dropped from the rows comes back when it is needed.
    void add_cliques(const std::vector<float>& x, row_list& cuts) {
        begin_round(x);
        for (index first = 0; first < x.size() && host_.persist(10); ++first) {
            if (x[first] > 0.999F || used_[first] > 1) { continue; }
            members_.assign(1, first);
            candidates_.assign(neighbours(first).begin(), neighbours(first).end());
            float outside = 1 - x[first];
            while (!candidates_.empty()) {
                // Among equals, the item that is in the fewest of this round's cliques.
                const auto rank = [&](index item) {
                    return x[item] + 0.02F * used_[item] * (x[item] < 0.99F ? 1.0F : 0.1F);
                };
                const index next = *std::min_element(candidates_.begin(), candidates_.end(),
                                                     [&](index a, index b) { return rank(a) < rank(b); });
                host_.spend(2 * candidates_.size() + 10);
                if (outside <= 1 + slack && x[next] > 0.999F) { break; }
                members_.push_back(next);
                outside += 1 - x[next];
                keep_neighbours_of(next);
            }
            if (outside > 1 + slack) { add_if_new(members_.size() - 1, cuts); }
        }
    }

    /// An odd cycle is violated if its edges' surpluses x_u + x_v − 1 sum to less than 1. A short breadth-first
    /// search from each fractional item looks for an edge within one level, which closes such a cycle.
    void add_odd_cycles(const std::vector<float>& x, row_list& cuts) {
        begin_round(x);
        visit_.assign(x.size(), {});
        for (index root = 0; root < x.size() && host_.persist(5); ++root) {
            if (used_[root] == 0 && is_fractional(x[root]) && find_cycle(root, x)) {
                add_if_new((members_.size() + 1) / 2, cuts);
            }
        }
    }

private:
    static constexpr float slack = 2e-3F;

    struct visit {
        index root = no_index;
        index parent = no_index;
        index depth = 0;
        float surplus = 0;
    };

    static bool is_fractional(float value) { return value > 0.02F && value < 0.98F; }

    [[nodiscard]] std::span<const index> neighbours(index item) const {
        return {graph_.neighbours.data() + graph_.offsets[item], graph_.neighbours.data() + graph_.offsets[item + 1]};
    }

    void begin_round(const std::vector<float>& x) {
        used_.assign(x.size(), 0);
        last_cut_.assign(x.size(), 0);
    }

    void keep_neighbours_of(index item) {
        const std::span<const index> list = neighbours(item);
        if (8 * candidates_.size() < list.size()) {
            host_.spend(25 * candidates_.size());
            std::erase_if(candidates_,
                          [&](index other) { return !std::binary_search(list.begin(), list.end(), other); });
            return;
        }
        host_.spend(3 * (candidates_.size() + list.size()) + 20);
        std::size_t kept = 0;
        for (std::size_t a = 0, b = 0; a < candidates_.size() && b < list.size();) {
            const index mine = candidates_[a];
            const index theirs = list[b];
            if (mine == theirs) { candidates_[kept++] = mine; }
            a += static_cast<std::size_t>(mine <= theirs);
            b += static_cast<std::size_t>(theirs <= mine);
        }
        candidates_.resize(kept);
    }

    bool find_cycle(index root, const std::vector<float>& x) {
        candidates_.assign(1, root);
        visit_[root] = {root, no_index, 0, 0};
        std::size_t seen = 0;
        for (std::size_t head = 0; head < candidates_.size() && seen < 1500; ++head) {
            const index u = candidates_[head];
            seen += neighbours(u).size();
            host_.spend(4 * neighbours(u).size() + 10);
            for (const index v : neighbours(u)) {
                const float surplus = visit_[u].surplus + (std::max)(0.0F, x[u] + x[v] - 1);
                if (surplus > 0.7F || !is_fractional(x[v])) { continue; }
                if (visit_[v].root != root) {
                    if (surplus > 0.4F) { continue; }
                    visit_[v] = {root, u, visit_[u].depth + 1, surplus};
                    candidates_.push_back(v);
                } else if (visit_[v].depth == visit_[u].depth && surplus + visit_[v].surplus < 0.8F &&
                           trace_cycle(u, v) > 3) {
                    return true;
                }
            }
        }
        return false;
    }

    std::size_t trace_cycle(index u, index v) {
        members_.clear();
        index down = v;
        for (; u != v; u = visit_[u].parent, v = visit_[v].parent) { members_.push_back(u); }
        members_.push_back(u);
        const auto turn = static_cast<std::ptrdiff_t>(members_.size());
        for (; down != u; down = visit_[down].parent) { members_.push_back(down); }
        std::reverse(members_.begin() + turn, members_.end());
        return members_.size();
    }

    /// The same clique is found from several of its items; a sum of hashes tells.
    void add_if_new(std::size_t demand, row_list& cuts) {
        index hash = 0;
        for (const index item : members_) {
            hash += static_cast<index>(((item + 1ULL) * (item + 0x9e3779b97f4a7c15ULL) * 0xbf58476d1ce4e5b9ULL) >> 32U);
        }
        if (std::any_of(members_.begin(), members_.end(), [&](index item) { return last_cut_[item] == hash; })) {
            return;
        }
        for (const index item : members_) {
            cuts.add(item);
            last_cut_[item] = hash;
            used_[item] = static_cast<std::uint8_t>((std::min)(used_[item] + 1, 20));
        }
        cuts.close(static_cast<double>(demand));
    }

    const packing_model& graph_;
    Host& host_;
    std::vector<index> members_;
    std::vector<index> candidates_;
    std::vector<std::uint8_t> used_;
    std::vector<index> last_cut_;
    std::vector<visit> visit_;
};
}  // namespace dualcover::detail
