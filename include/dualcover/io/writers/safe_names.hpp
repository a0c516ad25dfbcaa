#pragma once
#include <algorithm>
#include <charconv>
#include <cstdint>
#include <dualcover/io/formats/lp_tokens.hpp>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/name_table.hpp>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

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
           !is_any_keyword(name, {"free", "subject", "such", "lazy", "user", "constraints"});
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

/// A model keeps the names that MPS can hold. Any other file gets the same names in MPS as in LP.
[[nodiscard]] inline bool needs_lp_names(io::format source, io::format target) {
    return target != io::format::mps || (source != io::format::mps && source != io::format::lp);
}

/// OPB wants the variables x1 to xn. A file's own names are kept where they are just those.
[[nodiscard]] inline std::vector<std::uint64_t> opb_numbers(const io::instance& file) {
    std::vector<std::uint64_t> numbers;
    for (std::size_t item = 0; item < file.item_names.size(); ++item) {
        const std::string_view name = file.item_names[item];
        std::uint64_t number = 0;
        std::from_chars(name.data() + (name.empty() ? 0 : 1), name.data() + name.size(), number);
        if (number >= 1 && number <= file.items() && name == join({"x", std::to_string(number)})) {
            numbers.push_back(number);
        }
    }
    if (numbers.size() != file.items()) {
        numbers.resize(file.items());
        std::iota(numbers.begin(), numbers.end(), std::uint64_t{1});
    }
    return numbers;
}

/// The variables as they are written to an MPS, LP or OPB file.
[[nodiscard]] inline io::name_list variable_names(const io::instance& file, io::format target) {
    if (target == io::format::opb) {
        io::name_list names;
        for (const std::uint64_t number : opb_numbers(file)) { names.push_back(join({"x", std::to_string(number)})); }
        return names;
    }
    return safe_names(file.item_names, file.items(), needs_lp_names(file.format, target), [&](std::size_t item) {
        return join({"x", file.item_names.empty() ? file.item_name(item) : std::to_string(item + 1)});
    });
}

/// Whether `listed` names the file's items in their order: as the file does, as a conversion of it does, or as a
/// model does of which the file is a conversion. Every writer keeps the order.
[[nodiscard]] inline bool is_renaming(const io::name_list& listed, const io::instance& file) {
    if (listed.size() != file.items()) { return false; }
    const auto same = [](const io::name_list& a, const io::name_list& b) {
        bool equal = a.size() == b.size();
        for (std::size_t k = 0; equal && k < a.size(); ++k) { equal = a[k] == b[k]; }
        return equal;
    };
    const io::instance original{.format = io::format::mps, .cost = io::decimals(file.items(), 0), .item_names = listed};
    for (const io::format target : {io::format::mps, io::format::lp, io::format::opb}) {
        if (same(listed, variable_names(file, target))) { return true; }
        if (file.format == target && same(file.item_names, variable_names(original, target))) { return true; }
    }
    return same(listed, file.item_names);
}

/// The rows of a `cip` or `packing`, and after them the objective.
[[nodiscard]] inline io::name_list constraint_names(const io::instance& file, io::format target) {
    const std::size_t rows = file.demand.size();
    return safe_names(file.row_names, rows + 1, needs_lp_names(file.format, target),
                      [&](std::size_t row) { return row == rows ? "obj" : join({"r", std::to_string(row + 1)}); });
}
}  // namespace dualcover::detail
