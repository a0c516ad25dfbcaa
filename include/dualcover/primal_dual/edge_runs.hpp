#pragma once
#include <bit>
#include <cstddef>
#include <cstdint>
#include <dualcover/model/cpu.hpp>
#include <dualcover/model/edge_blocks.hpp>

// Sorted edges and adjacency lists come in runs with one first end. Once that is chosen, the rest needs no look.
namespace dualcover::detail {
/// Judges by a sample; either answer leads to the same picks.
inline bool comes_in_runs(const edge_block& slice) {
    if (slice.size() < edge_block::slice_size) { return false; }
    constexpr std::size_t samples = 12;
    constexpr std::size_t stride = 41;
    std::size_t repeats = 0;
    for (std::size_t at = 0; at < samples * stride; at += stride) {
        repeats += slice.u(at) == slice.u(at + 1) ? 1U : 0U;
    }
    return 2 * repeats > samples;
}

/// Writes the offsets at which the runs of a full slice start, then the slice's size, and gives the number of runs.
inline std::size_t find_runs(const edge_block& slice, index* starts) {
    return run_vectorised([slice, starts]() DUALCOVER_INLINE {
        constexpr index lanes = 32;
        std::size_t runs = 0;
        const auto note_changes = [&](index base, index count) DUALCOVER_INLINE {
            for (index line = 0; line < lanes; line += 8) { slice.prefetch_next_slice(base + line); }
            std::uint32_t changes = 0;
            for (index lane = 0; lane < count; ++lane) {
                changes |= static_cast<std::uint32_t>(slice.u(std::size_t{base} + lane) !=
                                                      slice.u(std::size_t{base} + lane + 1))
                           << lane;
            }
            for (; changes != 0; changes &= changes - 1) {
                starts[++runs] = base + 1 + static_cast<index>(std::countr_zero(changes));
            }
        };
        constexpr index last = edge_block::slice_size - lanes;
        starts[0] = 0;
        for (index base = 0; base < last; base += lanes) { note_changes(base, lanes); }
        note_changes(last, lanes - 1);
        starts[++runs] = edge_block::slice_size;
        return runs;
    });
}
}  // namespace dualcover::detail
