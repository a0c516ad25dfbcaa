#pragma once
#include <algorithm>
#include <array>
#include <cstdint>
#include <dualcover/io/formats/titles.hpp>
#include <optional>
#include <string>
#include <vector>

namespace dualcover::detail {
[[nodiscard]] inline bool are_edge_titles(const record_reader& row) {
    return titled_column(row, titles::source, title_fit::likely) &&
           titled_column(row, titles::target, title_fit::likely);
}

/// What the first lines of an edge list say: where its edges start, and which cells hold their ends.
struct edge_layout {
    enum class heading : std::uint8_t {
        none,
        words,        ///< the first line has no number; whether it holds titles depends on the labels below
        titles,       ///< of a meaning that is not known
        edge_titles,  ///< such as "source,target"
        counts        ///< on lines that are narrower than the edges
    };

    record_reader first;  ///< stands before the heading
    record_reader body;   ///< stands after it
    heading above = heading::none;
    std::uint64_t line = 1;  ///< of the heading, or of the first edge
    std::array<std::size_t, 2> ends{0, 1};
    std::size_t width = 2;
    bool third_measures = false;  ///< by its title, such as "distance"
    std::uint64_t counted_vertices = 0;
    std::optional<std::uint64_t> counted_edges;
    std::vector<std::string> notes;

    explicit edge_layout(const scanner& in) : first(in, record_reader::dialect::edge_list), body(first) {
        if (has_titles_between_tabs()) { first.count_each_tab(); }
        record_reader row = first;
        if (!row.next()) { return; }
        line = row.place().line();
        width = (std::max<std::size_t>)(row.size(), 2);
        const bool has_number = std::any_of(row.cells().begin(), row.cells().end(), holds_number);
        if ((!has_number || !is_number(row[0])) && take_edge_titles()) { return; }
        if (row[0].empty() && row.size() > 2) {  // pandas writes its index first, under no title
            ends = {1, 2};
            take_titles(row, heading::titles);
        } else if (!has_number && !row.cells().back().starts_with('{')) {
            take_words(row);
        } else if (is_number(row[0]) && row.size() <= 2) {
            take_counts(row);
        }
    }

    [[nodiscard]] bool has_titles() const { return above == heading::titles || above == heading::edge_titles; }

    /// Among names, only the usual titles of two columns are a header, and only where no edge uses them.
    [[nodiscard]] bool are_words_titles() const {
        record_reader row = first;
        if (!row.next()) { return false; }
        record_reader below = row;
        const std::string both = join({row[0], " ", row[1]});
        if (!is_any_keyword(both, {"u v", "node1 node2", "node_1 node_2", "node 1 node 2", "id1 id2", "id_1 id_2",
                                   "vertex1 vertex2", "nodea nodeb", "node_a node_b", "node a node b"})) {
            return false;
        }
        // "u v" above "w x" is an edge like the others.
        const std::string_view stem = row[0].substr(0, row[0].size() - 1);
        return below.next() && (below[0].size() != row[0].size() || !below[0].starts_with(stem)) &&
               !labels_recur(row, ends);
    }

private:
    static bool holds_number(std::string_view cell) {
        for (std::size_t end = 0; !cell.empty(); cell.remove_prefix((std::min)(end + 1, cell.size()))) {
            end = (std::min)(cell.find_first_of(" \t,;"), cell.size());
            if (is_number(cell.substr(0, end))) { return true; }
        }
        return false;
    }

    /// Tabs may align the two ends of an edge, but under several titles they may also enclose an empty cell.
    [[nodiscard]] bool has_titles_between_tabs() const {
        record_reader row = first;
        if (row.separator() != '\t' || !row.next()) { return false; }
        record_reader below = row;
        if (!below.next() || below.size() < 3 || below.place().rest()[0] == '\t') { return false; }
        return row.place().rest()[0] == '\t' ? below.size() == row.size() + 1 : are_edge_titles(row);
    }

    bool take_edge_titles() {
        record_reader row = first;
        bool same_widths = true;
        const auto visit = [&](const record_reader& next) {
            same_widths = same_widths && next.size() == width;
            return are_edge_titles(next);
        };
        if (!find_titles(row, visit)) { return false; }
        const std::array<std::size_t, 2> columns{titled_column(row, titles::source, title_fit::likely).at,
                                                 titled_column(row, titles::target, title_fit::likely).at};
        const bool among_edges = row.place().line() != line && same_widths && row.separator() == ' ';
        if (among_edges || labels_recur(row, columns)) { return false; }
        ends = {(std::min)(columns[0], columns[1]), (std::max)(columns[0], columns[1])};
        note_rows_above(first, row, notes);
        take_titles(row, heading::edge_titles);
        return true;
    }

    void take_titles(const record_reader& row, heading kind) {
        third_measures = row.size() == 3 && fit_of_title(row[2], titles::edge_measure) != title_fit::none;
        above = kind;
        body = row;
        line = row.place().line();
        width = row.size();
        notes.push_back(join({"line ", std::to_string(line), " is read as a header, not as an edge",
                              other_columns(row, {ends[0], ends[1]})}));
    }

    /// Blanks may split titles into more words than there are columns, as in "first node  second node".
    void take_words(const record_reader& row) {
        record_reader below = row;
        const bool wide = row.size() > 2 && below.next() && below.size() > 2;
        if (wide && (row.separator() != ' ' || is_number(below[2])) && !labels_recur(row, ends)) {
            return take_titles(row, heading::titles);
        }
        above = heading::words;
        body = row;
        width = 2;
    }

    void take_counts(const record_reader& row) {
        record_reader next = row;
        if (!next.next()) { return; }
        if (row.size() == 2 && (next.size() != 3 || !is_number(row[1]) || !is_number(next[2]))) { return; }
        above = heading::counts;
        counted_vertices = row.place().to_integer(row[0], "a number of vertices", 0, io::read_limits{}.items);
        const bool two_lines = next.size() == 1;
        const record_reader& last = two_lines ? next : row;
        if (two_lines || row.size() == 2) {
            counted_edges =
                last.place().to_integer(last.cells().back(), "a number of edges", 0, io::read_limits{}.nonzeros);
        }
        body = last;
        if (two_lines) { next.next(); }
        width = (std::max<std::size_t>)(next.size(), 2);
    }
};
}  // namespace dualcover::detail
