#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/edge_lines.hpp>
#include <optional>
#include <span>
#include <utility>
#include <vector>

// The labels of an edge list: their numbering, and the traits by which a graph differs from other pairs of numbers.
namespace dualcover::detail {
/// The value of a label of up to 18 digits and nothing else.
[[nodiscard]] constexpr std::optional<std::int64_t> plain_label(std::string_view text) {
    if (text.empty() || text.size() > 18) { return std::nullopt; }
    std::int64_t value = 0;
    for (const char c : text) {
        if (!is_digit(c)) { return std::nullopt; }
        value = value * 10 + (c - '0');
    }
    return value;
}

/// Sets the graph's edges and item numbers from the two labels of each edge.
inline void number_in_ascending_order(std::span<const std::int64_t> labels, io::instance& graph) {
    std::vector<std::int64_t>& numbers = graph.item_numbers;
    numbers.clear();
    const auto most = static_cast<std::uint64_t>(labels.empty() ? 0 : *std::max_element(labels.begin(), labels.end()));
    std::vector<std::uint32_t> table(most <= 2 * labels.size() ? static_cast<std::size_t>(most) + 1 : 0);
    if (table.empty()) {
        numbers.assign(labels.begin(), labels.end());
        std::sort(numbers.begin(), numbers.end());
        numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
        numbers.shrink_to_fit();
    } else {
        for (const std::int64_t label : labels) { table[static_cast<std::size_t>(label)] = 1; }
        for (std::size_t label = 0; label < table.size(); ++label) {
            if (std::exchange(table[label], static_cast<std::uint32_t>(numbers.size())) != 0) {
                numbers.push_back(static_cast<std::int64_t>(label));
            }
        }
    }
    const auto item = [&](std::int64_t label) {
        if (!table.empty()) { return table[static_cast<std::size_t>(label)]; }
        return static_cast<std::uint32_t>(std::lower_bound(numbers.begin(), numbers.end(), label) - numbers.begin());
    };
    graph.edges.resize(labels.size() / 2);
    for (std::size_t k = 0; k < graph.edges.size(); ++k) {
        graph.edges[k] = {item(labels[2 * k]), item(labels[2 * k + 1])};
    }
}

/// Whether each edge is listed from both its ends.
[[nodiscard]] inline bool has_both_directions(std::span<const io::edge> edges) {
    std::uint64_t balance = 0;
    for (const io::edge ends : edges) { balance += direction_balance(ends); }
    return balance == 0;
}

/// Whether there is no loop and no edge twice, but for a list in both directions. Random pairs soon have either, so a
/// long list is judged by its opening.
[[nodiscard]] inline bool is_simple(std::span<const io::edge> edges) {
    const bool directed = has_both_directions(edges);
    const auto opening = edges.first((std::min<std::size_t>)(edges.size(), 1U << 12U));
    std::vector<io::edge> sorted(opening.begin(), opening.end());
    for (auto& [u, v] : sorted) {
        if (u == v) { return false; }
        if (u > v && !directed) { std::swap(u, v); }
    }
    std::sort(sorted.begin(), sorted.end());
    return std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
}

/// Whether the labels run from 0 or 1 with few gaps, or with more in a graph that hangs together.
[[nodiscard]] inline bool has_dense_labels(const io::instance& graph) {
    if (graph.item_numbers.empty()) { return true; }
    const double share = static_cast<double>(graph.items()) /
                         static_cast<double>((std::max<std::int64_t>)(graph.item_numbers.back(), 1));
    return share >= 0.9 || (share >= 0.5 && graph.items() <= graph.edges.size() + 1);
}

/// Whether a graph of several edges has no vertex in both columns.
[[nodiscard]] inline bool is_two_sided(const io::instance& graph) {
    std::vector<std::uint8_t> sides(graph.items());
    for (const auto& [u, v] : graph.edges) {
        sides[u] |= 1U;
        sides[v] |= 2U;
        if (sides[u] == 3 || sides[v] == 3) { return false; }
    }
    return graph.edges.size() > 1;
}

[[nodiscard]] inline bool recurs(const io::instance& graph, std::uint32_t vertex) {
    return std::any_of(graph.edges.begin() + 1, graph.edges.end(),
                       [&](io::edge ends) { return ends[0] == vertex || ends[1] == vertex; });
}

[[nodiscard]] inline bool first_ends_recur(const io::instance& graph) {
    return recurs(graph, graph.edges[0][0]) || recurs(graph, graph.edges[0][1]);
}

/// The largest label after the first line, for a graph of several edges between numbers.
[[nodiscard]] inline std::int64_t largest_later_label(const io::instance& graph) {
    auto vertex = static_cast<std::uint32_t>(graph.items() - 1);
    while ((vertex == graph.edges[0][0] || vertex == graph.edges[0][1]) && !recurs(graph, vertex)) { --vertex; }
    return graph.item_numbers[vertex];
}

/// The mark of a header whose count is wrong, as in a file that was cut short: one number could be a count of lines or
/// of vertices, and the other lies well beyond all labels.
[[nodiscard]] inline bool first_edge_stands_out(const io::instance& graph) {
    if (graph.item_numbers.empty() || graph.edges.size() < 3) { return false; }
    const std::int64_t least = graph.item_numbers[(std::min)(graph.edges[0][0], graph.edges[0][1])];
    const std::int64_t most = graph.item_numbers[(std::max)(graph.edges[0][0], graph.edges[0][1])];
    const std::int64_t later = largest_later_label(graph);
    const bool dense = 4 * static_cast<std::int64_t>(graph.items() - 2) >= 3 * later;
    const bool may_count = least >= later || std::cmp_greater_equal(2 * least, graph.edges.size());
    return may_count && most > later + 3 && (dense || most > 2 * later);
}
}  // namespace dualcover::detail
