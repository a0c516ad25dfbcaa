#pragma once
#include <cstdint>
#include <dualcover/io/formats/problem_line.hpp>
#include <dualcover/io/instance.hpp>
#include <numeric>
#include <vector>

namespace dualcover::detail {
/// The body of a `p hs` file: one set a line.
[[nodiscard]] inline io::instance read_hitting_set(scanner& in, const problem_line& header) {
    io::instance file{.format = io::format::pace, .kind = io::problem_kind::set_cover};
    for (std::uint64_t row = 0; row < header.edges; ++row) {
        in.require_more(row, header.edges, "sets", "cC");
        while (!in.line_ended()) { file.indices.push_back(in.index("a vertex", header.items)); }
        in.require_nonzeros(file.indices.size());
        file.offsets.push_back(file.indices.size());
    }
    in.finish_input(header.edges, "sets", "cC");
    in.require_backed(header.items, file.indices.size(), "vertices", header.line);
    file.cost = io::decimals(header.items, 1);
    return file;
}

/// Turns the graph of a `p ds` file into its set cover: a row for each vertex, of itself and its neighbours.
inline void dominate(io::instance& file) {
    file.kind = io::problem_kind::set_cover;
    file.offsets.assign(file.items() + 1, 1);
    file.offsets[0] = 0;
    for (const auto& [u, v] : file.edges) {
        ++file.offsets[u + 1];
        ++file.offsets[v + 1];
    }
    std::partial_sum(file.offsets.begin(), file.offsets.end(), file.offsets.begin());
    file.indices.resize(static_cast<std::size_t>(file.offsets.back()));
    std::vector<std::size_t> next(file.offsets.begin(), file.offsets.end());
    for (std::uint32_t vertex = 0; vertex < file.items(); ++vertex) { file.indices[next[vertex]++] = vertex; }
    for (const auto& [u, v] : file.edges) {
        file.indices[next[u]++] = v;
        file.indices[next[v]++] = u;
    }
    file.edges = {};
}
}  // namespace dualcover::detail
