#pragma once
#include <dualcover/io/solution/item_index.hpp>
#include <dualcover/io/writers/safe_names.hpp>

// A solver sees a problem as a model, in which the items may have other names.
namespace dualcover::detail {
/// Finds the items by their own names, and by those that they get in MPS and LP.
[[nodiscard]] inline io::item_index index_of_variables(const io::instance& file) {
    io::item_index lookup(file);
    for (const io::format model : {io::format::lp, io::format::mps}) {
        const io::name_list names = variable_names(file, model);
        for (std::uint32_t item = 0; item < names.size(); ++item) { lookup.add_alias(names[item], item); }
    }
    return lookup;
}

/// Whether a list of every variable means the file's items in their order, although `write` has renamed them since or
/// before. The formats that only number their items keep the order too.
[[nodiscard]] inline bool lists_items_in_order(const io::name_list& listed, const io::instance& file,
                                               const io::item_index& lookup) {
    if (listed.size() != file.items()) { return false; }
    bool all_known = true;
    for (std::size_t k = 0; all_known && k < listed.size(); ++k) { all_known = lookup.contains(listed[k]); }
    const bool is_written =
        file.format == io::format::mkpfg || file.format == io::format::scp || file.format == io::format::dimacs;
    return is_renaming(listed, file) || (is_written && !all_known);
}
}  // namespace dualcover::detail
