#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/formats/set_system.hpp>
#include <dualcover/io/text/edge_lines.hpp>
#include <string>
#include <vector>

// Graphs and set covers that are written as matrices.
namespace dualcover::detail {
/// A loop forces its vertex into a cover. A full diagonal would force them all, so it is taken for a convention.
inline void settle_diagonal(io::instance& graph) {
    const auto is_loop = [](io::edge ends) { return ends[0] == ends[1]; };
    if (std::none_of(graph.edges.begin(), graph.edges.end(), is_loop)) { return; }
    std::vector<bool> looped(graph.items());
    for (const io::edge ends : graph.edges) { looped[ends[0]] = looped[ends[0]] || is_loop(ends); }
    const bool full = std::find(looped.begin(), looped.end(), false) == looped.end();
    if (full) { std::erase_if(graph.edges, is_loop); }
    graph.notes.emplace_back(full ? "the diagonal is full, and is passed over"
                                  : "entries on the diagonal are read as loops");
}

/// Whether the line opens with the banner of Matrix Market, which some collections write with a single '%'.
[[nodiscard]] inline bool is_matrix_banner(scanner in) {
    return in.take('%') && (in.take('%'), is_keyword(in.rest().substr(0, 12), "matrixmarket"));
}

/// Matrix Market's coordinates. A square matrix is a graph, unless a hitting set is asked for; any other has rows to
/// cover.
class matrix_market_reader {
public:
    explicit matrix_market_reader(const scanner& in) : in_(in) {}

    [[nodiscard]] io::instance read() {
        if (in_.next_token() && is_matrix_banner(in_)) { read_banner(); }
        in_.next_token("%#");
        const std::uint64_t header_line = in_.line();
        rows_ = in_.item_count("a number of rows");
        columns_ = in_.item_count("a number of columns");
        const std::uint64_t count = in_.nonzero_count("a number of entries");
        in_.finish_line();
        if (symmetric_ && rows_ != columns_) { in_.fail("a square matrix, as it is symmetric", "another"); }
        read_entries(count);
        in_.require_backed((std::max)(rows_, columns_), 2 * count, "rows or columns", header_line);
        file_.cost = io::decimals(columns_, 1);
        if (has_zeros_) { file_.notes.emplace_back("entries of value 0 are passed over"); }
        if (has_values_) { file_.notes.emplace_back("only the places of the entries count, not their values"); }
        if (rows_ == columns_ && in_.options().question != io::question::hitting_set) {
            make_graph();
        } else {
            for (std::size_t k = 0, listed = entries_.size(); symmetric_ && k < listed; ++k) {
                entries_.push_back({entries_[k][1], entries_[k][0]});
            }
            fill_rows(file_, rows_, entries_);
        }
        return std::move(file_);
    }

private:
    void read_banner() {
        in_.word();
        const auto expect = [&](std::initializer_list<std::string_view> words, const char* what) {
            const std::string_view word = in_.word();
            if (!is_any_keyword(word, words)) { in_.fail(what, in_.describe(word)); }
            return word;
        };
        expect({"matrix"}, "'matrix'");
        expect({"coordinate"}, "'coordinate'");
        expect({"pattern", "integer", "real", "double", "complex", "unsigned-integer"},
               "'pattern', 'integer', 'real' or 'complex'");
        symmetric_ = !is_keyword(
            expect({"general", "symmetric", "skew-symmetric", "hermitian"}, "'general' or a kind of symmetry"),
            "general");
        in_.next_line();
    }

    void read_entries(std::uint64_t count) {
        entries_.reserve(in_.plausible(count, 4));
        std::size_t values = 0;
        for (std::uint64_t entry = 0; entry < count; ++entry) {
            in_.require_more(entry, count, "entries", "%#");
            const std::uint32_t row = in_.index("a row", rows_);
            const std::uint32_t column = in_.index("a column", columns_);
            if (entry == 0) { values = (std::min<std::size_t>)(words_on_line(in_), 2); }
            bool zero = values > 0;
            for (std::size_t k = 0; k < values; ++k) {
                const io::decimal value = in_.number("a value");
                zero = zero && value.sign() == 0;
                has_values_ = has_values_ || (value.sign() != 0 && value != 1);
            }
            in_.finish_line();
            has_zeros_ = has_zeros_ || zero;
            if (!zero) { entries_.push_back({row, column}); }
        }
        in_.finish_input(count, "entries", "%#");
    }

    void make_graph() {
        file_.kind = io::problem_kind::vertex_cover;
        file_.edges = std::move(entries_);
        settle_diagonal(file_);
        if (!symmetric_ && in_.options().question == io::question::usual) {
            file_.notes.emplace_back(
                "the matrix is square, so it is read as a graph; --hitting-set covers its rows with its columns");
        }
    }

    scanner in_;
    std::uint32_t rows_ = 0;
    std::uint32_t columns_ = 0;
    bool symmetric_ = false;
    bool has_zeros_ = false;
    bool has_values_ = false;
    std::vector<io::edge> entries_;
    io::instance file_{.format = io::format::mtx};
};

/// Whether the text opens with a lone number, and ends with a line of that many zeros and ones.
[[nodiscard]] inline bool opens_adjacency_matrix(scanner in) {
    in.next_token("#%");
    const std::string_view count = trimmed(in.rest_of_line());
    if (count.size() > 10) { return false; }
    std::string_view last = trimmed(in.rest());
    last.remove_prefix(last.rfind('\n') + 1);
    if (last.find_first_not_of("01 \t") != std::string_view::npos) { return false; }
    const auto entries = std::count_if(last.begin(), last.end(), is_digit);
    return entries > 2 && count == std::to_string(entries);
}

/// "VERTICES", perhaps their weights, then a line of zeros and ones for each: a symmetric matrix, or one triangle of
/// it.
[[nodiscard]] inline io::instance read_adjacency_matrix(scanner in) {
    io::instance file{.format = io::format::edges, .kind = io::problem_kind::vertex_cover};
    in.next_token("#%");
    const std::uint32_t vertices = in.item_count("a number of vertices");
    in.finish_line();
    std::uint64_t lines = 0;
    for (scanner ahead = in; ahead.next_token("#%") && lines <= vertices; ahead.next_line()) { ++lines; }
    const bool weighted = lines != vertices;
    for (std::uint32_t vertex = 0; vertex < vertices; ++vertex) {
        if (weighted) { in.require_more(vertex, vertices, "weights", "#%"); }
        file.cost.push_back(weighted ? in.number("a weight") : 1);
    }
    in.finish_line();
    std::vector<io::edge> lower;
    std::uint64_t balance = 0;
    for (std::uint32_t u = 0; u < vertices; ++u) {
        in.require_more(u, vertices, "rows of the matrix", "#%");
        for (std::uint32_t v = 0; v < vertices; ++v) {
            if (in.integer("an entry of the matrix", 0, 1) == 0) { continue; }
            (u <= v ? file.edges : lower).push_back({u, v});
            balance += direction_balance({u, v});
        }
        in.finish_line();
        in.require_nonzeros(file.edges.size() + lower.size());
    }
    in.finish_input(vertices, "rows of the matrix", "#%");
    const bool has_upper =
        std::any_of(file.edges.begin(), file.edges.end(), [](io::edge ends) { return ends[0] != ends[1]; });
    if (has_upper && !lower.empty() && balance != 0) {
        in.fail("a symmetric matrix, or one triangle of it", "neither");
    }
    if (!has_upper) { file.edges.insert(file.edges.end(), lower.begin(), lower.end()); }
    file.notes.emplace_back(weighted ? "the file is read as vertex weights above an adjacency matrix"
                                     : "the file is read as an adjacency matrix");
    settle_diagonal(file);
    return file;
}
}  // namespace dualcover::detail
