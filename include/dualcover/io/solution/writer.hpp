#pragma once
#include <dualcover/certificate/status.hpp>
#include <dualcover/io/solution/check.hpp>
#include <dualcover/io/writers/safe_names.hpp>
#include <dualcover/io/writers/text_writer.hpp>
#include <optional>
#include <ostream>
#include <vector>

namespace dualcover::detail {
/// The value of each of the file's variables, given a solution x of the problem.
[[nodiscard]] inline io::decimals variable_values(const io::instance& file, const std::vector<bool>& x) {
    io::decimals values(file.items(), 0);
    for (std::size_t item = 0; item < file.items(); ++item) { values.set(item, x[item] != file.flipped ? 1 : 0); }
    for (const io::fixed_item& fixed : file.fixed) { values.set(fixed.item, fixed.value); }
    for (const io::slack_item& slack : file.slacks) {
        io::decimal value = slack.constant;
        for (const auto& [item, coefficient] : slack.terms) { value = value + coefficient * values[item]; }
        values.set(slack.item, value);
    }
    return values;
}
}  // namespace dualcover::detail

namespace dualcover::io {
/// Writes the items that a solution x of the problem chooses, one a line, as the file names them and `printable`.
inline void write_item_list(std::ostream& stream, const instance& file, const std::vector<bool>& x) {
    detail::require_same_length(file.items(), "items", x.size(), "entries of x");
    detail::text_writer out(stream);
    for (const std::uint32_t item : file.selected(x)) { out << detail::printable(file.item_name(item)) << "\n"; }
    out.flush();
}

/// Writes HiGHS's solution format. The variables have the names that `write` gives them in the `model` format: `mps`,
/// `lp` or `opb`. Without one, a model keeps its own. x is not read where the status is `infeasible`.
inline void write_highs_solution(std::ostream& stream, const instance& file, status outcome, const std::vector<bool>& x,
                                 std::optional<format> model = {}) {
    if (outcome == status::infeasible) {
        stream << "Model status\nInfeasible\n\n# Primal solution values\nNone\n";
        return;
    }
    detail::require_same_length(file.items(), "items", x.size(), "entries of x");
    if (model && model != format::mps && model != format::lp && model != format::opb) {
        throw invalid_input(detail::join({"the format ", name_of(*model), " has no variables; mps, lp and opb have"}));
    }
    const bool named_by_file = !model && (file.format == format::mps || file.format == format::lp);
    const name_list names = named_by_file ? file.item_names : detail::variable_names(file, model.value_or(format::lp));
    detail::text_writer out(stream);
    out << "Model status\n" << (outcome == status::optimal ? "Optimal" : "Unknown") << "\n\n# Primal solution values\n";
    out << "Feasible\nObjective " << detail::objective_of_choice(file, x) << "\n# Columns " << file.items() << "\n";
    decimals values = detail::variable_values(file, x);
    // A conversion keeps the row as an inequality, and its slack at 0.
    for (std::size_t k = 0; model && k < file.slacks.size(); ++k) { values.set(file.slacks[k].item, 0); }
    for (std::size_t item = 0; item < file.items(); ++item) { out << names[item] << " " << values[item] << "\n"; }
    out.flush();
}
}  // namespace dualcover::io
