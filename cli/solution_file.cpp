#include "solution_file.hpp"
#include <dualcover/io/writers/linear_writers.hpp>
#include "input_file.hpp"

namespace dualcover::cli {
namespace {
using detail::cited;
using detail::join;

/// A model's own names, or those that `convert` would give the items.
io::name_list variables_of(const io::instance& file) {
    const bool model = file.format == io::format::mps || file.format == io::format::lp;
    return model ? file.item_names : detail::variable_names(file, io::format::lp);
}

void write_highs_solution(detail::text_writer& out, const io::instance& file, const answer& found) {
    out << "Model status\n"
        << (found.unmet     ? "Infeasible"
            : found.optimal ? "Optimal"
                            : "Unknown")
        << "\n\n# Primal solution values\n";
    if (found.unmet) {
        out << "None\n";
        return;
    }
    out << "Feasible\nObjective " << found.objective << "\n# Columns " << file.items() << "\n";
    const io::name_list names = variables_of(file);
    const std::vector<const io::decimal*> fixed = detail::fixed_values(file);
    for (std::size_t item = 0; item < file.items(); ++item) {
        out << names[item] << " "
            << (fixed[item] != nullptr ? *fixed[item] : io::decimal(found.x[item] != file.flipped ? 1 : 0)) << "\n";
    }
}

/// Also finds a name in the form that is safe for a terminal, in which a solution file has it.
class item_finder {
public:
    template <class Name>
    item_finder(std::size_t items, Name name_of) {
        for (const bool escaped : {false, true}) {
            for (std::uint32_t item = 0; item < items; ++item) {
                const std::string name(name_of(item));
                if (names_.add(escaped ? detail::printable(name) : name) == items_.size()) { items_.push_back(item); }
            }
        }
    }

    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
        const std::uint32_t at = names_.find(name);
        return at == detail::name_table::absent ? std::nullopt : std::optional(items_[at]);
    }

private:
    detail::name_table names_;
    std::vector<std::uint32_t> items_;
};

void read_highs_solution(detail::scanner& in, const io::instance& file, std::vector<bool>& chosen) {
    while (!in.rest_of_line().starts_with("# Columns")) {
        if (!in.next_line()) { in.fail("'# Columns'"); }
    }
    const io::name_list names = variables_of(file);
    const item_finder variables(names.size(), [&](std::size_t item) { return names[item]; });
    while (in.next_line() && in.next_token() && !in.rest_of_line().starts_with("# ")) {
        const std::string_view line = detail::trimmed(in.rest_of_line());
        const std::size_t split = (std::min)(line.find_last_of(" \t"), line.size());
        const std::optional<std::uint32_t> item = variables.find(detail::trimmed(line.substr(0, split)));
        if (!item) { in.fail("a variable of the problem", cited(line.substr(0, split))); }
        chosen[*item] = in.to_number(detail::trimmed(line.substr(split)), "a value") > io::decimal(5, -1);
    }
}

std::vector<bool> read_solution(const settings& chosen, const io::instance& file, const item_finder& items) {
    const io::read_options options{.name = chosen.warm_start, .limits = chosen.reading.limits};
    input_file input(chosen.warm_start, chosen.limits);
    detail::text_input text(input.stream(), options);
    detail::scanner in(text, options);
    std::vector<bool> x(file.items());
    if (in.rest_of_line().starts_with("Model status")) {
        read_highs_solution(in, file, x);
    } else {
        for (; in.next_token(); in.next_line()) {
            if (const std::optional<std::uint32_t> whole = items.find(detail::trimmed(in.rest_of_line()))) {
                x[*whole] = true;
                continue;
            }
            while (!in.line_ended()) {
                const std::string_view name = in.word();
                const std::optional<std::uint32_t> item = items.find(name);
                if (!item) { in.fail("an item of the problem", cited(name)); }
                x[*item] = true;
            }
        }
    }
    if (file.flipped) { x.flip(); }
    return x;
}

std::vector<std::size_t> find_items(const std::vector<std::string>& arguments, const char* flag,
                                    const item_finder& items) {
    std::vector<std::size_t> found;
    for (std::string_view rest : arguments) {
        while (!rest.empty()) {
            // A name may hold commas, as in x(1,2), so take the longest that fits.
            std::size_t end = rest.size();
            while (end != std::string_view::npos && !items.find(rest.substr(0, end))) {
                end = end == 0 ? std::string_view::npos : rest.rfind(',', end - 1);
            }
            if (end == std::string_view::npos) {
                throw invalid_input(join({flag, ": there is no item ", cited(rest.substr(0, rest.find(',')))}));
            }
            found.push_back(*items.find(rest.substr(0, end)));
            rest.remove_prefix((std::min)(end + 1, rest.size()));
        }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}
}  // namespace

void write_solution(std::ostream& stream, const std::string& path, const io::instance& file, const answer& found) {
    detail::text_writer out(stream);
    if (path.ends_with(".sol") || path.ends_with(".sol.gz")) {
        write_highs_solution(out, file, found);
    } else if (!found.unmet) {
        for (const std::uint32_t item : file.selected(found.x)) {
            out << detail::printable(file.item_name(item)) << "\n";
        }
    }
    out.flush();
}

void add_named_items(solve_options& plan, const settings& chosen, const io::instance& file) {
    if (chosen.warm_start.empty() && chosen.forced_in.empty() && chosen.forced_out.empty()) { return; }
    const item_finder items(file.items(), [&](std::size_t item) { return file.item_name(item); });
    if (!chosen.warm_start.empty()) { plan.warm_start = read_solution(chosen, file, items); }
    plan.forced_in = find_items(chosen.forced_in, "--force-in", items);
    plan.forced_out = find_items(chosen.forced_out, "--force-out", items);
    const auto refuse_if_in = [&](const std::vector<std::size_t>& list, std::size_t item, const char* cause) {
        if (std::binary_search(list.begin(), list.end(), item)) {
            throw invalid_input(join({"item ", cited(file.item_name(item)), cause}));
        }
    };
    for (const std::size_t item : plan.forced_in) { refuse_if_in(plan.forced_out, item, " is forced both in and out"); }
    for (const io::fixed_item& fixed : file.fixed) {
        refuse_if_in(fixed.value == 0 ? plan.forced_in : plan.forced_out, fixed.item,
                     " is fixed the other way by the file");
    }
    if (file.flipped) { plan.forced_in.swap(plan.forced_out); }
}
}  // namespace dualcover::cli
