#pragma once
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/characters.hpp>
#include <dualcover/io/text/name_table.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dualcover::io {
/// Finds a file's items by name or number, also in the `printable` form that a list of chosen items has.
class item_index {
public:
    explicit item_index(const instance& file) {
        for (std::uint32_t item = 0; item < file.items(); ++item) {
            const std::uint32_t at = names_.add(file.item_name(item));
            if (at < items_.size()) {
                items_[at] = shared;
            } else {
                items_.push_back(item);
            }
        }
        for (std::uint32_t item = 0; item < file.item_names.size(); ++item) {
            add_alias(detail::trimmed(detail::printable(file.item_names[item])), item);
        }
    }

    /// A further name of the item, unless it is taken.
    void add_alias(std::string_view name, std::uint32_t item) {
        if (names_.add(name) == items_.size()) { items_.push_back(item); }
    }

    /// Empty where no item has this name, or several have.
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
        const std::uint32_t at = names_.find(name);
        if (at == detail::name_table::absent || items_[at] == shared) { return std::nullopt; }
        return items_[at];
    }

    [[nodiscard]] bool contains(std::string_view name) const { return names_.find(name) != detail::name_table::absent; }

private:
    static constexpr std::uint32_t shared = detail::name_table::absent;

    detail::name_table names_;
    std::vector<std::uint32_t> items_;  // by position in names_
};
}  // namespace dualcover::io
