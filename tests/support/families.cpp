#include "support/families.hpp"
#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <string>

namespace support {
namespace {
template <class T>
void shuffle(std::vector<T>& values, random_source& random) {
    for (std::size_t left = values.size(); left > 1; --left) {
        std::swap(values[left - 1], values[random.below(left)]);
    }
}

/// Adds random parts to a problem. No expression draws twice, since compilers differ in the order.
class builder {
public:
    builder(std::size_t items, random_source& random) : problem{std::vector<std::int64_t>(items)}, random_(random) {}

    std::size_t draw(std::size_t least, std::size_t most) { return least + random_.below(most - least + 1); }

    void add_edges(std::size_t count) {
        while (count-- > 0) { add_clique(2); }
    }
    void add_clique(std::size_t size) {
        const std::vector<std::size_t> items = some_items(size);
        for (std::size_t at = 0; at < items.size(); ++at) {
            for (std::size_t other = 0; other < at; ++other) { problem.edges.emplace_back(items[at], items[other]); }
        }
    }
    void add_cycle(std::size_t size) {
        const std::vector<std::size_t> items = some_items(size);
        for (std::size_t at = 0; at < items.size(); ++at) {
            problem.edges.emplace_back(items[at], items[(at + 1) % items.size()]);
        }
    }
    void add_row_of_ones(std::size_t size, std::size_t most_demand = 1) {
        sparse_row& row = problem.rows.emplace_back();
        for (const std::size_t item : some_items(size)) { row.entries.emplace_back(item, 1); }
        row.demand = static_cast<std::int64_t>(draw(1, std::min(most_demand, row.entries.size() - 1)));
    }
    void add_weighted_row(std::size_t size, std::size_t least_percent, std::size_t most_percent) {
        const std::size_t heaviest = std::array<std::size_t, 3>{4, 30, 1000}[draw(0, 2)];
        sparse_row& row = problem.rows.emplace_back();
        std::size_t total = 0;
        for (const std::size_t item : some_items(size)) {
            const std::size_t weight = draw(1, heaviest);
            row.entries.emplace_back(item, weight);
            total += weight;
        }
        row.demand = static_cast<std::int64_t>(1 + total * draw(least_percent, most_percent) / 100);
    }
    /// A copy of a row with an item less, or a demand that differs by one.
    void add_nested_row() {
        sparse_row row = problem.rows[draw(0, problem.rows.size() - 1)];
        std::int64_t total = 0;
        if (row.entries.size() > 2 && draw(0, 1) == 0) { row.entries.pop_back(); }
        for (const auto& entry : row.entries) { total += entry.second; }
        row.demand = std::clamp(row.demand + static_cast<std::int64_t>(draw(0, 2)) - 1, std::int64_t{1}, total);
        problem.rows.push_back(row);
    }
    /// A new item that is in most of the rows and edges of an old one.
    void add_twin() {
        const std::size_t old = draw(0, problem.items() - 1);
        const std::size_t twin = problem.items();
        problem.cost.push_back(0);
        for (sparse_row& row : problem.rows) {
            const auto found = std::ranges::find_if(row.entries, [&](const auto& each) { return each.first == old; });
            if (found != row.entries.end() && draw(0, 5) > 0) { row.entries.emplace_back(twin, +found->second); }
        }
        for (const auto& [u, v] : std::vector(problem.edges)) {
            if ((u == old || v == old) && draw(0, 5) > 0) { problem.edges.emplace_back(twin, u + v - old); }
        }
    }
    void turn_edges_into_neighbourhoods() {
        drop_repeated_edges();
        for (std::size_t item = 0; item < problem.items(); ++item) { problem.rows.push_back({{{item, 1}}}); }
        for (const auto& [u, v] : std::exchange(problem.edges, {})) {
            problem.rows[u].entries.emplace_back(v, 1);
            problem.rows[v].entries.emplace_back(u, 1);
        }
    }
    void drop_repeated_edges() {
        for (auto& [u, v] : problem.edges) {
            if (u > v) { std::swap(u, v); }
        }
        std::ranges::sort(problem.edges);
        problem.edges.erase(std::unique(problem.edges.begin(), problem.edges.end()), problem.edges.end());
    }

    void set_costs(pricing costs) {
        if (costs == pricing::any) { costs = static_cast<pricing>(draw(1, 5)); }
        std::vector<std::size_t> use(problem.items());
        for (const sparse_row& row : without_edges(problem).rows) {
            std::int64_t heaviest = 1;
            for (const auto& entry : row.entries) { heaviest = std::max(heaviest, entry.second); }
            for (const auto& [item, weight] : row.entries) {
                use[item] += static_cast<std::size_t>(40 * weight / heaviest);
            }
        }
        for (std::size_t item = 0; item < problem.items(); ++item) {
            problem.cost[item] = static_cast<std::int64_t>(draw_cost(costs, use[item]));
        }
    }

    model problem;

private:
    std::uint64_t draw_cost(pricing costs, std::size_t use) {
        switch (costs) {
            case pricing::tied:
                return draw(0, 20) == 0 ? 0 : draw(1, 3);
            case pricing::spread:
                return draw(1, 100);
            case pricing::by_use:
                return use + draw(1, 20);
            case pricing::huge: {
                const std::uint64_t high = draw(1, 6);
                return (high << 36U) + draw(0, 3);
            }
            default:
                return 1;
        }
    }

    std::vector<std::size_t> some_items(std::size_t count) {
        std::vector<std::size_t> items;
        std::vector<bool> drawn(problem.items());
        while (items.size() < std::min(count, problem.items())) {
            const std::size_t item = draw(0, problem.items() - 1);
            if (!drawn[item]) { items.push_back(item); }
            drawn[item] = true;
        }
        return items;
    }

    random_source& random_;
};

void add_structure(builder& make, family which, std::size_t items) {
    const auto repeat = [&](std::size_t least, std::size_t most, const auto& add) {
        for (std::size_t left = make.draw(least, most); left > 0; --left) { add(); }
    };
    switch (which) {
        case family::sparse_graph:
            return make.add_edges(make.draw(3 * items / 2, 5 * items / 2));
        case family::dense_graph:
            return make.add_edges(items * items * make.draw(8, 45) / 100);
        case family::clique_graph:
            repeat(items / 3, items / 2, [&] { make.add_clique(make.draw(3, 6)); });
            return repeat(1, items / 5, [&] { make.add_cycle(2 * make.draw(2, 4) + 1); });
        case family::set_cover:
            return repeat(items, 2 * items, [&] { make.add_row_of_ones(make.draw(2, 8)); });
        case family::triples:
            return repeat(3 * items / 2, 3 * items, [&] { make.add_row_of_ones(3); });
        case family::dominating_set:
            make.add_edges(make.draw(items, 5 * items / 2));
            return make.turn_edges_into_neighbourhoods();
        case family::multicover:
            return repeat(items / 2, items, [&] { make.add_row_of_ones(make.draw(3, 10), 4); });
        case family::cip:
            return repeat(2, items / 3, [&] { make.add_weighted_row(make.draw(3, items / 2), 15, 60); });
        case family::knapsack:
            return make.add_weighted_row(items, 10, 90);
        case family::conflicts:
            make.add_weighted_row(items - make.draw(0, 2), 60, 90);
            return make.add_edges(make.draw(items / 2, make.draw(0, 1) == 0 ? 2 * items : items * items / 6));
        default:
            make.add_edges(make.draw(0, items));
            repeat(0, items / 10, [&] { make.add_clique(4); });
            repeat(1, items / 2, [&] { make.add_row_of_ones(make.draw(2, 5)); });
            repeat(0, items / 6, [&] { make.add_row_of_ones(make.draw(3, 8), 3); });
            repeat(0, items / 6, [&] { make.add_weighted_row(make.draw(2, 8), 10, 70); });
            repeat(0, 4, [&] { make.add_nested_row(); });
            while (make.problem.items() < items) { make.add_twin(); }
    }
}

void renumber(model& problem, const std::vector<std::size_t>& number_of) {
    for (sparse_row& row : problem.rows) {
        for (auto& entry : row.entries) { entry.first = number_of[entry.first]; }
    }
    for (auto& edge : problem.edges) { edge = {number_of[edge.first], number_of[edge.second]}; }
}

std::vector<std::size_t> rising(std::size_t first, std::size_t count) {
    std::vector<std::size_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}
}  // namespace

std::string_view name_of(family which) {
    constexpr std::array names{"sparse graph", "dense graph", "clique graph", "set cover", "triples", "dominating set",
                               "multicover",   "cip",         "knapsack",     "conflicts", "mixture", "blocks"};
    return names.at(static_cast<std::size_t>(which));
}

model generate(family which, std::size_t items, random_source& random, pricing costs) {
    if (which == family::blocks) {
        const std::size_t count = std::min<std::size_t>(2 + random.below(2), items / 6);
        model whole;
        for (std::size_t left = count; left > 0; --left) {
            const family inner = all_families.at(random.below(all_families.size() - 1));
            whole = disjoint_union(whole, generate(inner, (items - whole.items()) / left, random, costs));
        }
        return shuffled(whole, random);
    }
    builder make(which == family::mixture ? items - items / 8 : items, random);
    add_structure(make, which, items);
    make.drop_repeated_edges();
    make.set_costs(costs);
    return make.problem;
}

model disjoint_union(model first, const model& second) {
    model moved = second;
    renumber(moved, rising(first.items(), second.items()));
    first.cost.insert(first.cost.end(), moved.cost.begin(), moved.cost.end());
    first.rows.insert(first.rows.end(), moved.rows.begin(), moved.rows.end());
    first.edges.insert(first.edges.end(), moved.edges.begin(), moved.edges.end());
    return first;
}

model shuffled(model problem, random_source& random) {
    std::vector<std::size_t> number_of = rising(0, problem.items());
    shuffle(number_of, random);
    renumber(problem, number_of);
    const std::vector<std::int64_t> cost = problem.cost;
    for (std::size_t item = 0; item < cost.size(); ++item) { problem.cost[number_of[item]] = cost[item]; }
    for (sparse_row& row : problem.rows) { shuffle(row.entries, random); }
    shuffle(problem.rows, random);
    shuffle(problem.edges, random);
    return problem;
}

std::size_t trials(std::size_t usual) {
    const char* const factor = std::getenv("DUALCOVER_TRIALS");  // NOLINT(concurrency-mt-unsafe): nothing sets it
    return factor != nullptr ? usual * std::stoul(factor) : usual;
}
}  // namespace support
