#pragma once
#include <cstdint>
#include <dualcover/io/formats/problem_line.hpp>
#include <dualcover/io/instance.hpp>

namespace dualcover::detail {
/// The body of a `p hs` file: one set a line.
[[nodiscard]] inline io::instance read_hitting_set(scanner& in, const problem_line& header) {
    io::instance file{
        .format = io::format::pace, .kind = io::problem_kind::set_cover, .question = io::question::hitting_set};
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
}  // namespace dualcover::detail
