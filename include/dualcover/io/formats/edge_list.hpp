#pragma once
#include <algorithm>
#include <array>
#include <cstdint>
#include <dualcover/io/formats/edge_list_fields.hpp>
#include <dualcover/io/text/edge_lines.hpp>
#include <dualcover/io/text/name_table.hpp>
#include <numeric>
#include <optional>
#include <vector>

namespace dualcover::detail {
/// One edge a line between two labels. Whole numbers become items in ascending order, names as they appear.
class edge_list_reader {
public:
    explicit edge_list_reader(scanner in) : start_(in) {
        if (start_.next_token(marks) && is_keyword(start_.peek_word("="), "sep")) { start_.next_line(); }
        start_.next_token(marks);
    }

    [[nodiscard]] io::instance read() {
        scanner body = start_;
        const bool titled = !start_.done() && !edge_fields(start_).has_number(start_);
        if (titled) { body.next_line(); }
        if (body.next_token(marks) && read_numbers(body)) {
            if (titled) { note_header(); }
            if (!titled) { drop_counts(); }
            number_in_ascending_order();
        } else {
            read_names(titled && is_column_header() ? body : start_);
        }
        start_.require_items(file_.item_numbers.size() + file_.item_names.size(), " vertices");
        file_.cost = io::decimals(file_.item_numbers.size() + file_.item_names.size(), 1);
        return std::move(file_);
    }

private:
    static constexpr std::string_view marks = "#%";

    void note_header() {
        file_.notes.push_back(join({"line ", std::to_string(start_.line()), " is read as a header, not as an edge"}));
    }

    /// False at the first label that is no whole number.
    bool read_numbers(scanner in) {
        edge_fields fields(in);
        while (in.next_token(marks)) {
            if (fields.split_by_blanks()) { read_plain_lines(in); }
            if (!in.next_token(marks)) { break; }
            if (fields.read(in)) {
                for (const std::string& field : fields.ends()) {
                    const std::optional<std::int64_t> label = whole_number(in, field);
                    if (!label) { return false; }
                    labels_.push_back(*label);
                }
            }
            in.require_nonzeros(labels_.size() / 2);
            in.next_line();
        }
        return true;
    }

    void read_plain_lines(scanner& in) {
        std::array<io::edge, 256> batch;
        while (const std::size_t size = read_plain_edges<false>(in, std::uint64_t{1} << 32U, 0, batch)) {
            for (std::size_t k = 0; k < 2 * size; ++k) { labels_.push_back(batch[k / 2][k % 2]); }
        }
    }

    /// A stray number such as 2.5 more likely belongs to another format than names a vertex.
    static std::optional<std::int64_t> whole_number(const scanner& in, std::string_view field) {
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
        if (labels_.size() < 4 || static_cast<std::size_t>(labels_[1]) != labels_.size() / 2 - 1) { return; }
        const auto [least, most] = std::minmax_element(labels_.begin() + 2, labels_.end());
        if (*most + (*least == 0 ? 1 : 0) > labels_[0]) { return; }
        if (labels_[1] >= 10 || labels_[1] > labels_[0]) {
            labels_.erase(labels_.begin(), labels_.begin() + 2);
            note_header();
        } else if (!start_.options().format) {
            throw invalid_input(
                join({syntax_error(start_.options(), start_.line(), "").what(),
                      "this line may be an edge or the counts of vertices and edges; give --format edges "
                      "if it is an edge, or put 'p td' before the counts"}));
        }
    }

    void number_in_ascending_order() {
        std::vector<std::int64_t>& numbers = file_.item_numbers;
        const auto most =
            static_cast<std::uint64_t>(labels_.empty() ? 0 : *std::max_element(labels_.begin(), labels_.end()));
        std::vector<std::uint32_t> table(most <= 2 * labels_.size() ? static_cast<std::size_t>(most) + 1 : 0);
        if (table.empty()) {
            numbers = labels_;
            std::sort(numbers.begin(), numbers.end());
            numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
            numbers.shrink_to_fit();
        } else {
            for (const std::int64_t label : labels_) { table[static_cast<std::size_t>(label)] = 1; }
            for (std::size_t label = 0; label < table.size(); ++label) {
                if (std::exchange(table[label], static_cast<std::uint32_t>(numbers.size())) != 0) {
                    numbers.push_back(static_cast<std::int64_t>(label));
                }
            }
        }
        const auto item = [&](std::int64_t label) {
            if (!table.empty()) { return table[static_cast<std::size_t>(label)]; }
            return static_cast<std::uint32_t>(std::lower_bound(numbers.begin(), numbers.end(), label) -
                                              numbers.begin());
        };
        file_.edges.resize(labels_.size() / 2);
        for (std::size_t k = 0; k < file_.edges.size(); ++k) {
            file_.edges[k] = {item(labels_[2 * k]), item(labels_[2 * k + 1])};
        }
    }

    /// Among names, only the usual titles of two columns are a header, and only where no edge uses them.
    [[nodiscard]] bool is_column_header() const {
        scanner in = start_;
        edge_fields fields(in);
        if (!fields.read(in)) { return false; }
        const std::array<std::string, 2> titles = fields.ends();
        for (const std::string& title : titles) {
            std::string letters;
            std::copy_if(title.begin(), title.end(), std::back_inserter(letters), is_letter);
            if (!is_any_keyword(letters,
                                {"source",      "target",     "from",     "to",       "src",      "dst",      "dest",
                                 "destination", "fromnodeid", "tonodeid", "sourceid", "targetid", "fromnode", "tonode",
                                 "sourcenode",  "targetnode", "nodea",    "nodeb",    "head",     "tail"})) {
                const std::string both = join({titles[0], " ", titles[1]});
                if (!is_any_keyword(both, {"u v", "node1 node2", "node_1 node_2", "node 1 node 2", "id1 id2",
                                           "id_1 id_2", "vertex1 vertex2"})) {
                    return false;
                }
                if (in.rest().size() < 2 || names_look_like(in, fields, titles[0])) { return false; }
            }
        }
        while (in.next_line() && in.next_token(marks)) {
            if (!fields.read(in)) { continue; }
            for (const std::string& end : fields.ends()) {
                if (end == titles[0] || end == titles[1]) { return false; }
            }
        }
        return true;
    }

    /// Whether the next edge's first name differs from `title` in nothing but its last character, as "w" from "u".
    static bool names_look_like(scanner in, edge_fields fields, std::string_view title) {
        if (!in.next_line() || !in.next_token(marks) || !fields.read(in)) { return true; }
        return fields.ends()[0].size() == title.size() &&
               fields.ends()[0].starts_with(title.substr(0, title.size() - 1));
    }

    void read_names(scanner in) {
        if (in.line() != start_.line()) { note_header(); }
        name_table names;
        std::size_t numbers = 0;
        std::optional<std::pair<scanner, std::string>> first_word;
        for (edge_fields fields(in); in.next_token(marks); in.next_line()) {
            if (!fields.read(in)) { continue; }
            for (const std::string& end : fields.ends()) {
                numbers += is_number(end) ? 1U : 0U;
                if (!first_word && !is_number(end)) { first_word.emplace(in, end); }
            }
            const std::uint32_t u = names.add(fields.ends()[0]);
            file_.edges.push_back({u, names.add(fields.ends()[1])});
            in.require_items(names.size(), " vertices");
            in.require_nonzeros(file_.edges.size());
        }
        // A few words among numbers are more likely gaps in the data, such as "n/a", than vertices.
        if (first_word && numbers > file_.edges.size() && !in.options().format) {
            first_word->first.fail("a number like most vertices",
                                   join({cited(first_word->second), "; --format edges takes it for a name"}));
        }
        file_.item_names = names.release();
    }

    scanner start_;
    std::vector<std::int64_t> labels_;
    io::instance file_{.format = io::format::edges, .kind = io::problem_kind::vertex_cover};
};

[[nodiscard]] inline io::instance read_edge_list(scanner in) { return edge_list_reader(in).read(); }
}  // namespace dualcover::detail
