#pragma once
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/index_runs.hpp>
#include <numeric>
#include <vector>

// The three set cover formats of bare integers: scp, rail and steiner.
namespace dualcover::detail {
/// Appends a size and that many of `count` indices, wherever the lines break.
inline void read_sized_list(scanner& in, const char* a_size, const char* an_index, std::uint32_t count,
                            std::vector<std::uint32_t>& indices) {
    in.next_token();
    const std::uint64_t size = in.nonzero_count(a_size);
    in.require_nonzeros(indices.size() + size);
    read_indices(in, size, an_index, count, indices);
}

[[nodiscard]] inline io::instance read_scp(scanner in) {
    io::instance file{.format = io::format::scp, .kind = io::problem_kind::set_cover};
    in.next_token();
    const std::uint32_t rows = in.item_count("a number of rows");
    in.next_token();
    const std::uint32_t columns = in.item_count("a number of columns");
    file.cost.reserve(in.plausible(columns, 2));
    for (std::uint32_t column = 0; column < columns; ++column) {
        in.require_more(column, columns, "costs");
        file.cost.push_back(in.number("a cost"));
    }
    file.offsets.reserve(in.plausible(rows, 2) + 1);
    file.indices.reserve(in.plausible(std::uint64_t{rows} * columns, std::to_string(columns).size()));
    for (std::uint32_t row = 0; row < rows; ++row) {
        in.require_more(row, rows, "rows");
        read_sized_list(in, "a row's size", "a column", columns, file.indices);
        file.offsets.push_back(file.indices.size());
    }
    in.finish_input(rows, "rows");
    return file;
}

[[nodiscard]] inline io::instance read_rail(scanner in) {
    io::instance file{.format = io::format::rail, .kind = io::problem_kind::set_cover};
    in.next_token();
    const std::uint64_t header_line = in.line();
    const std::uint32_t rows = in.item_count("a number of rows");
    in.next_token();
    const std::uint32_t columns = in.item_count("a number of columns");
    std::vector<std::uint32_t> covered;
    std::vector<std::size_t> ends;
    covered.reserve(in.plausible(std::uint64_t{rows} * columns, std::to_string(rows).size() + 1));
    for (std::uint32_t column = 0; column < columns; ++column) {
        in.require_more(column, columns, "columns");
        file.cost.push_back(in.number("a cost"));
        read_sized_list(in, "a column's size", "a row", rows, covered);
        ends.push_back(covered.size());
    }
    in.finish_input(columns, "columns");
    in.require_backed(rows, covered.size(), "rows", header_line);
    file.offsets.assign(std::size_t{rows} + 1, 0);
    for (const std::uint32_t row : covered) { ++file.offsets[row + 1]; }
    std::partial_sum(file.offsets.begin(), file.offsets.end(), file.offsets.begin());
    std::vector<std::size_t> next(file.offsets.begin(), file.offsets.end());
    file.indices.resize(covered.size());
    std::size_t at = 0;
    for (std::uint32_t column = 0; column < columns; ++column) {
        for (; at < ends[column]; ++at) { file.indices[next[covered[at]]++] = column; }
    }
    return file;
}

[[nodiscard]] inline io::instance read_steiner(scanner in) {
    io::instance file{.format = io::format::steiner, .kind = io::problem_kind::set_cover};
    in.next_token();
    const std::uint64_t header_line = in.line();
    const std::uint32_t columns = in.item_count("a number of columns");
    const std::uint32_t rows = in.item_count("a number of rows");
    in.finish_line();
    in.require_nonzeros(std::uint64_t{rows} * 3);
    for (std::uint32_t row = 0; row < rows; ++row) {
        in.require_more(row, rows, "rows");
        for (int k = 0; k < 3; ++k) { file.indices.push_back(in.index("a column", columns)); }
        in.finish_line();
        file.offsets.push_back(file.indices.size());
    }
    in.finish_input(rows, "rows");
    in.require_backed(columns, file.indices.size(), "columns", header_line);
    file.cost = io::decimals(columns, 1);
    return file;
}
}  // namespace dualcover::detail
