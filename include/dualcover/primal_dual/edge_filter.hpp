#pragma once
#include <cstddef>
#include <cstdint>
#include <dualcover/model/cpu.hpp>
#include <dualcover/model/edge_blocks.hpp>
#include <dualcover/model/item_set.hpp>

namespace dualcover::detail {
/// Writes the offsets of a checked slice's edges that have no chosen end, and gives their number.
/// It has no branch to mispredict, and looks at a second end only where the first is not chosen.
inline std::size_t find_uncovered_edges(const edge_block& slice, const item_set& chosen, index* offsets) {
    return run_vectorised([slice, words = chosen.words(), offsets]() DUALCOVER_INLINE {
        std::size_t open = 0;
        const auto keep_if_first_is_open = [&](std::size_t at) DUALCOVER_INLINE {
            offsets[open] = static_cast<index>(at);
            open += item_set::bit(words, slice.u(at)) ^ 1U;
        };
        std::size_t at = 0;
        for (; at + 8 <= slice.size(); at += 8) {
            slice.prefetch_next_slice(at);
            [&]<std::size_t... Lane>(std::index_sequence<Lane...>)
                DUALCOVER_INLINE { (keep_if_first_is_open(at + Lane), ...); }(std::make_index_sequence<8>());
        }
        for (; at < slice.size(); ++at) { keep_if_first_is_open(at); }

        std::size_t uncovered = 0;
        for (at = 0; at < open; ++at) {
            const index offset = offsets[at];
            offsets[uncovered] = offset;
            uncovered += item_set::bit(words, slice.v(offset)) ^ 1U;
        }
        return uncovered;
    });
}
}  // namespace dualcover::detail
