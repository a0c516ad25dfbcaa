#include "support/oracle.hpp"
#include <algorithm>

namespace support {
namespace {
/// What a row still asks of the open items, and its Lagrange multiplier.
struct open_row : sparse_row {
    double price = 0;
};
using open_rows = std::vector<open_row>;

struct partial_cover {
    std::int64_t cost = 0;
    std::vector<std::size_t> items;

    void add(const partial_cover& other) {
        cost += other.cost;
        items.insert(items.end(), other.items.begin(), other.items.end());
    }
};

std::int64_t spare_of(const sparse_row& row) {
    std::int64_t spare = -row.demand;
    for (const auto& [item, weight] : row.entries) { spare += weight; }
    return spare;
}

/// Then no term of the Lagrangian is far above the demands' terms, which its margin is a share of.
void cap_weights(sparse_row& row) {
    for (auto& entry : row.entries) { entry.second = std::min(entry.second, row.demand); }
}

void decide(open_rows& rows, std::size_t item, bool taken) {
    for (open_row& row : rows) {
        const auto found = std::ranges::find_if(row.entries, [&](const auto& entry) { return entry.first == item; });
        if (found == row.entries.end()) { continue; }
        row.demand -= taken ? found->second : 0;
        row.entries.erase(found);
        cap_weights(row);
    }
    std::erase_if(rows, [](const open_row& row) { return row.demand <= 0; });
}

std::optional<std::size_t> needed_item(const open_rows& rows) {
    for (const open_row& row : rows) {
        const std::int64_t spare = spare_of(row);
        for (const auto& [item, weight] : row.entries) {
            if (weight > spare) { return item; }
        }
    }
    return std::nullopt;
}

/// Branch and bound that splits into components. Floating point only prunes, and with a wide margin.
class exact_search {
public:
    explicit exact_search(const std::vector<std::int64_t>& cost) : cost_(cost) {}

    /// The cheapest cover of rows that can be met, if it costs less than `limit`.
    std::optional<partial_cover> cheapest(open_rows rows, std::int64_t limit) const {
        partial_cover cover;
        while (const std::optional<std::size_t> item = needed_item(rows)) {
            cover.add({cost_[*item], {*item}});
            decide(rows, *item, true);
        }
        while (!rows.empty()) {
            const std::vector<double> reduced = raise_prices(rows);
            if (lagrangian(rows) > static_cast<double>(limit - cover.cost - 1)) { return std::nullopt; }
            const auto part = branch(split_off_component(rows), reduced, limit - cover.cost);
            if (!part) { return std::nullopt; }
            cover.add(*part);
        }
        return cover.cost < limit ? std::optional(cover) : std::nullopt;
    }

private:
    std::optional<partial_cover> branch(const open_rows& rows, const std::vector<double>& reduced,
                                        std::int64_t limit) const {
        std::vector<double> use(cost_.size());
        for (const open_row& row : rows) {
            const auto total = static_cast<double>(spare_of(row) + row.demand);
            for (const auto& [item, weight] : row.entries) { use[item] += static_cast<double>(weight) / total; }
        }
        const auto item = static_cast<std::size_t>(std::ranges::max_element(use) - use.begin());
        std::optional<partial_cover> best;
        for (const bool taken : {reduced[item] <= 0, reduced[item] > 0}) {
            open_rows rest = rows;
            decide(rest, item, taken);
            if (auto found = cheapest(std::move(rest), limit - (taken ? cost_[item] : 0))) {
                if (taken) { found->add({cost_[item], {item}}); }
                limit = found->cost;
                best = std::move(found);
            }
        }
        return best;
    }

    open_rows split_off_component(open_rows& rows) const {
        std::vector<char> reached(cost_.size());
        reached[rows.back().entries[0].first] = 1;
        open_rows component;
        for (std::size_t before = 0; before != rows.size();) {
            before = rows.size();
            for (open_row& row : rows) {
                if (std::ranges::none_of(row.entries, [&](const auto& entry) { return reached[entry.first]; })) {
                    continue;
                }
                for (const auto& entry : row.entries) { reached[entry.first] = 1; }
                component.push_back(std::exchange(row, {}));
            }
            std::erase_if(rows, [](const open_row& row) { return row.entries.empty(); });
        }
        return component;
    }

    static void charge(const open_row& row, double price, std::vector<double>& reduced) {
        for (const auto& [item, weight] : row.entries) { reduced[item] -= price * static_cast<double>(weight); }
    }

    [[nodiscard]] std::vector<double> reduced_costs(const open_rows& rows) const {
        std::vector<double> reduced(cost_.begin(), cost_.end());
        for (const open_row& row : rows) { charge(row, row.price, reduced); }
        return reduced;
    }

    /// Gives each row in turn the best price for those of the others, and returns the reduced costs.
    std::vector<double> raise_prices(open_rows& rows) const {
        std::vector<double> reduced = reduced_costs(rows);
        std::vector<std::pair<double, std::int64_t>> offers;
        for (open_row& row : rows) {
            charge(row, -row.price, reduced);
            offers.clear();
            for (const auto& [item, weight] : row.entries) {
                offers.emplace_back(std::max(0.0, reduced[item]) / static_cast<double>(weight), weight);
            }
            std::ranges::sort(offers);
            std::size_t last = 0;
            std::int64_t lacking = row.demand;
            while ((lacking -= offers[last].second) > 0) { ++last; }
            // Where a range of prices is best, its middle leaves the other rows most room.
            row.price = (offers[last].first + offers[lacking == 0 ? last + 1 : last].first) / 2;
            charge(row, row.price, reduced);
        }
        return reduced;
    }

    /// A lower bound for any prices that are not negative.
    [[nodiscard]] double lagrangian(const open_rows& rows) const {
        constexpr double margin = 1e-9;
        double value = 0;
        for (const open_row& row : rows) { value += (1 - margin) * row.price * static_cast<double>(row.demand); }
        for (const double each : reduced_costs(rows)) { value += std::min(0.0, each); }
        return value;
    }

    const std::vector<std::int64_t>& cost_;
};
}  // namespace

std::int64_t model::cost_of(const std::vector<bool>& x) const {
    std::int64_t total = 0;
    for (std::size_t item = 0; item < items(); ++item) { total += x.at(item) ? cost[item] : 0; }
    return total;
}

bool model::is_covered_by(const std::vector<bool>& x) const {
    const auto is_met = [&](const sparse_row& row) {
        std::int64_t total = 0;
        for (const auto& [item, weight] : row.entries) { total += x.at(item) ? weight : 0; }
        return total >= row.demand;
    };
    return std::ranges::all_of(rows, is_met) &&
           std::ranges::all_of(edges, [&](const auto& edge) { return x.at(edge.first) || x.at(edge.second); });
}

model without_edges(model problem) {
    for (const auto& [u, v] : std::exchange(problem.edges, {})) { problem.rows.push_back({{{u, 1}, {v, 1}}}); }
    return problem;
}

std::optional<std::vector<bool>> cheapest_cover(const model& problem) {
    const std::vector<bool> all(problem.items(), true);
    if (!problem.is_covered_by(all)) { return std::nullopt; }
    open_rows rows;
    for (const sparse_row& row : without_edges(problem).rows) {
        if (row.demand > 0) { cap_weights(rows.emplace_back(open_row{row})); }
    }
    const partial_cover best = exact_search(problem.cost).cheapest(rows, problem.cost_of(all) + 1).value();
    std::vector<bool> x(problem.items());
    for (const std::size_t item : best.items) { x[item] = true; }
    return x;
}
}  // namespace support
