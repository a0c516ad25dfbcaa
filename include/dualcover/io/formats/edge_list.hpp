#pragma once
#include <algorithm>
#include <array>
#include <cstdint>
#include <dualcover/io/formats/edge_layout.hpp>
#include <dualcover/io/formats/labels.hpp>
#include <dualcover/io/text/cell_numbers.hpp>
#include <dualcover/io/text/edge_lines.hpp>
#include <dualcover/io/text/name_table.hpp>
#include <functional>
#include <optional>
#include <vector>

namespace dualcover::detail {
/// A graph, and what detection wants to know of the way that it was written.
struct edge_list {
    io::instance graph{.format = io::format::edges, .kind = io::problem_kind::vertex_cover};
    edge_layout::heading above = edge_layout::heading::none;
    std::uint64_t line = 1;  ///< of the heading, or of the first edge
    std::size_t width = 2;
    std::optional<std::uint64_t> counted_vertices{};
    bool first_may_be_counts = false;   ///< and is read as an edge
    bool third_measures = false;        ///< by its title
    bool two_sided = false;             ///< no label stands in both columns
    std::vector<std::int64_t> third{};  ///< by edge, where no title explains it: a whole number, or a negative hash
};

/// One edge a line between two labels. Whole numbers become items in ascending order, names as they appear.
class edge_list_reader {
public:
    explicit edge_list_reader(const scanner& in) : in_(in), layout_(in) {}

    [[nodiscard]] edge_list read() {
        graph_.notes = layout_.notes;
        list_.above = layout_.above;
        if (read_numbers()) {
            if (layout_.above == heading::words) { take_header(); }
            if (layout_.above == heading::none && layout_.width == 2) { drop_counts(); }
            if (graph_.edges.empty()) { number_in_ascending_order(labels_, graph_); }
        } else {
            read_names();
        }
        const std::size_t vertices = graph_.item_numbers.size() + graph_.item_names.size();
        in_.require_items(vertices, " vertices");
        graph_.cost = io::decimals(vertices, 1);
        if (layout_.above == heading::counts) { check_counts(); }
        list_.line = layout_.line;
        list_.width = layout_.width;
        list_.third_measures = layout_.third_measures;
        list_.two_sided = is_two_sided(graph_);
        add_notes();
        return std::move(list_);
    }

private:
    using heading = edge_layout::heading;

    [[nodiscard]] std::string first_line() const { return join({"line ", std::to_string(layout_.line)}); }

    void take_header() {
        list_.above = heading::titles;
        graph_.notes.push_back(first_line() + " is read as a header, not as an edge");
    }

    void take_counts(std::uint64_t vertices) {
        list_.counted_vertices = vertices;
        graph_.notes.push_back(first_line() + " is read as a header, not as an edge");
    }

    /// Checks a row's cells, and keeps what detection needs of a third.
    void check(const record_reader& row) {
        const scanner& place = row.place();
        if (row.size() <= layout_.ends[1]) { place.fail("two vertices", "one"); }
        for (const std::size_t column : layout_.ends) { check_label(row, row[column]); }
        if (layout_.has_titles()) { require_width(row, layout_.width); }
        if (layout_.above == heading::edge_titles) { return; }
        const std::size_t after = layout_.ends[1] + 1;
        if (row.size() == after + 1 && row[after].starts_with('{') && row[after].ends_with('}')) {
            has_extras_ = has_extras_ || row[after] != "{}";
            return;
        }
        for (std::size_t column = after; !layout_.has_titles() && column < (std::max)(row.size(), layout_.width);
             ++column) {
            if (column >= layout_.width) {
                place.fail(column == 2 ? "the end of the line after two vertices" : "the end of the line",
                           cited(row[column]));
            }
            if (is_number(row[column]) || shown_number(row[column]).is_valid()) { continue; }
            place.fail("a number after two vertices", row[column].empty() ? "the end of the line" : cited(row[column]));
        }
        if (layout_.width == after) { return; }
        has_extras_ = !layout_.has_titles();
        const std::optional<std::int64_t> whole = plain_label(row[after]);
        list_.third.push_back(whole ? *whole
                                    : -1 - static_cast<std::int64_t>(std::hash<std::string_view>{}(row[after]) >> 2U));
    }

    static void check_label(const record_reader& row, std::string_view label) {
        if (label.empty()) { row.place().fail("a vertex", "an empty field"); }
        if (row.separator() == ';' && label.ends_with(".000") && is_number(label)) {
            row.place().fail("one vertex", join({cited(label), ", in which the point may or may not mark thousands"}));
        }
        if (plain_label(label) || label.find_first_not_of("0123456789+-.,; \t\xC2\xA0") != std::string_view::npos) {
            return;
        }
        if (label.find_first_of(",; \t\xA0") != std::string_view::npos && !contains(row.place().rest_of_line(), '"')) {
            row.place().fail("one vertex",
                             join({cited(label), ", in which a comma or a blank may or may not separate"}));
        }
    }

    /// False at the first label that is no whole number.
    bool read_numbers() {
        record_reader rows = layout_.body;
        const bool plain = is_blank(rows.separator()) && layout_.width == 2;
        for (bool any = false;; any = true) {
            if (plain && any) { read_plain_lines(rows.rest()); }
            if (!rows.next()) {
                glued_comment_ = rows.glued_comment();
                return any || layout_.above != heading::words;
            }
            check(rows);
            for (const std::size_t column : layout_.ends) {
                const std::optional<std::int64_t> label = whole_number(rows.place(), rows[column]);
                if (!label) { return false; }
                labels_.push_back(*label);
            }
            rows.place().require_nonzeros(labels_.size() / 2);
        }
    }

    void read_plain_lines(scanner& in) {
        std::array<io::edge, 256> batch;
        while (const std::size_t size = read_plain_edges<false>(in, std::uint64_t{1} << 32U, 0, batch)) {
            for (std::size_t k = 0; k < 2 * size; ++k) { labels_.push_back(batch[k / 2][k % 2]); }
        }
    }

    /// A stray number such as 2.5 more likely belongs to another format than names a vertex.
    static std::optional<std::int64_t> whole_number(const scanner& in, std::string_view field) {
        if (const std::optional<std::int64_t> label = plain_label(field)) { return label; }
        const number_shape shape(field);
        if (shape.length != field.size() || shape.has_too_large_exponent(in.limits())) { return std::nullopt; }
        const io::decimal value = in.to_number(field, "a vertex");
        if (value.is_small_integer() && value.sign() >= 0) { return value.integer(); }
        if ((value.exponent() < 0 || value.sign() < 0) && !in.options().format) {
            in.fail("a vertex as a whole number or a name", cited(field));
        }
        return std::nullopt;
    }

    /// A first line "n m" before exactly m edges of n vertices gives their counts, unless it may be so by chance.
    void drop_counts() {
        if (labels_.size() < 4) { return; }
        const auto first = static_cast<std::uint64_t>(labels_[0]);
        const auto second = static_cast<std::uint64_t>(labels_[1]);
        const std::span<const std::int64_t> body = std::span(labels_).subspan(2);
        const std::uint64_t edges = body.size() / 2;
        if (second != edges && first != edges && 2 * second != edges) { return; }
        number_in_ascending_order(body, graph_);
        const std::vector<std::int64_t>& numbers = graph_.item_numbers;
        const auto range = static_cast<std::uint64_t>(numbers.back() + (numbers[0] == 0 ? 1 : 0));
        const auto is_label = [&](std::int64_t label) {
            return std::binary_search(numbers.begin(), numbers.end(), label);
        };
        const bool sparse = range > first && numbers.size() == first;
        if (second == edges && (range <= first || sparse)) {
            const bool no_edge = sparse ? !is_label(labels_[0]) && !is_label(labels_[1]) : second > first;
            if (edges >= 10 || no_edge) { return take_counts(first); }
            list_.first_may_be_counts = true;
        } else if (first == edges && first > range + 2 && second == range) {
            return take_counts(second);
        } else if (2 * second == edges && first == numbers.size() && has_both_directions(graph_.edges)) {
            return take_counts(first);
        }
        graph_.edges.clear();
    }

    /// Above names, numbers are counts if they fit, or else the column numbers that pandas writes for want of titles.
    void drop_numbers_above_names(std::size_t numbers) {
        record_reader row = layout_.first;
        if (numbers != 2 || graph_.edges.size() < 3 || !row.next()) { return; }
        const std::optional<std::int64_t> first = plain_label(row[0]);
        const std::optional<std::int64_t> second = plain_label(row[1]);
        if (!first || !second) { return; }
        const bool counts = std::cmp_equal(*second, graph_.edges.size() - 1) &&
                            std::cmp_greater_equal(*first + 2, graph_.item_names.size());
        if (!counts && (*first != 0 || *second != 1)) { return; }
        take_header();
        read_names_from(row);
    }

    void read_names() {
        graph_.edges.clear();
        const bool titled = layout_.above == heading::words && layout_.are_words_titles();
        if (titled) { take_header(); }
        const std::size_t numbers =
            read_names_from(layout_.above == heading::words && !titled ? layout_.first : layout_.body);
        if (layout_.above == heading::none) { drop_numbers_above_names(numbers); }
    }

    /// Returns how many ends are numbers.
    std::size_t read_names_from(record_reader rows) {
        graph_.edges.clear();
        list_.third.clear();
        name_table names;
        std::size_t numbers = 0;
        std::optional<std::pair<scanner, std::string>> first_word;
        while (rows.next()) {
            check(rows);
            for (const std::size_t column : layout_.ends) {
                const bool number = is_number(rows[column]);
                numbers += number ? 1U : 0U;
                if (!first_word && !number) { first_word.emplace(rows.place(), rows[column]); }
            }
            const std::uint32_t u = names.add(rows[layout_.ends[0]]);
            graph_.edges.push_back({u, names.add(rows[layout_.ends[1]])});
            rows.place().require_items(names.size(), " vertices");
            rows.place().require_nonzeros(graph_.edges.size());
        }
        // A few words among numbers are more likely gaps in the data, such as "n/a", than vertices.
        if (first_word && numbers > graph_.edges.size() && !in_.options().format) {
            first_word->first.fail("a number like most vertices",
                                   join({cited(first_word->second), "; --format edges takes it for a name"}));
        }
        glued_comment_ = rows.glued_comment();
        graph_.item_names = names.release();
        return numbers;
    }

    void check_counts() {
        const std::uint64_t vertices = layout_.counted_vertices;
        const std::uint64_t edges = layout_.counted_edges.value_or(graph_.edges.size());
        const auto fail = [&](std::uint64_t count, const char* things, std::size_t found) {
            throw syntax_error(in_.options(), layout_.line,
                               expected_found(join({"the ", std::to_string(count), things}), std::to_string(found)));
        };
        if (graph_.edges.size() != edges && (graph_.edges.size() != 2 * edges || !has_both_directions(graph_.edges))) {
            fail(edges, " edges of the header", graph_.edges.size());
        }
        // A lone count that the labels do not reach may as well be a capacity.
        const bool unconfirmed = graph_.items() < vertices && !layout_.counted_edges && !in_.options().format;
        if (graph_.items() > vertices || unconfirmed) { fail(vertices, " vertices of the header", graph_.items()); }
        list_.counted_vertices = vertices;
        graph_.notes.emplace_back(layout_.counted_edges ? "the file opens with the counts of its vertices and edges"
                                                        : "the file opens with the count of its vertices");
    }

    void add_notes() {
        std::vector<std::string>& notes = graph_.notes;
        if (!list_.counted_vertices && (list_.above == heading::none || list_.above == heading::words)) {
            note_first_edge();
        }
        if (has_extras_) {
            notes.emplace_back("what follows the two vertices of an edge, such as its weight, is passed over");
        }
        if (glued_comment_ > layout_.line) {
            notes.push_back(join({"line ", std::to_string(glued_comment_),
                                  " is read as a comment; put a name in quotes if it opens with '#' or '%'"}));
        }
        if (list_.two_sided && in_.options().question == io::question::usual) {
            notes.emplace_back(
                "the two columns share no label; if each line is a set and an element that it covers, give --format "
                "pairs");
        }
        const bool scattered = graph_.edges.size() > 3 && 2 * graph_.item_numbers.size() > 3 * graph_.edges.size() &&
                               !has_dense_labels(graph_);
        if (scattered && !list_.counted_vertices && list_.above != heading::edge_titles) {
            notes.emplace_back(
                "few labels recur; if the numbers are those of items, title them 'value' and 'weight' and give "
                "--capacity");
        }
    }

    /// Titles of any meaning, or pandas' "0,1", look just like an edge.
    void note_first_edge() {
        record_reader row = layout_.first;
        if (!row.next() || graph_.edges.size() < 2) { return; }
        const bool by_pandas = row.separator() != ' ' && row[0] == "0" && row[1] == "1";
        const bool lone_words = list_.above == heading::words && !first_ends_recur(graph_);
        if (!by_pandas && !lone_words && !list_.first_may_be_counts && !first_edge_stands_out(graph_)) { return; }
        graph_.notes.push_back(join({first_line(), " (", cited(row[0]), ", ", cited(row[1]),
                                     ") is read as an edge; if it is a header, put '#' before it"}));
    }

    scanner in_;
    edge_layout layout_;
    edge_list list_;
    io::instance& graph_ = list_.graph;
    std::vector<std::int64_t> labels_;
    std::uint64_t glued_comment_ = 0;
    bool has_extras_ = false;
};

/// Vertices without edges are in no line, but in every dominating set and every largest independent set.
[[nodiscard]] inline io::instance graph_of(edge_list&& list, const scanner& in) {
    io::instance graph = std::move(list.graph);
    const std::uint64_t counted = list.counted_vertices.value_or(0);
    if (in.options().question == io::question::usual || counted == graph.items()) { return graph; }
    const std::vector<std::int64_t> numbers = graph.item_numbers;
    const std::int64_t first = !numbers.empty() && numbers[0] == 0 ? 0 : 1;
    const auto range = static_cast<std::uint64_t>(numbers.empty() ? 0 : numbers.back() + 1 - first);
    if (!graph.item_names.empty() || counted < range) {
        if (counted > 0 || range > graph.items()) {
            graph.notes.emplace_back("vertices that are in no edge are left out");
        }
        return graph;
    }
    in.require_items(counted, " vertices");
    in.require_backed(counted, graph.items(), "vertices", list.line);
    for (io::edge& ends : graph.edges) {
        for (std::uint32_t& end : ends) { end = static_cast<std::uint32_t>(numbers[end] - first); }
    }
    graph.cost = io::decimals(static_cast<std::size_t>(counted), 1);
    graph.item_numbers.clear();
    graph.first_number = first;
    return graph;
}
}  // namespace dualcover::detail
