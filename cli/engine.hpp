#pragma once
#include <dualcover/certificate/report.hpp>
#include <dualcover/certificate/status.hpp>
#include <dualcover/improve/options.hpp>
#include <dualcover/io/scaling.hpp>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "certificate_file.hpp"

// The library's three verbs without templates, so that only a few files instantiate them.
namespace dualcover::cli {
/// A problem, and where its edges come from.
struct task {
    const io::instance& file;
    /// Hands out the edges; empty where they are `file.edges`.
    std::function<void(const std::function<void(std::span<const io::edge>)>&)> stream{};
    unsigned threads = 1;
    std::function<void(const std::string&)> on_note{};
};

/// Numbers are in the file's units and sense, and bounds are rounded away from the optimum.
struct verification {
    detail::report_text report;
    io::decimal objective{};
    io::decimal bound{};
};

struct answer {
    bool optimal = false;
    std::optional<location> unmet{};  ///< set where the problem is infeasible
    std::vector<bool> x{};
    io::decimal objective{}, bound{}, certified_bound{}, dual_objective{};
    int guarantee = 0;
    std::string exact_objective{}, exact_dual_objective{};  ///< fractions, from the rational family only
    stop_reason stopped_by = stop_reason::none;
    dualcover::statistics statistics{};

    /// Both use the result's certificate. The task must still be alive.
    std::function<verification()> verify{};
    std::function<saved_certificate()> save{};
};

/// With 64-bit integers and double duals, or with rationals where `exact` or where those would not hold the numbers.
/// Without a plan this is `primal_dual`. The plan's callback gets the objective and the bound in the file's units.
[[nodiscard]] answer find_answer(const task& job, const solve_options* plan, bool exact);

/// In the arithmetic and at the scales that the certificate names.
[[nodiscard]] verification check_certificate(const task& job, const saved_certificate& saved);
}  // namespace dualcover::cli
