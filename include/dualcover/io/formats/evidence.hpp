#pragma once
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <dualcover/io/formats/edge_list.hpp>
#include <dualcover/io/formats/shape.hpp>
#include <string>
#include <vector>

// How much it says that a file fits a format. Few files fit counts and ranges by chance, but two columns of numbers are
// always an edge list, so there the question is whether they behave as the labels of a graph do.
namespace dualcover::detail {
enum class evidence : std::uint8_t {
    doubtful,  ///< the grammar fits, but files of the format do not look like this
    plausible,
    decisive  ///< plausible, and no format that is tried later can be
};

/// A way to read the file. One with an objection may stand in the way of others, but is never taken without a flag.
struct reading {
    io::instance file;
    evidence weight = evidence::plausible;
    std::string objection{};
    bool has_header = true;
};

[[nodiscard]] constexpr evidence plausible_if(bool fact) { return fact ? evidence::plausible : evidence::doubtful; }

/// Formats that pay no heed to line breaks can fit columns of numbers by chance.
[[nodiscard]] inline evidence weigh_number_stream(const io::instance& file, const scanner& in) {
    const std::size_t width = common_width_of_body(in);
    return plausible_if(width < 2 || width > 3 || width == file.items());
}

/// A rail file has a line for each column.
[[nodiscard]] inline evidence weigh_rail(scanner in) {
    for (int line = 0; line < 20 && in.next_line() && in.next_token(); ++line) {
        in.word();
        const std::optional<std::int64_t> size = plain_label(in.word());
        if (!size || std::cmp_not_equal(*size, words_on_line(in))) { return evidence::doubtful; }
    }
    return evidence::plausible;
}

[[nodiscard]] inline bool most_items_fit(const io::instance& knapsack) {
    std::size_t fitting = 0;
    for (std::size_t item = 0; item < knapsack.items(); ++item) {
        fitting += knapsack.weight[item] <= knapsack.demand[0] ? 1U : 0U;
    }
    return 2 * fitting >= knapsack.items();
}

[[nodiscard]] inline bool is_worth_packing(const io::instance& knapsack) {
    return most_items_fit(knapsack) && knapsack.demand[0] < total(knapsack.weight, 0, knapsack.items());
}

/// A capacity well above all other numbers is no vertex, nor a count of them.
[[nodiscard]] inline evidence weigh_knapsack(const io::instance& file) {
    const io::decimal almost = file.demand[0] - 3;
    if (file.demand[0] == static_cast<std::int64_t>(file.items())) {
        return plausible_if(file.items() < 5 || most_items_fit(file));
    }
    for (std::size_t item = 0; item < file.items(); ++item) {
        if (file.cost[item] > almost || file.weight[item] > almost) { return evidence::plausible; }
    }
    return evidence::decisive;
}

/// The weight of an edge equals one of its ends in 2 of n lines, and is seldom always the largest number of its line.
[[nodiscard]] inline evidence weigh_triples(const io::instance& file) {
    bool ascending = true;
    for (std::size_t at = 0; at < file.indices.size(); at += 3) {
        const std::uint32_t* const row = &file.indices[at];
        if (row[0] == row[1] || row[0] == row[2] || row[1] == row[2]) { return evidence::doubtful; }
        ascending = ascending && row[0] < row[1] && row[1] < row[2];
    }
    const std::size_t rows = file.offsets.size() - 1;
    return (ascending && rows > 4) || rows >= 3 * file.items() ? evidence::decisive : evidence::plausible;
}

/// Without an element 0, the lines may as well be those of a format that counts from 1.
[[nodiscard]] inline evidence weigh_costed_sets(const io::instance& file) {
    if (file.offsets.size() < 2 || file.offsets[1] == 0) { return evidence::doubtful; }
    std::size_t covered = 0;
    for (std::size_t row = 0; row + 1 < file.offsets.size(); ++row) {
        covered += file.offsets[row] < file.offsets[row + 1] ? 1U : 0U;
    }
    return plausible_if(file.indices.size() > file.items() && 4 * covered >= 3 * (file.offsets.size() - 1));
}

/// A count of vertices is met by the labels; a capacity in its place is not.
[[nodiscard]] inline evidence weigh_counted_edges(const edge_list& list, std::uint64_t vertices,
                                                  std::span<const io::edge> edges) {
    const io::instance& graph = list.graph;
    if (graph.item_numbers.empty()) { return evidence::decisive; }
    const bool simple = is_simple(edges);
    const bool on_one_line = list.above != edge_layout::heading::counts;
    if (graph.items() == vertices && (simple || on_one_line)) {
        // Among sparse labels that hardly recur, a capacity can equal their number by chance.
        return has_dense_labels(graph) || graph.items() <= edges.size() + 1 ? evidence::decisive : evidence::plausible;
    }
    const std::int64_t largest = list.first_may_be_counts ? largest_later_label(graph) : graph.item_numbers.back();
    const double reach = (std::min)(static_cast<double>(largest + 1) / static_cast<double>(vertices), 1.0);
    if (simple && reach >= 0.9 && 2 * graph.items() >= vertices) { return evidence::decisive; }
    return plausible_if(std::pow(reach, static_cast<double>(graph.items())) > 1e-4 ||
                        (simple && has_dense_labels(graph)));
}

/// For a first line that holds the number of lines below it, as a knapsack's does. `other` is its other number.
[[nodiscard]] inline bool first_edge_blends_in(const io::instance& graph, std::uint32_t other) {
    const auto [u, v] = graph.edges[0];
    if (graph.item_numbers[(std::max)(u, v)] > largest_later_label(graph) + 2) { return false; }
    if (has_dense_labels(graph) && is_simple(graph.edges)) { return true; }
    const bool too_small_a_capacity =
        std::any_of(graph.edges.begin() + 1, graph.edges.end(), [&](io::edge ends) { return ends[1] > other; });
    return too_small_a_capacity && (std::cmp_greater_equal(2 * graph.items(), graph.item_numbers.back()) ||
                                    (recurs(graph, u) && recurs(graph, v)));
}

/// Whether the third column could be a third member of a set: a label like the others, and never one of its own line.
[[nodiscard]] inline bool third_is_like_the_ends(const edge_list& list) {
    const std::vector<std::int64_t>& numbers = list.graph.item_numbers;
    if (numbers.empty()) { return false; }
    for (std::size_t k = 0; k < list.third.size(); ++k) {
        const auto [u, v] = list.graph.edges[k];
        if (list.third[k] < 0 || list.third[k] == numbers[u] || list.third[k] == numbers[v]) { return false; }
    }
    const std::int64_t most = *std::max_element(list.third.begin(), list.third.end());
    return 2 * most >= numbers.back() && most <= 2 * numbers.back();
}

/// Whether the third column varies, but never between lines that open with the same label, as the cost of a set does.
[[nodiscard]] inline bool third_follows_the_first(const edge_list& list) {
    std::vector<std::size_t> first_line(list.graph.items(), list.third.size());
    bool repeats = false;
    for (std::size_t k = 0; k < list.third.size(); ++k) {
        std::size_t& first = first_line[list.graph.edges[k][0]];
        repeats = repeats || first < k;
        first = (std::min)(first, k);
        if (list.third[first] != list.third[k]) { return false; }
    }
    return repeats &&
           std::adjacent_find(list.third.begin(), list.third.end(), std::not_equal_to<>{}) != list.third.end();
}

/// Whether the first column counts the lines, as that of a table does, and the lines are no path.
[[nodiscard]] inline bool first_column_counts(const io::instance& graph) {
    if (graph.item_numbers.empty() || graph.edges.size() < 3) { return false; }
    const std::int64_t first = graph.item_numbers[graph.edges[0][0]];
    std::size_t steps = 0;
    for (std::size_t k = 0; k < graph.edges.size(); ++k) {
        const auto [u, v] = graph.edges[k];
        if (graph.item_numbers[u] != first + static_cast<std::int64_t>(k)) { return false; }
        steps += v == u + 1 || u == v + 1 ? 1U : 0U;
    }
    return first <= 1 && steps + 1 < graph.edges.size();
}

/// What else lines of more than two cells could be, if anything.
[[nodiscard]] inline std::string rival_of_wide_edges(const edge_list& list) {
    const io::instance& graph = list.graph;
    if (list.third.size() != graph.edges.size() || graph.edges.empty()) { return {}; }
    if (list.counted_vertices) { return {}; }
    if (list.width > 3 && list.above == edge_layout::heading::none) { return "sets (--format sets)"; }
    if (third_follows_the_first(list)) { return "sets with an element and a cost each (--format pairs)"; }
    if (list.third_measures && !list.two_sided) { return {}; }
    if (third_is_like_the_ends(list)) { return "sets of three (--format sets)"; }
    const bool hangs_together =
        graph.items() <= graph.edges.size() + 1 || (!graph.item_numbers.empty() && has_dense_labels(graph));
    if (list.two_sided || !hangs_together || first_column_counts(graph) || list.above == edge_layout::heading::titles) {
        return "sets with an element each (--format pairs), or items (--format table, under titles such as "
               "'name,weight,value')";
    }
    return {};
}

/// `alone` says that no other format fits.
[[nodiscard]] inline reading weigh_edges(edge_list&& list, const scanner& in, bool alone) {
    reading result;
    const io::instance& graph = list.graph;
    const auto object = [&](std::string_view cause) {
        result.objection = syntax_error(in.options(), list.line, cause).what();
    };
    const bool bare = list.above == edge_layout::heading::none && !graph.item_numbers.empty() && graph.edges.size() > 1;
    if (const std::string rival = rival_of_wide_edges(list); !rival.empty()) {
        object(join({"these lines may be edges with more columns (--format edges) or ", rival}));
        result.weight = plausible_if(list.width == 3 && is_simple(graph.edges) && has_dense_labels(graph));
    } else if (list.counted_vertices) {
        result.weight = weigh_counted_edges(list, *list.counted_vertices, graph.edges);
        if (list.width > 2) {
            result.weight = plausible_if(result.weight != evidence::doubtful && graph.edges.size() > 2 &&
                                         (is_simple(graph.edges) || alone));
        }
    } else if (list.first_may_be_counts) {
        const auto vertices = static_cast<std::uint64_t>(graph.item_numbers[graph.edges[0][0]]);
        result.weight = weigh_counted_edges(list, vertices, std::span(graph.edges).subspan(1));
        object(
            "this line may be an edge or the counts of vertices and edges; give --format edges if it is an edge, or "
            "put 'p td' before the counts");
    } else if (bare && list.width == 2) {
        const auto [u, v] = graph.edges[0];
        const auto counts_lines = [&](std::uint32_t end) {
            return std::cmp_equal(graph.item_numbers[end], graph.edges.size() - 1);
        };
        const bool counted = counts_lines(u) || counts_lines(v);
        if (counted ? !first_edge_blends_in(graph, counts_lines(u) ? v : u) : first_edge_stands_out(graph)) {
            result.weight = evidence::doubtful;
            object(
                "this line may be an edge (--format edges), or the header of a graph or of a knapsack (--format "
                "knapsack) that the lines below do not bear out");
        } else if (!counted) {
            result.weight = alone ? evidence::decisive : plausible_if(is_simple(graph.edges));
        }
    } else {
        result.weight = alone ? evidence::decisive : plausible_if(is_simple(graph.edges));
    }
    result.has_header = list.counted_vertices ||
                        (list.above != edge_layout::heading::none && list.above != edge_layout::heading::words);
    result.file = graph_of(std::move(list), in);
    return result;
}
}  // namespace dualcover::detail
