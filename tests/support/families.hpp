#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/core/random.hpp>
#include <string_view>
#include "support/oracle.hpp"

// Random problems with enough structure that reductions, cuts and trees have work to do. All have a cover.
namespace support {
using dualcover::detail::random_source;

enum class family : std::uint8_t {
    sparse_graph,    ///< degrees near 3 or 4, where reductions apply
    dense_graph,     ///< a density of 15 to 60%
    clique_graph,    ///< overlapping cliques and odd cycles
    set_cover,       ///< short rows of ones
    triples,         ///< rows of three, with a weak LP bound
    dominating_set,  ///< the closed neighbourhoods of a sparse graph
    multicover,      ///< rows of ones with demands up to 4
    cip,             ///< weighted rows
    knapsack,        ///< one weighted row
    conflicts,       ///< one weighted row and edges
    mixture,         ///< rows of every kind and edges, with twins and nested rows
    blocks,          ///< disjoint problems of the other families
};

inline constexpr std::array all_families{family::sparse_graph, family::dense_graph, family::clique_graph,
                                         family::set_cover,    family::triples,     family::dominating_set,
                                         family::multicover,   family::cip,         family::knapsack,
                                         family::conflicts,    family::mixture,     family::blocks};

[[nodiscard]] std::string_view name_of(family which);

enum class pricing : std::uint8_t {
    any,     ///< one of the others
    unit,    ///< all 1
    tied,    ///< 1 to 3, and now and then 0
    spread,  ///< 1 to 100
    by_use,  ///< about what the item covers, which is hard for bounds
    huge,    ///< near multiples of 2^36, so that the last digits decide
};

/// `items` is at least 6.
[[nodiscard]] model generate(family which, std::size_t items, random_source& random, pricing costs = pricing::any);

/// The two problems side by side, with the items of `first` first.
[[nodiscard]] model disjoint_union(model first, const model& second);

/// The same problem with its items, rows, entries and edges in a random order.
[[nodiscard]] model shuffled(model problem, random_source& random);

/// How often a random test repeats: `usual` times the environment's DUALCOVER_TRIALS, if that is set.
[[nodiscard]] std::size_t trials(std::size_t usual);
}  // namespace support
