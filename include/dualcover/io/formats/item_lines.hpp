#pragma once
#include <cstdint>
#include <dualcover/io/formats/problem_line.hpp>
#include <dualcover/io/instance.hpp>
#include <string>
#include <utility>
#include <vector>

namespace dualcover::io {
/// An item's line stands among edges that were already handed on. The file can still be read as a whole.
class late_weight : public detail::syntax_error {
public:
    using syntax_error::syntax_error;
};
}  // namespace dualcover::io

namespace dualcover::detail {
/// Collects the `n` lines of an `mkpfg` or `dimacs` file, in any order, in memory that follows their number.
class item_lines {
public:
    explicit item_lines(problem_line header) : header_(std::move(header)) {}

    [[nodiscard]] std::size_t size() const { return cost_.size(); }

    /// Whether a line that opens with this letter is one for `read`.
    [[nodiscard]] static bool takes(const problem_line& header, char letter) {
        return header.tagged() && contains(weighted(header) ? "n" : "ndvx", to_lower(letter));
    }

    /// DIMACS has lines 'd', 'v' and 'x' for the geometry and parameters behind a graph. Where no 'd' announces
    /// coordinates, "v VERTEX WEIGHT" is how some collections write 'n'.
    void read(scanner& in) {
        if (in.peek_word().size() != 1) { in.fail("a line that opens with 'e', 'n' or 'c'"); }
        const char letter = to_lower(in.peek());
        has_geometry_ = has_geometry_ || letter == 'd';
        if (letter != 'n' && (letter != 'v' || has_geometry_ || words_on_line(in) != 3)) {
            has_descriptors_ = true;
            return in.advance(in.rest_of_line().size());
        }
        has_v_weights_ = has_v_weights_ || letter == 'v';
        if (closed_) {
            throw io::late_weight(in.options(), in.line(),
                                  expected_found("all weights before the edges of a streamed file", "an 'n' line"));
        }
        in.advance(1);
        if (size() == 0) {
            cost_.reserve(in.plausible(header_.items, 6));
            weight_.reserve(weighted() ? in.plausible(header_.items, 8) : 0);
        }
        const std::uint32_t item = in.index(header_.an_item(), header_.items);
        if (item != size() || !strays_.empty()) { strays_.push_back({item, in.line()}); }
        cost_.push_back(in.number(weighted() ? "a cost" : "a weight"));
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
        if (header_.dominating_set) { file.question = io::question::dominating_set; }
        file.notes = take_notes();
        closed_ = true;
        return file;
    }

    /// What has come up since the last call.
    [[nodiscard]] std::vector<std::string> take_notes() {
        std::vector<std::string> notes;
        if (std::exchange(has_descriptors_, false)) {
            notes.emplace_back("the descriptor lines 'd', 'v' and 'x' are passed over");
        }
        if (std::exchange(has_v_weights_, false)) { notes.emplace_back("lines 'v VERTEX NUMBER' are read as weights"); }
        return notes;
    }

private:
    struct stray {
        std::uint32_t item;
        std::uint64_t line;
    };

    [[nodiscard]] static bool weighted(const problem_line& header) { return header.format == io::format::mkpfg; }
    [[nodiscard]] bool weighted() const { return weighted(header_); }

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
    bool has_geometry_ = false;
    bool has_descriptors_ = false;
    bool has_v_weights_ = false;
    bool closed_ = false;  // the items have been handed on
};
}  // namespace dualcover::detail
