#pragma once
#include <algorithm>
#include <dualcover/io/instance.hpp>
#include <functional>
#include <numeric>
#include <random>
#include <set>
#include <string>
#include <vector>

// Random problems, written in each layout that has no keyword to give it away. No reader or writer takes part.
namespace io_test {
namespace io = dualcover::io;
using numbers = std::vector<int>;

struct sample {
    std::string text;
    io::instance problem;
    bool has_small_counts = false;  ///< which even --format edges takes for an edge
};

struct layout {
    std::string_view name;
    io::format format;
    int most_refused_percent;
    std::function<sample(std::mt19937&)> make;
};

inline int between(std::mt19937& random, int least, int most) {
    return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
}

inline numbers several(std::mt19937& random, int count, int most) {
    numbers list(static_cast<std::size_t>(count));
    for (int& value : list) { value = between(random, 1, most); }
    return list;
}

inline int any_scale(std::mt19937& random) { return std::array{20, 100, 1000}[random() % 3]; }

inline std::string line_of(const numbers& list, int shift = 0) {
    std::string text;
    for (const int value : list) { text.append(text.empty() ? "" : " ").append(std::to_string(value + shift)); }
    return text + "\n";
}

inline io::decimals decimals_of(const numbers& list) {
    io::decimals result;
    for (const int value : list) { result.push_back(value); }
    return result;
}

/// A simple graph without isolated vertices, in a random order.
struct random_graph {
    int vertices;
    std::vector<numbers> edges;

    explicit random_graph(std::mt19937& random) : vertices(between(random, 6, 30)) {
        std::set<std::pair<int, int>> seen;
        const int wanted = between(random, vertices - 1, 2 * vertices);
        for (int tries = 1; size() < wanted; ++tries) {
            int u = tries < vertices ? tries : between(random, 1, vertices - 1);
            int v = between(random, 0, u - 1);
            if (!seen.insert({u, v}).second) { continue; }
            if (random() % 2 == 0) { std::swap(u, v); }
            edges.insert(edges.begin() + between(random, 0, size()), {u, v});
        }
    }

    [[nodiscard]] int size() const { return static_cast<int>(edges.size()); }

    [[nodiscard]] io::instance problem() const {
        io::instance file{.kind = io::problem_kind::vertex_cover,
                          .cost = io::decimals(static_cast<std::size_t>(vertices), 1)};
        for (const numbers& ends : edges) {
            file.edges.push_back({static_cast<std::uint32_t>(ends[0]), static_cast<std::uint32_t>(ends[1])});
        }
        return file;
    }

    [[nodiscard]] std::vector<numbers> neighbours() const {
        std::vector<numbers> lists(static_cast<std::size_t>(vertices));
        for (const numbers& ends : edges) {
            lists[static_cast<std::size_t>(ends[0])].push_back(ends[1]);
            lists[static_cast<std::size_t>(ends[1])].push_back(ends[0]);
        }
        for (numbers& list : lists) { std::sort(list.begin(), list.end()); }
        return lists;
    }
};

enum class counts : std::uint8_t { none, one_line, two_lines, of_a_matrix };

inline sample edge_list_sample(std::mt19937& random, counts header, bool sparse, bool weighted) {
    const random_graph graph(random);
    const int n = graph.vertices;
    int label = header == counts::of_a_matrix ? 0 : between(random, -1, 0);
    numbers labels(static_cast<std::size_t>(n));
    for (int& next : labels) { next = label += sparse ? between(random, 1, 300) : 1; }
    const std::array<std::string, 4> headers{"", line_of({n, graph.size()}), line_of({n}) + line_of({graph.size()}),
                                             line_of({n, n, graph.size()})};
    sample made{headers[static_cast<std::size_t>(header)], graph.problem(),
                header == counts::one_line && graph.size() < 10};
    const int heaviest = std::array{9, 100, 1000}[random() % 3];
    for (const numbers& ends : graph.edges) {
        numbers line{labels[static_cast<std::size_t>(ends[0])], labels[static_cast<std::size_t>(ends[1])]};
        if (weighted) { line.push_back(between(random, 1, heaviest)); }
        made.text += line_of(line);
    }
    return made;
}

inline sample adjacency_sample(std::mt19937& random, bool as_matrix) {
    const random_graph graph(random);
    const numbers weights = several(random, graph.vertices, 100);
    const bool weighted = as_matrix || random() % 2 == 0;
    sample made{as_matrix ? line_of({graph.vertices}) + line_of(weights)
                          : line_of(weighted ? numbers{graph.vertices, graph.size(), 10}
                                             : numbers{graph.vertices, graph.size()}),
                graph.problem()};
    if (weighted) { made.problem.cost = decimals_of(weights); }
    made.problem.edges.clear();
    std::uint32_t u = 0;
    for (const numbers& list : graph.neighbours()) {
        numbers row(weights.size());
        for (const int v : list) {
            row[static_cast<std::size_t>(v)] = 1;
            if (std::cmp_less(u, v)) { made.problem.edges.push_back({u, static_cast<std::uint32_t>(v)}); }
        }
        made.text += as_matrix ? line_of(row) : (weighted ? std::to_string(weights[u]) + " " : "") + line_of(list, 1);
        ++u;
    }
    return made;
}

/// `pattern` holds the header and the footer, with N for the count, C for the capacity and * for the items.
inline sample knapsack_sample(std::mt19937& random, std::string_view pattern, bool numbered = false) {
    const int items = between(random, 5, 30);
    const numbers profit = several(random, items, any_scale(random));
    const numbers weight = several(random, items, any_scale(random));
    const int capacity =
        pattern.starts_with('v') ? 9 : std::accumulate(weight.begin(), weight.end(), 0) * between(random, 25, 75) / 100;
    sample made{"",
                {.kind = io::problem_kind::kpcg,
                 .cost = decimals_of(profit),
                 .weight = decimals_of(weight),
                 .demand = decimals_of({capacity})}};
    for (const char c : pattern) {
        for (std::size_t item = 0; c == '*' && item < profit.size(); ++item) {
            made.text += (numbered ? std::to_string(item) + " " : "") + line_of({profit[item], weight[item]});
        }
        if (c != '*') {
            made.text += c == 'N' ? std::to_string(items) : c == 'C' ? std::to_string(capacity) : std::string(1, c);
        }
    }
    return made;
}

inline sample conflicts_sample(std::mt19937& random) {
    const random_graph graph(random);
    const numbers profit = several(random, graph.vertices, any_scale(random));
    const numbers weight = several(random, graph.vertices, any_scale(random));
    const int capacity = std::accumulate(weight.begin(), weight.end(), 0) / 3;
    sample made{line_of({graph.vertices, graph.size(), capacity}) + line_of(profit) + line_of(weight), graph.problem()};
    for (const numbers& ends : graph.edges) { made.text += line_of(ends, 1); }
    made.problem.kind = io::problem_kind::kpcg;
    made.problem.cost = decimals_of(profit);
    made.problem.weight = decimals_of(weight);
    made.problem.demand = decimals_of({capacity});
    return made;
}

/// It comes back as the covering program of the items that are left out.
inline sample capacities_sample(std::mt19937& random) {
    const int items = between(random, 4, 15);
    const int rows = between(random, 2, 5);
    const numbers profit = several(random, items, 100);
    sample made{(random() % 2 == 0 ? "1\n" : "") + line_of({items, rows, 0}) + line_of(profit),
                {.kind = io::problem_kind::cip,
                 .cost = decimals_of(profit),
                 .constant = std::accumulate(profit.begin(), profit.end(), 0),
                 .negated = true,
                 .flipped = true}};
    numbers capacities;
    for (int row = 0; row < rows; ++row) {
        numbers weight = several(random, items, 50);
        weight[0] = 2;  // so that no row is one of a set cover
        const int total = std::accumulate(weight.begin(), weight.end(), 0);
        capacities.push_back(total / 3);
        made.text += line_of(weight);
        for (std::uint32_t item = 0; item < weight.size(); ++item) {
            made.problem.indices.push_back(item);
            made.problem.weight.push_back(weight[item]);
        }
        made.problem.offsets.push_back(made.problem.indices.size());
        made.problem.demand.push_back(total - total / 3);
    }
    made.text += line_of(capacities);
    return made;
}

/// Lists of members from 0, in which the first mentions of members come in ascending order.
inline std::vector<numbers> random_lists(std::mt19937& random, int lists, int members) {
    std::vector<numbers> all(static_cast<std::size_t>(lists));
    int known = 0;
    for (int list = 0; list < lists; ++list) {
        std::set<int> chosen;
        while (known < (members * (list + 1) + lists - 1) / lists) { chosen.insert(known++); }
        for (int more = between(random, 1, 4); more > 0; --more) { chosen.insert(between(random, 0, known - 1)); }
        all[static_cast<std::size_t>(list)].assign(chosen.begin(), chosen.end());
    }
    return all;
}

inline io::instance cover_of(const std::vector<numbers>& rows, const numbers& cost) {
    io::instance file{.kind = io::problem_kind::set_cover, .cost = decimals_of(cost)};
    for (const numbers& row : rows) {
        for (const int item : row) { file.indices.push_back(static_cast<std::uint32_t>(item)); }
        file.offsets.push_back(file.indices.size());
    }
    return file;
}

inline sample triples_sample(std::mt19937& random) {
    const int columns = between(random, 7, 20);
    const bool sorted = random() % 2 == 0;
    std::vector<numbers> rows(static_cast<std::size_t>(between(random, columns, 4 * columns)));
    std::string text = line_of({columns, static_cast<int>(rows.size())});
    for (numbers& row : rows) {
        while (row.size() < 3) {
            if (const int column = between(random, 0, columns - 1); std::count(row.begin(), row.end(), column) == 0) {
                row.push_back(column);
            }
        }
        if (sorted) { std::sort(row.begin(), row.end()); }
        text += line_of(row, 1);
    }
    return {text, cover_of(rows, numbers(static_cast<std::size_t>(columns), 1))};
}

inline sample set_cover_sample(std::mt19937& random, io::format format) {
    using enum io::format;
    const int elements = between(random, 5, 25);
    const int count = between(random, 5, 25);
    const std::vector<numbers> lists = random_lists(random, count, elements);
    const numbers cost = several(random, count, format == sized_sets || random() % 3 == 0 ? 1 : 30);
    std::vector<numbers> rows(static_cast<std::size_t>(elements));
    std::string text = format == pairs ? "set,element,cost\n" : format == sets ? "" : line_of({elements, count});
    for (std::size_t set = 0; set < lists.size(); ++set) {
        const std::string price = std::to_string(cost[set]);
        const std::string size = std::to_string(lists[set].size());
        const std::string name = "s" + std::to_string(set);
        for (const int element : lists[set]) {
            rows[static_cast<std::size_t>(element)].push_back(static_cast<int>(set));
            if (format == pairs) {
                text.append(name).append(",").append(std::to_string(element)).append(",").append(price).append("\n");
            }
        }
        if (format == rail || format == costed_sets) { text.append(price).append(" "); }
        if (format == rail || format == sized_sets) { text.append(size).append(" "); }
        if (format == sets) { text.append(name).append(" (").append(price).append("): "); }
        if (format != pairs && format != scp) { text += line_of(lists[set], format == costed_sets ? 0 : 1); }
    }
    if (format == scp) {
        text += line_of(cost);
        const char* const gap = random() % 2 == 0 ? " " : "\n";
        for (const numbers& row : rows) { text.append(std::to_string(row.size())).append(gap).append(line_of(row, 1)); }
    }
    return {text, cover_of(rows, cost)};
}

inline std::vector<layout> all_layouts() {
    using enum io::format;
    const auto graph = [](counts header, bool sparse, bool weighted) {
        return [=](std::mt19937& random) { return edge_list_sample(random, header, sparse, weighted); };
    };
    const auto items = [](std::string_view pattern, bool numbered = false) {
        return [=](std::mt19937& random) { return knapsack_sample(random, pattern, numbered); };
    };
    std::vector<layout> layouts{
        {"edges", edges, 10, graph(counts::none, false, false)},
        {"sparse edges", edges, 5, graph(counts::none, true, false)},
        {"counted edges", edges, 25, graph(counts::one_line, false, false)},
        {"counted sparse edges", edges, 15, graph(counts::one_line, true, false)},
        {"edges counted on two lines", edges, 20, graph(counts::two_lines, false, false)},
        {"weighted edges", edges, 15, graph(counts::none, false, true)},
        {"counted weighted edges", edges, 20, graph(counts::one_line, false, true)},
        {"matrix without a banner", mtx, 0, graph(counts::of_a_matrix, false, false)},
        {"weighted matrix without a banner", mtx, 0, graph(counts::of_a_matrix, false, true)},
        {"adjacency matrix", edges, 0, [](std::mt19937& random) { return adjacency_sample(random, true); }},
        {"adjacency lists", metis, 5, [](std::mt19937& random) { return adjacency_sample(random, false); }},
        {"knapsack", knapsack, 5, items("N C\n*")},
        {"knapsack counted on two lines", knapsack, 5, items("N\nC\n*")},
        {"capacity first", knapsack, 50, items("C N\n*")},
        {"capacity last", knapsack, 0, items("N\n*C\n")},
        {"numbered items", knapsack, 0, items("N\n*C\n", true)},
        {"table", table, 0, items("value weight\n*")},
        {"conflicts", kpcg, 0, conflicts_sample},
        {"several capacities", mknap, 0, capacities_sample},
        {"triples", steiner, 20, triples_sample}};
    for (const io::format format : {scp, rail, costed_sets, sized_sets, sets, pairs}) {
        layouts.push_back(
            {io::name_of(format), format, 5, [=](std::mt19937& random) { return set_cover_sample(random, format); }});
    }
    return layouts;
}
}  // namespace io_test
