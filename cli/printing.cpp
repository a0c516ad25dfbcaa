#include "printing.hpp"
#include <dualcover/io/writers/text_writer.hpp>
#include "integer_family.hpp"
#include "terminal.hpp"
#include "wording.hpp"

namespace dualcover::cli {
namespace {
using detail::text_writer;

text_writer& heading(text_writer& out, std::string_view name) { return (out << name).tab(13); }

void print_values(text_writer& out, const io::instance& file, const io::decimal& objective, const io::decimal& bound) {
    const bool plain = maximises(file) == (detail::is_packing(file.kind) || file.flipped);
    heading(out, !plain ? "objective" : maximises(file) ? "profit" : "cost") << objective << "\n";
    heading(out, maximises(file) ? "upper bound" : "lower bound") << bound;
}

/// The items that a report takes to be in (or out of) the file's solution.
const std::vector<std::uint32_t>& assumed(const io::instance& file, const detail::report_text& report, bool in) {
    return in != file.flipped ? report.forced_in : report.forced_out;
}

void print_assumptions(text_writer& out, const io::instance& file, const detail::report_text& report) {
    for (const bool in : {true, false}) {
        const std::vector<std::uint32_t>& items = assumed(file, report, in);
        if (!items.empty()) {
            heading(out, "assuming") << (in ? "in: " : "out: ") << list_items(file, items, items.size()) << "\n";
        }
    }
}

void print_infeasibility(text_writer& out, const io::instance& file, const location& unmet) {
    heading(out, "result") << "infeasible: " << describe_place(file, unmet) << " cannot be met\n";
}

std::string_view verdict_name(verdict given) {
    return given == verdict::holds ? "holds" : given == verdict::fails ? "fails" : "skipped";
}

void print_entries(text_writer& out, const io::instance& file, const detail::report_text& report) {
    bool in_paper = false;
    for (const report_entry& entry : report.entries) {
        if (entry.about_paper && !std::exchange(in_paper, true)) { out << "the paper's solution\n"; }
        out << "  " << entry.name << ": " << (entry.verdict == verdict::fails ? "FAILS" : verdict_name(entry.verdict));
        if (entry.where) { out << " at " << describe_place(file, *entry.where); }
        if (!entry.reason.empty()) { out << " (" << entry.reason << ")"; }
        out << "\n";
    }
}

void print_json_items(text_writer& out, const io::instance& file, const std::vector<std::uint32_t>& items) {
    out << "[";
    for (std::size_t k = 0; k < items.size(); ++k) {
        out << (k == 0 ? "" : ", ");
        if (items[k] >= file.items()) {
            out << "null";
        } else if (!file.item_names.empty()) {
            out << json_string(file.item_names[items[k]]);
        } else {
            out << (file.item_numbers.empty() ? file.first_number + items[k] : file.item_numbers[items[k]]);
        }
    }
    out << "]";
}

text_writer& key(text_writer& out, std::string_view name) { return out << ", \"" << name << "\": "; }

void print_json_assumptions(text_writer& out, const io::instance& file, const detail::report_text& report) {
    for (const bool in : {true, false}) {
        if (!assumed(file, report, in).empty()) {
            print_json_items(key(out, in ? "forced_in" : "forced_out"), file, assumed(file, report, in));
        }
    }
}

std::string_view status_name(bool infeasible, bool optimal) {
    return infeasible ? "\"infeasible\"" : optimal ? "\"optimal\"" : "\"feasible\"";
}
}  // namespace

void print_answer(std::ostream& stream, const solve_outcome& outcome) {
    const io::instance& file = outcome.file;
    const answer& found = outcome.found;
    text_writer out(stream);
    heading(out, "problem") << describe_problem(file, outcome.edges) << "\n";
    if (outcome.checked) { print_assumptions(out, file, outcome.checked->report); }
    if (found.unmet) {
        print_infeasibility(out, file, *found.unmet);
    } else {
        const bool certified = found.certified_bound == found.bound;
        print_values(out, file, found.objective, found.bound);
        if (!certified) { out << " by search, " << found.certified_bound << " by certificate"; }
        heading(out << "\n", "result") << (!found.optimal ? distance_from_optimum(found.objective, found.bound)
                                           : certified    ? "optimal, by certificate"
                                                          : "optimal, by search")
                                       << (outcome.interrupted && !found.optimal ? " (interrupted)\n" : "\n");
        if (outcome.exact) { heading(out, "dual") << found.exact_dual_objective << "\n"; }
        const std::vector<std::uint32_t> items = file.selected(found.x);
        heading(out, "selected") << items.size() << (items.size() == 1 ? " item" : " items")
                                 << (items.empty() ? "" : ": ") << list_items(file, items, 12) << "\n";
    }
    const bool rejected = outcome.checked && !outcome.checked->report;
    heading(out, "certificate") << (!outcome.checked ? "not verified, as a pipe cannot be read twice\n"
                                    : rejected       ? "REJECTED\n"
                                                     : "verified\n");
    if (rejected) { print_entries(out, file, outcome.checked->report); }
    heading(out, "time") << fixed_point(outcome.read_seconds, 3) << " s to read, "
                         << fixed_point(outcome.solve_seconds, 3) << " s to solve";
    if (outcome.checked) { out << ", " << fixed_point(outcome.verify_seconds, 3) << " s to verify"; }
    (out << "\n").flush();
}

void print_answer_as_json(std::ostream& stream, const solve_outcome& outcome) {
    const answer& found = outcome.found;
    text_writer out(stream);
    const auto value = [&](std::string_view name, const std::string& text) {
        key(out, name) << (found.unmet ? "null" : text);
    };
    out << "{\"status\": " << status_name(found.unmet.has_value(), found.optimal);
    value("objective", found.objective.to_string());
    value("bound", found.bound.to_string());
    value("certified_bound", found.certified_bound.to_string());
    value("gap", integer_family::to_text(gap_between(found.objective, found.bound)));
    value("guarantee", found.guarantee == 0 ? "null" : std::to_string(found.guarantee));
    value("dual_objective", found.dual_objective.to_string());
    print_json_items(key(out, "selected"), outcome.file,
                     found.unmet ? std::vector<std::uint32_t>() : outcome.file.selected(found.x));
    key(out, "seconds") << "{\"read\": " << fixed_point(outcome.read_seconds, 6)
                        << ", \"solve\": " << fixed_point(outcome.solve_seconds, 6) << "}";
    if (outcome.exact) {
        key(out, "exact") << "{\"objective\": " << (found.unmet ? "null" : json_string(found.exact_objective));
        value("dual_objective", json_string(found.exact_dual_objective));
        out << "}";
    }
    key(out, "verified") << (outcome.checked && outcome.checked->report ? "true" : "false");
    if (found.unmet) { key(out, "unmet") << json_string(describe_place(outcome.file, *found.unmet)); }
    if (outcome.checked) { print_json_assumptions(out, outcome.file, outcome.checked->report); }
    (out << "}\n").flush();
}

void print_verification(std::ostream& stream, const io::instance& file, const verification& checked,
                        const std::optional<location>& unmet) {
    text_writer out(stream);
    out << (checked.report ? "certificate accepted\n" : "certificate rejected\n");
    print_entries(out, file, checked.report);
    print_assumptions(out, file, checked.report);
    if (checked.report && unmet) { print_infeasibility(out, file, *unmet); }
    if (checked.report && !unmet) {
        print_values(out, file, checked.objective, checked.bound);
        const bool optimal = checked.objective == checked.bound;
        heading(out << "\n", "result") << (optimal ? "optimal, by certificate"
                                                   : distance_from_optimum(checked.objective, checked.bound))
                                       << "\n";
    }
    out.flush();
}

void print_verification_as_json(std::ostream& stream, const io::instance& file, const verification& checked,
                                const std::optional<location>& unmet) {
    text_writer out(stream);
    const bool has_values = checked.report && !unmet;
    out << "{\"verified\": " << (checked.report ? "true" : "false");
    key(out, "status") << (checked.report ? status_name(unmet.has_value(), checked.objective == checked.bound)
                                          : "null");
    key(out, "objective") << (has_values ? checked.objective.to_string() : "null");
    key(out, "certified_bound") << (has_values ? checked.bound.to_string() : "null");
    key(out, "checks") << "[";
    for (const report_entry& entry : checked.report.entries) {
        out << (&entry == checked.report.entries.data() ? "" : ", ") << "{\"name\": " << json_string(entry.name);
        key(out, "verdict") << json_string(verdict_name(entry.verdict));
        if (entry.where) { key(out, "where") << json_string(describe_place(file, *entry.where)); }
        if (!entry.reason.empty()) { key(out, "reason") << json_string(entry.reason); }
        out << "}";
    }
    print_json_assumptions(out << "]", file, checked.report);
    (out << "}\n").flush();
}
}  // namespace dualcover::cli
