#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/improve/cover_model.hpp>
#include <dualcover/improve/packing/packing_model.hpp>
#include <vector>

namespace dualcover::detail {
/// Fills in sorted neighbours without repeats; incomplete if the host stops.
/// `edges(visit)` is called twice, and gives fewer than 2^31 edges, none of them a loop.
template <class Edges, class Host>
void build_adjacency(packing_model& graph, std::size_t items, const Edges& edges, Host& host) {
    std::vector<index>& offsets = graph.offsets;
    offsets.assign(items + 2, 0);
    edges([&](index u, index v) { ++offsets[u + 2], ++offsets[v + 2]; });
    for (std::size_t at = 2; at < offsets.size(); ++at) { offsets[at] += offsets[at - 1]; }
    std::vector<index> unsorted;
    if (!host.grow(unsorted, offsets.back()) || !host.grow(graph.neighbours, offsets.back())) { return; }
    edges([&](index u, index v) {
        unsorted[offsets[u + 1]++] = v;
        unsorted[offsets[v + 1]++] = u;
    });
    offsets.pop_back();

    // Transposing a symmetric matrix sorts its rows.
    std::vector<index> end(offsets.begin(), offsets.end() - 1);
    for (index u = 0; u < items && host.persist(5 + 6 * std::uint64_t{offsets[u + 1] - offsets[u]}); ++u) {
        for (index at = offsets[u]; at < offsets[u + 1]; ++at) { graph.neighbours[end[unsorted[at]]++] = u; }
    }
    index kept = 0;
    for (std::size_t u = 0; u < items && host.persist(5 + std::uint64_t{end[u] - offsets[u]}); ++u) {
        const index begin = std::exchange(offsets[u], kept);
        for (index at = begin; at < end[u]; ++at) {
            if (kept == offsets[u] || graph.neighbours[kept - 1] != graph.neighbours[at]) {
                graph.neighbours[kept++] = graph.neighbours[at];
            }
        }
    }
    offsets[items] = kept;
    graph.neighbours.resize(kept);
}

/// The model with a row for each edge after its own.
template <class Host>
cover_model with_edge_rows(const cover_model& model, const packing_model& graph, Host& host) {
    cover_model extended = model;
    extended.rows.reserve(model.rows.size() + graph.neighbours.size() / 2,
                          model.rows.entries() + graph.neighbours.size());
    for (index u = 0;
         u < model.items() && host.persist(10 + 8 * std::uint64_t{graph.offsets[u + 1] - graph.offsets[u]}); ++u) {
        for (index at = graph.offsets[u]; at < graph.offsets[u + 1]; ++at) {
            if (graph.neighbours[at] < u) { continue; }
            extended.rows.add(u);
            extended.rows.add(graph.neighbours[at]);
            extended.rows.close(1);
        }
    }
    return extended;
}
}  // namespace dualcover::detail
