#pragma once
#include <cstdint>
#include <dualcover/io/formats/problem_line.hpp>
#include <dualcover/io/instance.hpp>
#include <utility>
#include <vector>

namespace dualcover::detail {
/// Collects the `n` lines of an `mkpfg` or `dimacs` file, in any order, in memory that follows their number.
class item_lines {
public:
    explicit item_lines(problem_line header) : header_(std::move(header)) {}

    [[nodiscard]] std::size_t size() const { return cost_.size(); }

    void read(scanner& in) {
        if (!is_keyword(in.peek_word(), "n")) { in.fail("a line that opens with 'e', 'n' or 'c'"); }
        in.advance(1);
        if (size() == 0) {
            cost_.reserve(in.plausible(header_.items, 6));
            weight_.reserve(weighted() ? in.plausible(header_.items, 8) : 0);
        }
        const std::uint32_t item = in.index(header_.an_item(), header_.items);
        if (item != size() || !strays_.empty()) { strays_.push_back({item, in.line()}); }
        cost_.push_back(in.nonnegative(weighted() ? "a cost" : "a weight"));
        if (weighted()) { weight_.push_back(in.nonnegative("a weight")); }
        in.finish_line();
        if (size() > header_.items) { put_in_order(in); }  // finds the repeat
    }

    /// The instance without its edges, which have `ends` ends. Errors of the whole file are reported at `end`.
    [[nodiscard]] io::instance finish(const scanner& end, std::uint64_t ends) {
        if (weighted() && size() < header_.items) {
            end.fail(join({"an 'n' line for each of the ", std::to_string(header_.items), " items"}),
                     std::to_string(size()));
        }
        end.require_backed(header_.items, size() + ends, "vertices", header_.line);
        if (size() != header_.items || !strays_.empty()) { put_in_order(end); }
        io::instance file{.format = header_.format, .cost = std::move(cost_), .weight = std::move(weight_)};
        file.kind = !weighted()          ? io::problem_kind::vertex_cover
                    : header_.edges == 0 ? io::problem_kind::min_knapsack
                                         : io::problem_kind::mkpfg;
        if (weighted()) { file.demand.push_back(header_.demand); }
        return file;
    }

private:
    struct stray {
        std::uint32_t item;
        std::uint64_t line;
    };

    [[nodiscard]] bool weighted() const { return header_.format == io::format::mkpfg; }

    void put_in_order(const scanner& in) {
        io::decimals cost(header_.items, 1);
        io::decimals weight(weighted() ? header_.items : 0, 0);
        std::vector<bool> seen(size() == 0 ? 0 : header_.items);
        const std::size_t ordered = size() - strays_.size();
        for (std::size_t k = 0; k < size(); ++k) {
            const std::size_t item = k < ordered ? k : strays_[k - ordered].item;
            if (seen[item]) {
                const std::string found = join({"a second one for ", std::to_string(item + 1)});
                throw syntax_error(in.options(), strays_[k - ordered].line,
                                   expected_found(join({"one 'n' line for ", header_.an_item()}), found));
            }
            seen[item] = true;
            cost.set(item, cost_[k]);
            if (weighted()) { weight.set(item, weight_[k]); }
        }
        cost_ = std::move(cost);
        weight_ = std::move(weight);
    }

    problem_line header_;
    io::decimals cost_;
    io::decimals weight_;
    std::vector<stray> strays_;  // every line from the first that is out of order
};
}  // namespace dualcover::detail
