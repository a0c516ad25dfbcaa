#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/formats/set_system.hpp>
#include <string>
#include <vector>

namespace dualcover::detail {
/// "ELEMENTS SETS", then a line for each set that opens with its cost or its size. Elements count from `first`.
[[nodiscard]] inline io::instance read_counted_sets(scanner in, io::format format, std::uint64_t first) {
    const bool sized = format == io::format::sized_sets;
    io::instance file{.format = format, .first_number = static_cast<std::int64_t>(first)};
    in.next_token("#%");
    const std::uint64_t header_line = in.line();
    const std::uint32_t elements = in.item_count("a number of elements");
    const std::uint32_t sets = in.item_count("a number of sets");
    in.finish_line();
    std::vector<io::edge> entries;
    for (std::uint32_t set = 0; set < sets; ++set) {
        in.require_more(set, sets, "sets", "#%");
        const std::size_t before = entries.size();
        const std::uint64_t size = sized ? in.nonzero_count("a set's size") : 0;
        file.cost.push_back(sized ? 1 : in.number("a cost"));
        while (!in.line_ended()) { entries.push_back({in.index("an element", elements, first), set}); }
        in.require_nonzeros(entries.size());
        if (sized && entries.size() - before != size) {
            in.fail(join({"the ", std::to_string(size), " elements of the set's size"}),
                    std::to_string(entries.size() - before));
        }
    }
    in.finish_input(sets, "sets", "#%");
    in.require_backed(elements, entries.size(), "elements", header_line);
    fill_rows(file, elements, entries);
    for (std::uint64_t element = 0; element < elements; ++element) {
        file.row_names.push_back(std::to_string(first + element));
    }
    return file;
}

[[nodiscard]] constexpr std::uint64_t usual_first_element(io::format format) {
    return format == io::format::sized_sets ? 1 : 0;
}

/// Elements count as is usual in the format, unless only the other way fits.
[[nodiscard]] inline io::instance read_counted_sets(const scanner& in, io::format format) {
    const std::uint64_t first = usual_first_element(format);
    return read_either(
        [&] { return read_counted_sets(in, format, first); },
        [&] {
            io::instance file = read_counted_sets(in, format, 1 - first);
            file.notes.push_back(join({"elements and sets are counted from ", std::to_string(1 - first)}));
            return file;
        });
}
}  // namespace dualcover::detail
