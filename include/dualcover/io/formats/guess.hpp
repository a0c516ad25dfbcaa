#pragma once
#include <algorithm>
#include <dualcover/io/formats/evidence.hpp>
#include <dualcover/io/formats/questions.hpp>
#include <dualcover/io/formats/read_as.hpp>
#include <optional>
#include <string>
#include <vector>

namespace dualcover::detail {
/// Reads a text that no keyword gives away in every way that fits, and takes the one with the most evidence.
class format_guess {
public:
    explicit format_guess(const scanner& in) : in_(in), data_(in) {}

    [[nodiscard]] io::instance read() {
        const std::optional<io::format> hint = io::format_of_extension(in_.options().name);
        if (!data_.next_token("#%") && hint != io::format::edges) { data_.fail("a problem"); }
        if (hint && try_hint(*hint)) { return take(fits_[0]); }
        // Network Repository keeps edge lists under the extension of Matrix Market.
        const bool may_list_edges = !hint || (hint == io::format::mtx && words_on_line(data_) == 2);
        const bool bare = is_number(data_.rest().substr(0, data_.rest().find_first_of(" \t\r\n")));
        if (bare) { try_counted_formats(); }
        if (may_list_edges && !is_decided()) { try_edges(); }
        if (bare && !is_decided()) {
            try_costed_sets();
            try_capacity_first();
        }
        if (in_.options().question == io::question::hitting_set) { try_bare_sets(); }
        if (hint && !may_list_edges) {
            std::erase_if(fits_, [](const reading& fit) { return !fit.objection.empty(); });
        }
        if (!fits_.empty()) { return choose(); }
        if (hint) { throw syntax_error(errors_[0].error); }
        refuse_unknown();
    }

private:
    struct failure {
        io::format format;
        syntax_error error;
    };

    [[nodiscard]] bool is_decided() const {
        return std::any_of(fits_.begin(), fits_.end(),
                           [](const reading& fit) { return fit.weight == evidence::decisive; });
    }

    /// Keeps what `read` returns, or else its error.
    template <class Read>
    bool attempt(io::format format, Read read) {
        try {
            fits_.push_back(read());
            return true;
        } catch (const syntax_error& error) {
            errors_.push_back({format, error});
            return false;
        }
    }

    template <class Weigh>
    bool attempt_as(io::format format, Weigh weigh) {
        return attempt(format, [&] {
            reading fit{read_as(format, data_)};
            fit.weight = weigh(fit.file);
            return fit;
        });
    }

    /// An extension is as good as a flag, except that it does not say what a first line of two small numbers is.
    bool try_hint(io::format hint) {
        return attempt(hint, [&] {
            if (hint != io::format::edges || opens_adjacency_matrix(in_)) { return reading{read_as(hint, in_)}; }
            edge_list list = edge_list_reader(in_).read();
            return list.first_may_be_counts ? weigh_edges(std::move(list), in_, true)
                                            : reading{graph_of(std::move(list), in_)};
        });
    }

    /// Whether the last reading is of a size at which its counts and ranges hardly fit by chance.
    [[nodiscard]] bool last_is_solid() const {
        return !fits_.empty() && fits_.back().weight != evidence::doubtful && fits_.back().file.items() >= 5;
    }

    /// The formats whose header counts what follows. Those that go by lines fail early in a file that is not theirs.
    /// A stream of numbers can fall into step with any lines, and is read to its end, so it comes last.
    void try_counted_formats() {
        using enum io::format;
        const auto fitting = [](const io::instance&) { return evidence::plausible; };
        const auto as_stream = [&](const io::instance& file) { return weigh_number_stream(file, data_); };
        attempt(knapsack, [&] {
            reading fit{read_knapsack(data_, knapsack_header::count_first)};
            fit.weight = weigh_knapsack(fit.file);
            return fit;
        });
        attempt_as(steiner, weigh_triples);
        attempt_as(metis, fitting);
        attempt_as(mtx, fitting);
        attempt_as(sized_sets, fitting);
        if (opens_adjacency_matrix(data_)) { attempt_as(edges, fitting); }
        const evidence for_rail = weigh_rail(data_);
        if (for_rail != evidence::doubtful || !last_is_solid()) {
            attempt_as(rail, [&](const io::instance&) { return for_rail; });
        }
        for (const io::format format : {kpcg, mknap, scp}) {
            if (!last_is_solid()) { attempt_as(format, as_stream); }
        }
    }

    /// A rail file has no element 0 to show, so it would be read twice for nothing.
    void try_costed_sets() {
        const auto rules_out = [](const reading& fit) {
            return fit.file.format == io::format::rail && fit.weight != evidence::doubtful;
        };
        if (std::any_of(fits_.begin(), fits_.end(), rules_out)) { return; }
        const bool fits = attempt(io::format::costed_sets, [&] {
            reading fit{read_counted_sets(data_, io::format::costed_sets, 0)};
            fit.weight = weigh_costed_sets(fit.file);
            if (fit.weight == evidence::doubtful) {
                fit.objection = objection(
                    "this may be a file of sets with their costs (--format costed-sets), but many elements are in "
                    "none");
            }
            return fit;
        });
        if (fits && last_is_solid()) {
            std::erase_if(fits_, [](const reading& fit) { return fit.file.format == io::format::scp; });
        }
    }

    void try_edges() {
        if (opens_adjacency_matrix(data_)) { return; }
        const bool alone =
            std::all_of(fits_.begin(), fits_.end(), [](const reading& fit) { return !fit.objection.empty(); });
        attempt(io::format::edges, [&] { return weigh_edges(edge_list_reader(in_).read(), in_, alone); });
    }

    void try_capacity_first() {
        attempt(io::format::knapsack, [&] {
            reading fit{read_knapsack(data_, knapsack_header::capacity_first)};
            fit.weight = plausible_if(is_worth_packing(fit.file));
            if (fit.weight == evidence::doubtful) {
                fit.objection = objection(
                    "this may be the capacity and the count of a knapsack (--format knapsack), but not one that leaves "
                    "a choice");
            }
            return fit;
        });
    }

    /// Any lines are sets of words, so only the question speaks for it, and only where no header counts them.
    void try_bare_sets() {
        const auto has_header = [](const reading& fit) { return fit.has_header && fit.objection.empty(); };
        if (std::any_of(fits_.begin(), fits_.end(), has_header)) { return; }
        const text_shape shape(in_);
        const bool two_columns = shape.first_width == 2 && shape.most_width == 2 && shape.least_width == 2;
        const bool headed = shape.first_width == 2 && shape.counts_lines;
        if (headed || (two_columns && !is_blank(shape.separator))) {
            data_.refuse(headed ? "this line may be a set (--format sets) or counts; if counts, put 'p hs' before "
                                  "them, the elements first"
                                : "each line may be a set of two (--format sets), or a set and one of its elements "
                                  "(--format pairs)");
        }
        fits_.clear();
        fits_.push_back({read_as(io::format::sets, in_)});
    }

    [[nodiscard]] std::string objection(std::string_view cause) const {
        return syntax_error(in_.options(), data_.line(), cause).what();
    }

    [[nodiscard]] io::instance choose() {
        const auto standing = [&](const reading& fit) {
            if (fit.weight == evidence::doubtful) { return fit.objection.empty() ? 1 : 0; }
            return can_answer(fit.file, in_.options().question) ? 3 : 2;
        };
        reading& best = *std::max_element(
            fits_.begin(), fits_.end(), [&](const reading& a, const reading& b) { return standing(a) < standing(b); });
        for (const reading& other : fits_) {
            if (&other == &best || standing(other) != standing(best) || io::same_problem(other.file, best.file)) {
                continue;
            }
            const std::string_view one = io::name_of(best.file.format);
            const std::string_view two = io::name_of(other.file.format);
            if (one == two) { continue; }  // a knapsack of "n capacity" comes before one of "capacity n"
            throw invalid_input(join({printable(in_.options().name), ": the file is valid both as ", one, " (",
                                      io::problem_name(best.file), ") and as ", two, " (", io::problem_name(other.file),
                                      "), and the two differ; choose with --format ", one, " or --format ", two}));
        }
        return take(best);
    }

    [[nodiscard]] io::instance take(reading& fit) const {
        if (fit.objection.empty()) { return std::move(fit.file); }
        const auto cut = std::find_if(errors_.begin(), errors_.end(), [&](const failure& next) {
            return next.format == io::format::knapsack && next.error.line > data_.line() + 1;
        });
        if (cut == errors_.end() || fit.weight != evidence::doubtful || fit.file.format != io::format::edges) {
            throw invalid_input(fit.objection);
        }
        throw invalid_input(join({cut->error.what(), " (read as knapsack; for an edge list give --format edges)"}));
    }

    /// The reading that came furthest among those that look the part, if it came anywhere. One that ignores line breaks
    /// comes far in any file, so it yields to the others.
    [[nodiscard]] const failure* nearest_fit(const text_shape& shape) const {
        using enum io::format;
        const bool in_columns = shape.least_width == shape.most_width && shape.most_width <= 3;
        const auto progress = [&](const failure& next) -> std::pair<int, std::uint64_t> {
            const bool ignores_lines = next.format == scp || next.format == kpcg || next.format == mknap ||
                                       (next.format == rail && weigh_rail(data_) == evidence::doubtful);
            const bool at_once = next.error.line <= data_.line() + 1 && shape.most_width != 2 && shape.lines > 1 &&
                                 (shape.numbers || is_blank(shape.separator) || shape.least_width != shape.most_width);
            if (at_once || (ignores_lines && in_columns) ||
                shape.formats_to_try().find(io::name_of(next.format)) == std::string_view::npos) {
                return {};
            }
            const bool went_far =
                next.error.line - data_.line() >= (shape.counts_lines ? shape.lines / 2 : shape.lines);
            return {went_far && !ignores_lines ? 2 : 1, 2 * next.error.line + (next.format == edges ? 1U : 0U)};
        };
        const auto best = std::max_element(errors_.begin(), errors_.end(), [&](const failure& a, const failure& b) {
            return progress(a) < progress(b);
        });
        return best == errors_.end() || progress(*best).first == 0 ? nullptr : &*best;
    }

    [[noreturn]] void refuse_unknown() const {
        const text_shape shape(in_);
        const std::string advice = join({shape.description(), "; try --format ", shape.formats_to_try()});
        const failure* const nearest = nearest_fit(shape);
        if (nearest == nullptr) { data_.fail("one of the known layouts", advice); }
        throw invalid_input(join({nearest->error.what(), " (read as ", io::name_of(nearest->format),
                                  ", the nearest fit). The file has ", advice}));
    }

    scanner in_;
    scanner data_;  // after the opening comments
    std::vector<reading> fits_;
    std::vector<failure> errors_;
};
}  // namespace dualcover::detail
