#include "wording.hpp"
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <dualcover/io/text/characters.hpp>
#include "certificate_file.hpp"

namespace dualcover::cli {
namespace {
using detail::join;

io::decimal magnitude(const io::decimal& value) { return value.sign() < 0 ? -value : value; }

/// Also for numbers beyond the range of a double.
double ratio(const io::decimal& top, const io::decimal& bottom) {
    const int size = bottom.exponent() + static_cast<int>(bottom.digits().size());
    if (std::abs(size) < 100) { return to_double(top) / to_double(bottom); }
    return to_double(top.shifted(-size)) / to_double(bottom.shifted(-size));
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return join({", ", std::to_string(count), " ", noun, count == 1 ? "" : "s"});
}
}  // namespace

double to_double(const io::decimal& value) { return std::strtod(value.to_string().c_str(), nullptr); }

bool maximises(const io::instance& file) { return detail::is_packing(file.kind) != file.negated; }

double gap_between(const io::decimal& objective, const io::decimal& bound) {
    return objective == bound ? 0
                              : ratio(magnitude(objective - bound), (std::max)(magnitude(objective), magnitude(bound)));
}

std::string distance_from_optimum(const io::decimal& objective, const io::decimal& bound) {
    const io::decimal distance = magnitude(objective - bound);
    const char* const side = objective > bound ? " above the optimum" : " below the optimum";
    // The share |objective − optimum| / |optimum| is largest at the bound, unless 0 lies between the two.
    const double percent =
        bound.sign() == 0 || bound.sign() == -objective.sign() ? HUGE_VAL : 100 * ratio(distance, magnitude(bound));
    if (percent > 1e9) { return join({"at most ", distance.to_string(), side}); }
    const int places = percent < 0.01 ? 4 : 2;
    io::decimal shown(static_cast<std::int64_t>(percent * std::pow(10, places)), -places);
    while (shown * magnitude(bound) < distance.shifted(2)) { shown = shown + io::decimal(1, -places); }
    return join({"at most ", shown.to_string(), "%", side});
}

std::string describe_problem(const io::instance& file, std::uint64_t edges) {
    using enum io::problem_kind;
    const char* name = "covering integer program";
    if (file.kind == vertex_cover) { name = file.flipped ? "independent set" : "vertex cover"; }
    if (file.kind == kpcg) { name = edges == 0 ? "knapsack" : "knapsack with conflicts"; }
    if (file.kind == mkpfg || file.kind == min_knapsack) {
        name = edges == 0 ? "minimum knapsack" : "minimum knapsack with a forcing graph";
    }
    if (file.kind == set_cover) { name = file.demand.empty() ? "set cover" : "set multicover"; }
    const bool matrix = detail::has_matrix(file.kind);
    if (matrix && file.flipped) { name = "packing"; }
    const std::string constraints = matrix      ? counted(file.offsets.size() - 1, "row")
                                    : edges > 0 ? counted(edges, "edge")
                                                : "";
    return join({name, counted(file.items(), "item"), constraints, " (", io::name_of(file.format), ")"});
}

std::string describe_place(const io::instance& file, const location& place) {
    using enum location::part;
    const auto at = static_cast<std::size_t>(place.index);
    const auto name = [&](std::size_t index) { return detail::printable(file.item_name(index)); };
    if (place.kind == item && place.index < file.items()) { return "item " + name(at); }
    if (place.kind == row && place.index < file.row_names.size()) {
        return "row " + detail::printable(file.row_names[at]);
    }
    if (place.kind == edge && place.index < file.edge_names.size()) {
        return "row " + detail::printable(file.edge_names[at]);
    }
    if (place.kind == row && place.index == 0 && !detail::has_matrix(file.kind)) { return "the knapsack row"; }
    std::string text = join({part_names[static_cast<std::size_t>(place.kind)], " ", std::to_string(place.index + 1)});
    if (place.kind != edge || place.index >= file.edges.size()) { return text; }
    return join({text, " (", name(file.edges[at][0]), " ", name(file.edges[at][1]), ")"});
}

std::string list_items(const io::instance& file, const std::vector<std::uint32_t>& items, std::size_t most) {
    std::string text;
    for (std::size_t k = 0; k < (std::min)(items.size(), most); ++k) {
        const std::string name = items[k] < file.items() ? file.item_name(items[k]) : "?";
        const bool plain = name.size() <= 80 && !detail::contains(name, ' ');
        text.append(k == 0 ? "" : " ").append(plain ? detail::printable(name) : detail::cited(name));
    }
    return items.size() > most ? text.append(" ...") : text;
}

std::string json_string(std::string_view text) {
    std::string quoted = "\"";
    while (!text.empty()) {
        const detail::code_point next = detail::first_code_point(text);
        if (next.length == 0 || detail::is_invisible(next.value)) {
            quoted.append("\\u");
            for (const unsigned shift : {12U, 8U, 4U, 0U}) {
                quoted.push_back("0123456789abcdef"[next.value >> shift & 15U]);
            }
        } else {
            quoted.append(next.value == '"' || next.value == '\\' ? "\\" : "").append(text.substr(0, next.length));
        }
        text.remove_prefix((std::max<std::size_t>)(next.length, 1));
    }
    return quoted.append("\"");
}
}  // namespace dualcover::cli
