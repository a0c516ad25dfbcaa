#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <dualcover/model/buffer.hpp>
#include <dualcover/model/convert.hpp>
#include <dualcover/model/edge_blocks.hpp>
#include <dualcover/model/workers.hpp>
#include <dualcover/primal_dual/edge_filter.hpp>
#include <dualcover/primal_dual/edge_runs.hpp>
#include <dualcover/primal_dual/ledger.hpp>
#include <vector>

namespace dualcover::detail {
/// Step 1 of Algorithm 1: each edge once, in input order, with O(items) memory.
template <class Dual, class Slack>
class edge_step {
public:
    edge_step(array_view<Slack> slack, ledger<Dual>& book) : slack_(slack), book_(book) {}

    template <class Edges, class Workers>
    void run(Edges& edges, [[maybe_unused]] const Workers& workers) {
        for_each_edge_block(edges, slack_.size(), [&](const edge_block& block) {
            if constexpr (Workers::parallel) {
                if (workers.count > 1 && block.size() > first_round) { return cover_with_help(block, workers); }
            }
            cover_block(block);
        });
    }

private:
    using number = computed_t<Dual>;
    static constexpr std::size_t first_round = std::size_t{1} << 16U;
    static constexpr std::size_t longest_round = std::size_t{1} << 23U;

    /// Raises z until an end is tight, and picks that end.
    DUALCOVER_INLINE void cover(std::uint64_t position, index a, index b) {
        if (book_.chosen().contains(a) || book_.chosen().contains(b)) { return; }
        const placed_edge edge{position, (std::min)(a, b), (std::max)(a, b)};
        index u = edge.u;
        index v = edge.v;
        if (book_.is_banned(u)) { u = v; }  // with one end out, the edge is a loop at the other
        if (book_.is_banned(v)) { v = u; }
        if (book_.is_banned(u)) { return book_.give_up(location::part::edge, position); }

        const index tight = u + static_cast<index>(slack_[v] < slack_[u]) * (v - u);
        const Slack z = slack_[tight];
        slack_[u + v - tight] -= z;
        if (z > Slack(0)) { book_.raise_z(edge, convert_at<number>(z, {"item", tight}, "the cost")); }
        book_.pick(tight);
    }

    void prefetch_slacks(index u, index v) const {
        DUALCOVER_PREFETCH(&slack_[u]);
        DUALCOVER_PREFETCH(&slack_[v]);
    }

    void cover_block(const edge_block& block) {
        block.for_each_checked_slice(slack_.size(), [&](const edge_block& slice) {
            comes_in_runs(slice) ? cover_runs(slice) : cover_scattered(slice);
        });
    }

    array_view<const index> uncovered_offsets(const edge_block& slice, index* offsets) const {
        return {offsets, offsets + find_uncovered_edges(slice, book_.chosen(), offsets)};
    }

    void cover_scattered(const edge_block slice) {
        std::array<index, edge_block::slice_size> offsets;
        const auto uncovered = uncovered_offsets(slice, offsets.data());
        for (const index at : uncovered) { prefetch_slacks(slice.u(at), slice.v(at)); }
        for (const index at : uncovered) { cover(slice.position(at), slice.u(at), slice.v(at)); }
    }

    void cover_runs(const edge_block slice) {
        std::array<index, edge_block::slice_size + 1> starts;
        const std::size_t runs = find_runs(slice, starts.data());
        // A run's first end is usually chosen within its first four edges.
        for (std::size_t run = 0; starts[run] + 4 <= edge_block::slice_size; ++run) {
            prefetch_slacks(slice.v(starts[run]), slice.v(starts[run] + 1));
            prefetch_slacks(slice.v(starts[run] + 2), slice.v(starts[run] + 3));
        }
        for (std::size_t run = 0; run < runs; ++run) {
            const index u = slice.u(starts[run]);
            for (index at = starts[run]; at < starts[run + 1] && !book_.chosen().contains(u); ++at) {
                cover(slice.position(at), u, slice.v(at));
            }
        }
    }

    /// A chosen item stays chosen, so threads may filter a round of edges against the set as it was before the round.
    /// That only pays while few edges pass; until then this thread works alone.
    template <class Workers>
    void cover_with_help(const edge_block& block, const Workers& workers) {
        std::vector<std::vector<placed_edge>> uncovered(workers.count);
        bool few_pass = false;
        for (std::size_t done = 0; done < block.size();) {
            const edge_block round = block.part(done, std::clamp(done / 2, first_round, longest_round));
            done += round.size();
            if (!few_pass) {
                few_pass = few_edges_pass(block.part(done, 8 * edge_block::slice_size), round);
                continue;
            }
            workers.run([&](unsigned worker) {
                const auto [begin, end] = share_of(round.size(), worker, workers.count);
                std::vector<placed_edge> found = std::move(uncovered[worker]);
                found.clear();
                collect_uncovered(round.part(begin, end - begin), found);
                uncovered[worker] = std::move(found);
            });
            std::size_t passed = 0;
            for (const std::vector<placed_edge>& edges : uncovered) {
                for (std::size_t at = 0; at < edges.size(); ++at) {
                    if (at + 16 < edges.size()) { prefetch_slacks(edges[at + 16].u, edges[at + 16].v); }
                    cover(edges[at].position, edges[at].u, edges[at].v);
                }
                passed += edges.size();
            }
            few_pass = passed < round.size() / 16;
        }
    }

    /// Covers `round` alone, then tries the filter on the edges after it.
    bool few_edges_pass(const edge_block& sample, const edge_block& round) {
        cover_block(round);
        if (comes_in_runs(sample)) { return false; }
        std::vector<placed_edge> found;
        collect_uncovered(sample, found);
        return found.size() < sample.size() / 32;
    }

    void collect_uncovered(const edge_block& block, std::vector<placed_edge>& found) const {
        std::array<index, edge_block::slice_size> offsets;
        block.for_each_checked_slice(slack_.size(), [&](const edge_block& slice) {
            for (const index at : uncovered_offsets(slice, offsets.data())) {
                found.push_back({slice.position(at), slice.u(at), slice.v(at)});
            }
        });
    }

    array_view<Slack> slack_;
    ledger<Dual>& book_;
};
}  // namespace dualcover::detail
