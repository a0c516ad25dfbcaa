#pragma once
#include <algorithm>
#include <dualcover/certificate/certificate.hpp>
#include <dualcover/io/solution/values.hpp>
#include <dualcover/model/error.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace dualcover::io {
/// What `check_solution` found; true as a bool for a feasible solution.
struct solution_report {
    std::optional<location> violated{};  ///< the first item, edge or row at which it fails
    std::string reason{};                ///< continues a sentence about that place: "is missed by 2.5"
    decimal objective{};                 ///< in the file's units and sense, of the rounded values
    bool objective_as_stated = true;     ///< false where the solution's file states another one

    explicit operator bool() const { return !violated; }
};
}  // namespace dualcover::io

namespace dualcover::detail {
/// Within 10⁻⁵, relative beyond 1: the widest tolerance for integrality that solvers have by default.
[[nodiscard]] inline bool is_about(const io::decimal& value, const io::decimal& exact) {
    if (value == exact) { return true; }
    const io::decimal tolerance = (std::max)({exact, -exact, io::decimal(1)}).shifted(-5);
    return exact - tolerance <= value && value <= exact + tolerance;
}

/// The problem's objective of x, in the file's units and sense, with each fixed item at its value.
[[nodiscard]] inline io::decimal objective_of_choice(const io::instance& file, const std::vector<bool>& x) {
    io::decimal sum;
    for (std::size_t item = 0; item < file.items(); ++item) {
        if (x[item]) { sum = sum + file.cost[item]; }
    }
    return file.negated ? file.constant - sum : file.constant + sum;
}

/// Goes through the file's constraints in exact decimals, and keeps the first that fails.
class solution_checker {
public:
    solution_checker(const io::instance& file, const io::solution& given)
        : file_(file), given_(given), x_(given.x(file)), packs_(is_packing(file.kind)) {}

    [[nodiscard]] io::solution_report run() {
        report_.objective = objective_of_choice(file_, x_);
        check_values();
        check_edges();
        if (file_.kind == io::problem_kind::set_cover) {
            check_sets();
        } else {
            check_weighted_rows();
        }
        report_.objective_as_stated = !given_.stated_objective || is_about(*given_.stated_objective, report_.objective);
        return std::move(report_);
    }

private:
    void reject(location::part kind, std::size_t position, std::string reason) {
        if (report_.violated) { return; }
        report_.violated = location{kind, position};
        report_.reason = std::move(reason);
    }

    void check_values() {
        std::vector<bool> is_slack(file_.items());  // it follows from the others, and its row bounds it
        for (const io::slack_item& slack : file_.slacks) { is_slack[slack.item] = true; }
        auto next_fixed = file_.fixed.begin();
        for (std::size_t item = 0; item < file_.items(); ++item) {
            const io::decimal value = given_.values[item];
            const io::decimal rounded = x_[item] != file_.flipped ? 1 : 0;
            const bool settled = next_fixed != file_.fixed.end() && next_fixed->item == item;
            const io::fixed_item* const fixed = settled ? &*next_fixed++ : nullptr;
            const bool required = settled && !fixed->by_sign;
            if (settled && !required) {
                report_.objective = report_.objective + (rounded - fixed->value) * fixed->cost;
            }
            if (report_.violated || is_slack[item] || is_about(value, required ? fixed->value : rounded)) { continue; }
            const std::string wanted = required ? join({"is fixed at ", fixed->value.to_string()}) : "must be 0 or 1";
            reject(location::part::item, item, join({"has the value ", value.to_string(), ", but ", wanted}));
        }
    }

    void check_edges() {
        for (std::size_t position = 0; position < file_.edges.size() && !report_.violated; ++position) {
            const auto [u, v] = file_.edges[position];
            if (x_[u] != packs_ || x_[v] != packs_) { continue; }
            reject(location::part::edge, position, is_limit() ? "has both ends chosen" : "is not covered");
        }
    }

    void check_sets() {
        const std::size_t rows = file_.offsets.size() - 1;
        std::vector<std::size_t> counted_in(file_.items(), rows);  // an item that a row lists twice covers it once
        for (std::size_t row = 0; row < rows && !report_.violated; ++row) {
            std::int64_t count = 0;
            for (std::uint64_t k = file_.offsets[row]; k < file_.offsets[row + 1]; ++k) {
                const std::uint32_t item = file_.indices[static_cast<std::size_t>(k)];
                count += x_[item] && std::exchange(counted_in[item], row) != row ? 1 : 0;
            }
            if (count >= (file_.demand.empty() ? 1 : file_.demand[row])) { continue; }
            const char* const too_little = count == 0 ? "is not covered" : "is not covered often enough";
            reject(location::part::row, row, is_limit() ? "is exceeded" : too_little);
        }
    }

    void check_weighted_rows() {
        for (std::size_t row = 0; row < file_.demand.size() && !report_.violated; ++row) {
            const auto [begin, end] = weights_of_row(file_, row);
            io::decimal load;
            for (std::size_t k = begin; k < end; ++k) {
                if (x_[has_matrix(file_.kind) ? file_.indices[k] : k]) { load = load + file_.weight[k]; }
            }
            const io::decimal miss = packs_ ? load - file_.demand[row] : file_.demand[row] - load;
            if (miss.sign() <= 0) { continue; }
            reject(location::part::row, row,
                   join({is_limit() ? "is exceeded by " : "is missed by ", miss.to_string()}));
        }
    }

    /// Whether the file's own constraints are upper limits.
    [[nodiscard]] bool is_limit() const { return packs_ != file_.flipped; }

    const io::instance& file_;
    const io::solution& given_;
    std::vector<bool> x_;
    bool packs_;
    io::solution_report report_;
};
}  // namespace dualcover::detail

namespace dualcover::io {
/// Whether the solution is feasible, and what it costs. Values within 10⁻⁵ of 0 or 1 are rounded, and all else is
/// exact. Linear time. Throws invalid_input unless there is one value for each item.
[[nodiscard]] inline solution_report check_solution(const instance& file, const solution& given) {
    detail::require_same_length(file.items(), "items", given.values.size(), "values");
    return detail::solution_checker(file, given).run();
}
}  // namespace dualcover::io
