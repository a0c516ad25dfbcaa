#pragma once
#include <dualcover/io/formats/detect.hpp>
#include <dualcover/io/formats/edge_list.hpp>
#include <dualcover/io/formats/kpcg.hpp>
#include <dualcover/io/formats/lp.hpp>
#include <dualcover/io/formats/metis.hpp>
#include <dualcover/io/formats/mps.hpp>
#include <dualcover/io/formats/opb.hpp>
#include <dualcover/io/formats/set_cover.hpp>
#include <dualcover/io/linear/covering_form.hpp>
#include <dualcover/io/linear/structure.hpp>
#include <optional>

// Reading a whole text in memory as a given format, or as the one that fits.
namespace dualcover::detail {
[[nodiscard]] inline io::instance from_linear_model(linear_model&& model, const io::read_options& options) {
    io::instance file = covering_form(std::move(model), options).build();
    if (!options.keep_rows) { recognise_structure(file); }
    return file;
}

/// For the formats without a `p` line. All but the three set covers need the whole text.
[[nodiscard]] inline io::instance read_as(io::format format, const scanner& in) {
    switch (format) {
        case io::format::scp:
            return read_scp(in);
        case io::format::rail:
            return read_rail(in);
        case io::format::steiner:
            return read_steiner(in);
        case io::format::knapsack:
            return opens_named_knapsack(in) ? read_named_knapsacks(in) : read_knapsack(in);
        case io::format::kpcg:
            return read_kpcg(in);
        case io::format::metis:
            return read_metis(in);
        case io::format::mps:
            return from_linear_model(read_mps(in), in.options());
        case io::format::lp:
            return from_linear_model(lp_reader(in).read(), in.options());
        case io::format::opb:
            return from_linear_model(opb_reader(in).read(), in.options());
        default:
            return read_edge_list(in);
    }
}

using io::same_problem;

/// A knapsack file that was cut short is a valid edge list. Its mark is a first line whose count exceeds the lines
/// that follow and whose capacity exceeds every weight.
[[nodiscard]] inline bool looks_like_cut_knapsack(const io::instance& graph) {
    if (graph.item_numbers.empty() || graph.edges.size() < 3 || !graph.notes.empty()) { return false; }
    const auto [count, capacity] = graph.edges[0];
    const auto lighter = [limit = capacity](const io::edge& ends) { return ends[1] < limit && ends[0] != limit; };
    return static_cast<std::uint64_t>(graph.item_numbers[count]) >= graph.edges.size() &&
           std::all_of(graph.edges.begin() + 1, graph.edges.end(), lighter);
}

/// Tries the formats of bare numbers in turn, and keeps the error of the one that came furthest.
class format_guess {
public:
    explicit format_guess(const scanner& in) : in_(in) {}

    [[nodiscard]] io::instance read() {
        using enum io::format;
        const std::optional<io::format> hint = format_of_extension(in_.options().name);
        if (scanner data = in_; hint != edges && !data.next_token("#%")) { data.fail("a problem"); }
        if (hint && attempt(*hint)) { return std::move(*fit_); }
        const std::optional<syntax_error> hinted_error = error_;
        scanner first = in_;
        const bool bare = first.next_token("%") && is_number(first.word());
        if (bare) {
            for (const io::format format : {scp, rail, steiner, knapsack, kpcg, metis}) {
                if (format != hint) { attempt(format); }
            }
        }
        if (fit_) { return std::move(*fit_); }
        if (hint) { throw syntax_error(*hinted_error); }
        if (attempt(edges) && bare && looks_like_cut_knapsack(*fit_)) {
            try {
                return read_knapsack(in_);
            } catch (const syntax_error& error) {
                throw invalid_input(join({error.what(), " (read as knapsack; for an edge list give --format edges)"}));
            }
        }
        if (fit_) { return std::move(*fit_); }
        throw invalid_input(
            join({error_->what(), " (read as ", io::name_of(furthest_), ", the nearest fit; --format names another)"}));
    }

private:
    bool attempt(io::format format) {
        std::optional<io::instance> file;
        try {
            if (format == io::format::mkpfg || format == io::format::dimacs || format == io::format::pace) {
                scanner header = in_;
                static_cast<void>(problem_line(header, format));  // throws, or the file would not be guessed at
            }
            file = read_as(format, in_);
        } catch (const syntax_error& error) {
            if (!error_ || error.line > error_->line ||
                (format == io::format::edges && error.line == error_->line && error.line > 2)) {
                error_ = error;
                furthest_ = format;
            }
            return false;
        }
        if (fit_ && !same_problem(*fit_, *file)) {
            throw invalid_input(
                join({printable(in_.options().name), ": the file is valid both as ", io::name_of(fit_->format),
                      " and as ", io::name_of(format), ", and the two differ; choose with --format"}));
        }
        if (!fit_) { fit_ = std::move(file); }
        return true;
    }

    scanner in_;
    std::optional<io::instance> fit_;
    std::optional<syntax_error> error_;
    io::format furthest_ = io::format::edges;
};
}  // namespace dualcover::detail
