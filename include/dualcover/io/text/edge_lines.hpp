#pragma once
#include <bit>
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/byte_masks.hpp>
#include <dualcover/io/text/scanner.hpp>
#include <span>

namespace dualcover::detail {
/// Parses plain lines "e u v" (or "u v" unless Tagged) of two of `count` items counted from `first`, from the start of
/// a line. Stops before the first other line, the block's last line, or when `out` is full; returns how many it read.
/// Line ends are found ahead in bulk, so that no line waits for the digits of the one before.
template <bool Tagged>
std::size_t read_plain_edges(scanner& in, std::uint64_t count, std::uint64_t first, std::span<io::edge> out) {
    const std::string_view text = in.rest();
    const char* line = text.data();
    std::size_t size = 0;
    const auto parse = [&](const char* end) {
        if (Tagged && (line[0] != 'e' || line[1] != ' ')) { return false; }
        std::uint64_t u = 0;
        std::uint64_t v = 0;
        const char* const left = line + (Tagged ? 2 : 0);
        const char* const gap = read_digits(left, u);
        const char* const after = read_digits(gap + 1, v);
        if (gap == left || after == gap + 1 || (*gap != ' ' && *gap != '\t')) { return false; }
        if (after != end && (after + 1 != end || !is_blank(*after))) { return false; }
        if (u - first >= count || v - first >= count) { return false; }
        out[size++] = {static_cast<std::uint32_t>(u - first), static_cast<std::uint32_t>(v - first)};
        line = end + 1;
        return true;
    };
    bool plain = true;
    for (std::size_t at = 0; plain && at + 64 < text.size() && size + 16 < out.size(); at += 64) {
        for (std::uint64_t ends = mask_of(text.data() + at, '\n'); plain && ends != 0; ends &= ends - 1) {
            plain = parse(text.data() + at + std::countr_zero(ends));
        }
    }
    in.advance(static_cast<std::size_t>(line - text.data()), size);
    return size;
}

/// Sums to 0 over edges that stand in both directions equally often, and almost never otherwise.
[[nodiscard]] inline std::uint64_t direction_balance(io::edge ends) {
    const std::uint64_t u = ends[0];
    const std::uint64_t v = ends[1];
    const std::uint64_t hash = (u * v + ((u + v) << 32U)) * 0x9E3779B97F4A7C15U;
    return (u - v) * ((hash ^ hash >> 32U) | 1U);
}
}  // namespace dualcover::detail
