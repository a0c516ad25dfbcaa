#pragma once
#include <cstdint>
#include <dualcover/io/formats/knapsack.hpp>
#include <dualcover/io/formats/negative_costs.hpp>
#include <dualcover/io/linear/structure.hpp>
#include <string>

namespace dualcover::detail {
/// "ITEMS ROWS OPTIMUM", all profits, each row's weights, all capacities.
[[nodiscard]] inline io::instance read_one_mknap(scanner& in) {
    io::instance file{.format = io::format::mknap, .kind = io::problem_kind::packing};
    const std::uint32_t items = in.item_count("a number of items");
    const std::uint32_t rows = in.item_count("a number of capacities");
    const io::decimal optimum = in.nonnegative("the optimum or 0");
    if (items == 0 || rows == 0) { in.fail("at least one item and one capacity", "0"); }
    if (optimum.sign() != 0) {
        file.notes.push_back(join({"the optimum that the file states, ", optimum.to_string(), ", is not used"}));
    }
    for (std::uint32_t item = 0; item < items; ++item) {
        in.require_more(item, items, "profits");
        file.cost.push_back(in.number("a profit"));
    }
    for (std::uint32_t row = 0; row < rows; ++row) {
        for (std::uint32_t item = 0; item < items; ++item) {
            in.require_more(std::uint64_t{row} * items + item, std::uint64_t{rows} * items, "weights");
            const io::decimal weight = in.nonnegative("a weight");
            if (weight.sign() == 0) { continue; }
            file.indices.push_back(item);
            file.weight.push_back(weight);
        }
        in.require_nonzeros(file.indices.size());
        file.offsets.push_back(file.indices.size());
    }
    for (std::uint32_t row = 0; row < rows; ++row) {
        in.require_more(row, rows, "capacities");
        file.demand.push_back(in.nonnegative("a capacity"));
    }
    in.finish_line();
    return file;
}

/// OR-Library's multidimensional knapsacks. The count of instances on the first line may be missing before a single
/// one.
[[nodiscard]] inline io::instance read_mknap(scanner in) {
    in.next_token("#%");
    const std::uint32_t count = words_on_line(in) == 1 ? in.item_count("a number of instances") : 1;
    io::instance chosen;
    for (std::uint32_t position = 0; position < count; ++position) {
        in.require_more(position, count, "instances");
        io::instance file = read_one_mknap(in);
        if (position + 1 == in.options().instance) { chosen = std::move(file); }
    }
    in.finish_input(count, "instances");
    note_instance(in, count, chosen);
    settle_negative_costs(chosen);
    if (!in.options().keep_rows) { recognise_structure(chosen); }
    return chosen;
}
}  // namespace dualcover::detail
