#pragma once
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <dualcover/io/text/byte_masks.hpp>
#include <dualcover/io/text/scanner.hpp>
#include <span>
#include <vector>

namespace dualcover::detail {
/// Parses plain numbers from 1 to `count`, across lines, into `out` as counted from 0. Stops before any other token
/// and near the block's end; returns how many it read. Their starts are found ahead in bulk, so that no number waits
/// for the digits of the one before.
inline std::size_t read_plain_indices(scanner& in, std::uint64_t count, std::span<std::uint32_t> out) {
    const std::string_view text = in.rest();
    std::size_t size = 0;
    std::size_t at = 0;
    std::uint64_t lines = 0;
    for (std::uint64_t after_space = 1; at + 128 < text.size(); at += 64) {
        const char* const window = text.data() + at;
        const std::uint64_t line_ends = mask_of(window, '\n');
        const std::uint64_t spaces = line_ends | mask_of(window, ' ') | mask_of(window, '\r');
        std::uint64_t starts = ~spaces & (spaces << 1U | after_space);
        after_space = spaces >> 63U;
        for (; starts != 0; starts &= starts - 1) {
            const auto offset = static_cast<unsigned>(std::countr_zero(starts));
            std::uint64_t value = 0;
            const char* const after = read_digits(window + offset, value);
            const bool ends = (*after == ' ') | (*after == '\n') | (*after == '\r');
            if (size == out.size() || !ends || value - 1 >= count) {
                const auto passed =
                    static_cast<unsigned>(std::popcount(line_ends & ((std::uint64_t{1} << offset) - 1)));
                in.advance(at + offset, lines + passed);
                return size;
            }
            out[size++] = static_cast<std::uint32_t>(value - 1);
        }
        lines += static_cast<unsigned>(std::popcount(line_ends));
    }
    while (at > 0 && is_digit(text[at - 1]) && is_digit(text[at])) { ++at; }
    in.advance(at, lines);
    return size;
}

/// Appends `size` of `count` indices, wherever the lines break.
inline void read_indices(scanner& in, std::uint64_t size, const char* what, std::uint32_t count,
                         std::vector<std::uint32_t>& indices) {
    constexpr std::uint64_t worthwhile = 8;
    std::array<std::uint32_t, 512> batch;
    while (size > 0) {
        std::size_t read = 0;
        if (size >= worthwhile) {
            read = read_plain_indices(
                in, count, {batch.data(), static_cast<std::size_t>((std::min<std::uint64_t>)(size, batch.size()))});
            indices.insert(indices.end(), batch.data(), batch.data() + read);
        }
        if (read == 0) {
            in.next_token();
            indices.push_back(in.index(what, count));
            read = 1;
        }
        size -= read;
    }
}
}  // namespace dualcover::detail
