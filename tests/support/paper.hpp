#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/certificate/certificate.hpp>
#include <numeric>
#include <optional>
#include <vector>
#include "support/random_problem.hpp"

namespace support {
/// Algorithms 1 and 2 line by line as Takazawa and Mizuno print them: every pick scans the whole row.
template <class Number>
class paper_algorithm {
public:
    /// Fills `order`, `y` and `z`; gives nothing if a row cannot be met.
    static std::optional<dualcover::certificate<Number>> run(const plain_problem<Number>& problem) {
        paper_algorithm state(problem);
        for (std::size_t edge = 0; edge < problem.edges.size(); ++edge) { state.step_1(edge); }
        std::vector<std::size_t> rows(problem.rows.size());
        std::iota(rows.begin(), rows.end(), 0);
        std::ranges::sort(rows, {}, [&](std::size_t row) {
            return std::pair(std::ranges::count_if(problem.rows[row], [](const Number& a) { return a > 0; }), row);
        });
        for (const std::size_t row : rows) {
            if (!state.step_2(row)) { return std::nullopt; }
        }
        return std::move(state.out_);
    }

private:
    explicit paper_algorithm(const plain_problem<Number>& problem)
        : problem_(problem), slack_(problem.cost), x_(problem.cost.size()) {}

    void pick(std::size_t item) {
        x_[item] = true;
        out_.order.push_back(static_cast<std::uint32_t>(item));
    }

    void step_1(std::size_t edge) {
        const auto [first, second] = problem_.edges[edge];
        const auto i = static_cast<std::uint32_t>(std::min(first, second));
        const auto j = static_cast<std::uint32_t>(std::max(first, second));
        if (x_[i] || x_[j]) { return; }
        const std::size_t s = slack_[j] < slack_[i] ? j : i;
        const Number z = slack_[s];
        slack_[i] -= z;
        if (j != i) { slack_[j] -= z; }
        if (z > 0) { out_.z.push_back({{edge, i, j}, z}); }
        pick(s);
    }

    bool step_2(std::size_t row) {
        const std::vector<Number>& a = problem_.rows[row];
        for (Number b = problem_.demand[row] - total_of(a, x_); b > 0;) {
            std::optional<std::size_t> s;
            Number y = 0;
            for (std::size_t j = 0; j < a.size(); ++j) {
                if (x_[j] || a[j] == 0) { continue; }
                const Number quotient = slack_[j] / std::min(a[j], b);
                if (!s || quotient < y) {
                    s = j;
                    y = quotient;
                }
            }
            if (!s) { return false; }
            for (std::size_t j = 0; j < a.size(); ++j) {
                if (!x_[j]) { slack_[j] -= std::min(a[j], b) * y; }
            }
            if (y > 0) {
                out_.y.push_back({static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(out_.order.size()), y});
            }
            pick(*s);
            b -= a[*s];
        }
        return true;
    }

    const plain_problem<Number>& problem_;
    std::vector<Number> slack_;
    std::vector<bool> x_;
    dualcover::certificate<Number> out_;
};
}  // namespace support
