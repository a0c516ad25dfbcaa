#pragma once
#include <algorithm>
#include <dualcover/io/formats/lp_tokens.hpp>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/name_table.hpp>
#include <string>
#include <string_view>

// A name is kept where every reader takes it for a name and nothing else; otherwise it is replaced.
namespace dualcover::detail {
[[nodiscard]] inline bool is_safe_mps_name(std::string_view name) {
    const auto visible = [](char c) { return c > ' ' && c <= '~'; };
    return !name.empty() && name.size() <= 255 && std::all_of(name.begin(), name.end(), visible) &&
           !contains("$*'", name[0]) &&
           !is_any_keyword(name, {"name", "objsense", "objsens", "objname", "rows", "columns", "rhs", "ranges",
                                  "bounds", "endata", "marker", "qsection", "qcmatrix", "csection", "bnd"});
}

[[nodiscard]] inline bool is_safe_lp_name(std::string_view name) {
    const auto allowed = [](char c) { return is_letter(c) || is_digit(c) || contains("!#$%&(),.?@_{}|~", c); };
    return is_safe_mps_name(name) && std::all_of(name.begin(), name.end(), allowed) && !is_digit(name[0]) &&
           name[0] != '.' && lp_section(name) == lp_word::name && !is_any_keyword(name.substr(0, 3), {"inf", "nan"}) &&
           !is_any_keyword(name, {"free", "subject", "such"});
}

/// `count` distinct names: those `given` that are safe and new, and `substitute(k)` for the others.
template <class Substitute>
[[nodiscard]] io::name_list safe_names(const io::name_list& given, std::size_t count, bool for_lp,
                                       Substitute substitute) {
    name_table taken;
    std::vector<bool> kept(count);
    for (std::size_t k = 0; k < given.size(); ++k) {
        const bool safe = for_lp ? is_safe_lp_name(given[k]) : is_safe_mps_name(given[k]);
        kept[k] = safe && taken.find(given[k]) == name_table::absent;
        if (kept[k]) { taken.add(given[k]); }
    }
    io::name_list names;
    for (std::size_t k = 0; k < count; ++k) {
        std::string name = kept[k] ? std::string(given[k]) : substitute(k);
        while (!kept[k] && taken.find(name) != name_table::absent) { name.push_back('_'); }
        names.push_back(name);
    }
    return names;
}

/// The variables of an MPS or LP file. Names from any file but an MPS file are made safe for both.
[[nodiscard]] inline io::name_list variable_names(const io::instance& file, io::format target) {
    const bool for_lp = target != io::format::mps || file.format != io::format::mps;
    return safe_names(file.item_names, file.items(), for_lp, [&](std::size_t item) {
        return join({"x", file.item_names.empty() ? file.item_name(item) : std::to_string(item + 1)});
    });
}

/// The rows of a `cip` or `packing`, and after them the objective.
[[nodiscard]] inline io::name_list constraint_names(const io::instance& file, io::format target) {
    const std::size_t rows = file.demand.size();
    return safe_names(file.row_names, rows + 1, target != io::format::mps || file.format != io::format::mps,
                      [&](std::size_t row) { return row == rows ? "obj" : join({"r", std::to_string(row + 1)}); });
}
}  // namespace dualcover::detail
