#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/text/name_table.hpp>
#include <dualcover/io/text/scanner.hpp>
#include <numeric>
#include <string>
#include <vector>

namespace dualcover::detail {
/// Gives a set cover its rows from entries {row, item} in any order. Repeats count once.
inline void fill_rows(io::instance& file, std::size_t rows, const std::vector<io::edge>& entries) {
    file.kind = io::problem_kind::set_cover;
    std::vector<std::size_t> next(rows + 1);
    for (const io::edge entry : entries) { ++next[entry[0] + 1]; }
    std::partial_sum(next.begin(), next.end(), next.begin());
    file.indices.resize(entries.size());
    for (const auto& [row, item] : entries) { file.indices[next[row]++] = item; }
    std::vector<std::size_t> last_row(file.items(), rows);
    std::size_t kept = 0;
    for (std::size_t row = 0, at = 0; row < rows; ++row) {
        for (; at < next[row]; ++at) {
            if (std::exchange(last_row[file.indices[at]], row) != row) { file.indices[kept++] = file.indices[at]; }
        }
        file.offsets.push_back(kept);
    }
    file.indices.resize(kept);
}

inline constexpr char any_accented = '\1';

/// A name without what a reader would overlook: letter case, wide letters, kinds of blanks, a last "." or ".0", and
/// whether an accent is a character of its own.
[[nodiscard]] inline std::string look_of(std::string_view name) {
    name = trimmed(name);
    name.remove_suffix(name.ends_with(".0") && is_number(name) ? 2 : name.ends_with('.') ? 1 : 0);
    std::string look;
    while (!name.empty()) {
        const auto [c, length] = first_code_point(name);
        const std::string_view bytes = name.substr(0, (std::max<std::size_t>)(length, 1));
        name.remove_prefix(bytes.size());
        if (c >= 0x300 && c < 0x370 && !look.empty()) {
            look.back() = any_accented;
        } else if (c >= 0xC0 && c < 0x180) {
            look.push_back(any_accented);
        } else if (c < 0x80 || c == 0xA0 || (c > 0xFF00 && c < 0xFF5F)) {
            look.push_back(c == 0xA0 ? ' ' : to_lower(static_cast<char>(c > 0xFF00 ? c - 0xFEE0 : c)));
        } else {
            look.append(bytes);
        }
    }
    return look;
}

/// Named sets of named elements, as they are read. The sets become the items and the elements the rows.
class set_system {
public:
    name_table sets;
    name_table elements;

    /// Adds a set that must be new.
    std::uint32_t open_set(const scanner& place, std::string_view name) {
        const std::size_t known = sets.size();
        if (name.empty()) { place.fail("the name of a set", "none"); }
        if (set_named(place, name) != known) { place.fail("each set once", join({cited(name), " again"})); }
        return static_cast<std::uint32_t>(known);
    }

    std::uint32_t set_named(const scanner& place, std::string_view name) {
        const std::uint32_t set = sets.add(place.checked(name));
        place.require_items(sets.size(), " sets");
        return set;
    }

    std::uint32_t element_named(const scanner& place, std::string_view name) {
        const std::uint32_t element = elements.add(place.checked(name));
        place.require_items(elements.size(), " elements");
        return element;
    }

    void add(const scanner& place, std::uint32_t set, std::string_view element) {
        entries_.push_back({element_named(place, element), set});
        place.require_nonzeros(entries_.size());
    }

    /// Once a file lists its universe, those elements and no others are to be covered.
    void add_to_universe(const scanner& place, std::string_view element) {
        universe_.push_back(element_named(place, element));
    }

    /// Pairs of an element and a set.
    [[nodiscard]] const std::vector<io::edge>& entries() const { return entries_; }

    /// Fills in the rows and the names, and costs of 1 where `file` has none.
    void finish(io::instance& file) {
        if (file.cost.empty()) { file.cost = io::decimals(sets.size(), 1); }
        if (!universe_.empty()) { keep_universe(file.notes); }
        note_near_twins(sets, file.notes);
        note_near_twins(elements, file.notes);
        fill_rows(file, elements.size(), entries_);
        file.item_names = sets.release();
        file.row_names = elements.release();
    }

private:
    void keep_universe(std::vector<std::string>& notes) {
        name_table wanted;
        std::vector<std::uint32_t> renumbered(elements.size(), name_table::absent);
        for (const std::uint32_t element : universe_) { renumbered[element] = wanted.add(elements[element]); }
        notes.emplace_back("'universe' is read as the elements to cover, not as a set");
        const auto outside = std::find(renumbered.begin(), renumbered.end(), name_table::absent);
        if (outside != renumbered.end()) {
            notes.push_back(
                join({"elements outside the universe, such as ",
                      cited(elements[static_cast<std::size_t>(outside - renumbered.begin())]), ", are passed over"}));
        }
        for (io::edge& entry : entries_) { entry[0] = renumbered[entry[0]]; }
        std::erase_if(entries_, [](io::edge entry) { return entry[0] == name_table::absent; });
        elements = std::move(wanted);
    }

    /// Names are compared byte by byte, so a slip of the hand makes a new one.
    static void note_near_twins(const name_table& names, std::vector<std::string>& notes) {
        name_table looks;
        std::vector<std::size_t> first_with;
        for (std::size_t k = 0; k < names.size(); ++k) {
            const std::string look = look_of(names[k]);
            const std::uint32_t twin = looks.add(look);
            if (twin == first_with.size()) { first_with.push_back(k); }
            const std::string_view first = names[first_with[twin]];
            const bool other_accent = contains(look, any_accented) && first.size() == names[k].size();
            if (first_with[twin] == k || other_accent) { continue; }
            notes.push_back(join({cited(first), " and ", cited(names[k]), " are read as different names"}));
            return;
        }
    }

    std::vector<io::edge> entries_;
    std::vector<std::uint32_t> universe_;
};
}  // namespace dualcover::detail
