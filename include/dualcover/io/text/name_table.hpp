#pragma once
#include <bit>
#include <cstdint>
#include <cstring>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/byte_masks.hpp>
#include <dualcover/model/cpu.hpp>
#include <string_view>
#include <utility>
#include <vector>

namespace dualcover::detail {
/// Numbers names in the order of their first appearance, by open addressing.
class name_table {
public:
    static constexpr std::uint32_t absent = 0xFFFFFFFF;

    [[nodiscard]] std::size_t size() const { return names_.size(); }
    [[nodiscard]] std::string_view operator[](std::size_t position) const { return names_[position]; }
    [[nodiscard]] io::name_list release() { return std::move(names_); }
    [[nodiscard]] std::uint32_t find(std::string_view name) const {
        return slots_[locate(name, key_of(name))].position;
    }

    /// The name's number, which is the old `size()` for a new name.
    std::uint32_t add(std::string_view name) {
        const std::uint64_t key = key_of(name);
        slot& place = slots_[locate(name, key)];
        if (place.position != absent) { return place.position; }
        const auto position = static_cast<std::uint32_t>(size());
        place = {key, position, length_of(name)};
        names_.push_back(name);
        if (2 * size() > slots_.size()) { grow(); }
        return position;
    }

    /// In a table beyond the cache, fetches the slots of two likely names a few terms ahead in `text`.
    void prefetch_names_ahead(std::string_view text) const {
        constexpr std::size_t distance = 64;
        constexpr std::size_t window = 64;
        if (slots_.size() <= 1U << 15U || text.size() < distance + window) { return; }
        const char* const ahead = text.data() + distance;
        const std::uint64_t visible = ~(mask_of(ahead, ' ') | mask_of(ahead, '\n'));
        int wanted = 2;
        for (std::uint64_t starts = visible & ~(visible << 1U | 1U); starts != 0 && wanted > 0; starts &= starts - 1) {
            const int start = std::countr_zero(starts);
            if (!is_letter(ahead[start])) { continue; }
            const auto length = static_cast<std::size_t>(std::countr_one(visible >> start));
            DUALCOVER_PREFETCH(&slots_[home(key_of({ahead + start, length}))]);
            --wanted;
        }
    }

private:
    /// A name of up to eight bytes is its own key, so that finding it touches nothing but the slot.
    struct slot {
        std::uint64_t key = 0;
        std::uint32_t position = absent;
        std::uint32_t length = 0;
    };

    static std::uint32_t length_of(std::string_view name) { return static_cast<std::uint32_t>(name.size()); }

    static std::uint64_t mixed(std::uint64_t key) {
        key = (key ^ key >> 32U) * 0x9E3779B97F4A7C15U;
        return (key ^ key >> 29U) * 0xBF58476D1CE4E5B9U;
    }

    static std::uint64_t key_of(std::string_view name) {
        const std::size_t size = name.size();
        const auto byte = [&](std::size_t at) -> std::uint64_t { return static_cast<unsigned char>(name[at]); };
        if (size < 4) { return size == 0 ? 0 : byte(0) << 16U | byte(size / 2) << 8U | byte(size - 1); }
        const auto four = [&](std::size_t at) -> std::uint64_t {
            std::uint32_t bytes = 0;
            std::memcpy(&bytes, name.data() + at, sizeof bytes);
            return bytes;
        };
        std::uint64_t key = four(0) << 32U | four(size - 4);
        for (std::size_t at = 4; at + 4 < size; at += 4) { key = mixed(key) ^ four(at); }
        return key;
    }

    [[nodiscard]] std::size_t home(std::uint64_t key) const { return static_cast<std::size_t>(mixed(key) >> shift_); }

    [[nodiscard]] std::size_t locate(std::string_view name, std::uint64_t key) const {
        for (std::size_t at = home(key);; at = (at + 1) & (slots_.size() - 1)) {
            const slot& place = slots_[at];
            if (place.position == absent) { return at; }
            if (place.key != key || place.length != length_of(name)) { continue; }
            if (name.size() <= 8 || names_[place.position] == name) { return at; }
        }
    }

    void grow() {
        const std::vector<slot> old = std::exchange(slots_, std::vector<slot>(2 * slots_.size()));
        --shift_;
        for (const slot& place : old) {
            if (place.position == absent) { continue; }
            std::size_t at = home(place.key);
            while (slots_[at].position != absent) { at = (at + 1) & (slots_.size() - 1); }
            slots_[at] = place;
        }
    }

    io::name_list names_;
    std::vector<slot> slots_ = std::vector<slot>(16);
    unsigned shift_ = 60;
};
}  // namespace dualcover::detail
