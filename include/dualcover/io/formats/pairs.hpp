#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/formats/set_system.hpp>
#include <dualcover/io/formats/titles.hpp>
#include <dualcover/io/text/cell_numbers.hpp>
#include <string>
#include <vector>

namespace dualcover::detail {
/// The columns that a row names, if it holds the titles of pairs.
struct pair_columns {
    titled_column set;
    titled_column element;
    titled_column cost;

    explicit pair_columns(const record_reader& row)
        : set(row, titles::set, title_fit::likely),
          element(row, titles::element, title_fit::likely),
          cost(row, titles::set_cost) {}

    explicit operator bool() const { return set && element; }

    /// Whether the titles rule out an edge list; "test,line" alone may head a bipartite graph.
    [[nodiscard]] bool are_decisive() const { return set && element && (cost || set.fit == title_fit::sure); }
};

/// A sheet with a row for each element of each set, and perhaps the set's cost.
class pairs_reader {
public:
    explicit pairs_reader(const scanner& in)
        : top_(in, record_reader::dialect::sheet), rows_(top_), numbers_(in.options(), top_.separator()) {}

    [[nodiscard]] io::instance read() {
        const bool titled = find_header();
        width_ = rows_.size();
        if (titled) {
            choose_titled_columns();
        } else {
            require_width(rows_, 3);
            cost_ = width_ == 3 ? 2 : no_column;
            read_row();
        }
        while (rows_.next()) { read_row(); }
        if (system_.entries().empty()) { rows_.rest().fail("a row with a set and an element", "none"); }
        if (cost_ != no_column) { convert_costs(); }
        system_.finish(file_);
        return std::move(file_);
    }

private:
    static constexpr std::size_t unpriced = ~std::size_t{0};

    /// Moves to the titles, or to the first pair where there are none.
    bool find_header() {
        bool titled = find_titles(rows_, [](const record_reader& row) { return bool(pair_columns(row)); });
        if (!titled) {
            rows_ = top_;
            if (!find_titles(rows_, [](const record_reader& row) { return row.size() >= 2; })) {
                top_.place().fail("a set and an element in each row", top_.next() ? "one cell" : "the end of the file");
            }
            titled = are_unknown_titles();
        }
        note_rows_above(top_, rows_, file_.notes);
        return titled;
    }

    /// Titles are words that no later row repeats.
    bool are_unknown_titles() {
        const auto is_word = [](std::string_view cell) {
            return cell.size() > 1 && std::none_of(cell.begin(), cell.end(), is_digit);
        };
        const bool counts_columns = rows_[0] == "0" && rows_[1] == "1" && (rows_.size() == 2 || rows_[2] == "2");
        if (rows_[0].empty() || (rows_.size() > 2 && !shown_number(rows_.cells().back()).is_valid())) { return true; }
        const bool alone = !labels_recur(rows_, {0, 1});
        if (alone && (counts_columns || (rows_.size() == 2 && is_word(rows_[0]) && is_word(rows_[1])))) { return true; }
        if (alone || counts_columns) {
            file_.notes.push_back(
                join({"line ", std::to_string(rows_.place().line()), " (", cited(rows_[0]), ", ", cited(rows_[1]),
                      ") is read as a pair; if it holds titles, make them 'set' and 'element'"}));
        }
        return false;
    }

    /// What the titles leave open goes by position: the set, the element, the cost.
    void choose_titled_columns() {
        const pair_columns named(rows_);
        named.set.require_alone(rows_, "the set");
        named.element.require_alone(rows_, "the element");
        named.cost.require_alone(rows_, "the cost");
        set_ = named.set.at;
        element_ = named.element.at;
        cost_ = named.cost.at;
        if (fit_of_title(rows_[element_], {" line ", " "}) == title_fit::sure && named.set) {
            file_column_ = titled_column(rows_, {" file filename path ", " module "}, title_fit::likely).at;
        }
        const std::size_t row_number = titled_column(rows_, {" id index ", " "}, title_fit::sure).at;
        std::vector<std::size_t> open;
        for (std::size_t at = rows_.size(); at-- > 0;) {
            const bool taken = at == set_ || at == element_ || at == cost_ || at == file_column_;
            if (!taken && !rows_[at].empty() && (at != row_number || rows_.size() == 2)) { open.push_back(at); }
        }
        for (std::size_t* const role : {&set_, &element_}) {
            if (*role != no_column) { continue; }
            if (open.empty()) { fail_on_titles(); }
            *role = open.back();
            open.pop_back();
        }
        if (record_reader first = rows_;
            cost_ == no_column && open.size() == 1 && first.next() && shown_number(first[open[0]]).is_valid()) {
            cost_ = open[0];
        } else if (!open.empty() && !named) {
            fail_on_titles();
        }
        note_columns();
    }

    [[noreturn]] void fail_on_titles() const {
        rows_.place().fail("the titles 'set', 'element' and perhaps 'cost'",
                           cited(trimmed(rows_.place().rest_of_line())));
    }

    void note_columns() {
        std::string note = join({"line ", std::to_string(rows_.place().line()), " is read as titles: each ",
                                 cited(rows_[set_]), " is a set"});
        if (cost_ != no_column) { note.append(" that costs its ").append(cited(rows_[cost_])); }
        note.append(", and each ").append(file_column_ == no_column ? "" : cited(rows_[file_column_]) + " with ");
        file_.notes.push_back(join({note, cited(rows_[element_]), " an element",
                                    other_columns(rows_, {set_, element_, cost_, file_column_})}));
    }

    /// A join of two tables leaves a cell empty for a set without elements, or an element without a set.
    void read_row() {
        const scanner& place = rows_.place();
        require_width(rows_, width_);
        std::string_view element = rows_[element_];
        if (file_column_ != no_column && !element.empty()) {
            element = joined_ = join({rows_[file_column_], ":", element});
        }
        if (system_.elements.size() == 0 && are_units()) {
            return note_once(has_units_, " is read as units, not as a pair");
        }
        if (rows_[set_].empty()) {
            if (element.empty()) { place.fail("a set and an element", "empty cells"); }
            note_once(lacks_set_, " has an element without a set, which is to be covered all the same");
            system_.element_named(place, element);
            return;
        }
        if (element.empty() && is_any_keyword(rows_[set_], {"total", "sum"})) {
            return note_once(has_total_, " is read as a total, not as a set");
        }
        const std::uint32_t set = system_.set_named(place, rows_[set_]);
        if (element.empty()) {
            if (!contains(place.rest_of_line(), rows_.separator()) && rows_.separator() != '\t') {
                place.fail("a set and an element", "one cell");
            }
            note_once(lacks_element_, " has a set without an element");
        } else {
            system_.add(place, set, element);
        }
        if (cost_ != no_column) { read_cost(set); }
    }

    [[nodiscard]] bool are_units() const {
        const auto is_void = [&](std::size_t column) { return rows_[column].empty() || rows_[column] == "-"; };
        return is_void(set_) && is_void(element_) && !shown_number(rows_[cost_]).is_valid();
    }

    void note_once(bool& noted, std::string_view what) {
        if (!std::exchange(noted, true)) {
            file_.notes.push_back(join({"line ", std::to_string(rows_.place().line()), what}));
        }
    }

    /// A cost need stand in only one row of its set.
    void read_cost(std::uint32_t set) {
        if (set == prices_.size()) { prices_.push_back({unpriced, rows_.place().line()}); }
        std::size_t& price = prices_[set].number;
        const std::string_view cell = rows_[cost_];
        if (cell.empty() || (price != unpriced && numbers_.text(price) == cell)) { return; }
        const std::size_t number = numbers_.add(rows_.place(), cell, "a cost");
        if (price != unpriced) { restated_.emplace_back(set, number); }
        if (price == unpriced) { price = number; }
    }

    void convert_costs() {
        for (std::size_t set = 0; set < prices_.size(); ++set) {
            if (prices_[set].number == unpriced) {
                throw syntax_error(top_.place().options(), prices_[set].line,
                                   expected_found(join({"a cost for ", cited(system_.sets[set])}), "an empty cell"));
            }
            file_.cost.push_back(numbers_[prices_[set].number]);
        }
        for (const auto& [set, number] : restated_) {
            if (numbers_[number] == file_.cost[set]) { continue; }
            numbers_.place(number).fail(
                join({"the one cost of ", cited(system_.sets[set]), ", ", file_.cost[set].to_string()}),
                cited(numbers_.text(number)));
        }
    }

    struct price_of_set {
        std::size_t number;  // in numbers_
        std::uint64_t line;  // where the set first appears
    };

    record_reader top_;
    record_reader rows_;
    cell_numbers numbers_;
    std::size_t width_ = 0;
    std::size_t set_ = 0;
    std::size_t element_ = 1;
    std::size_t cost_ = no_column;
    std::size_t file_column_ = no_column;  // a line of code is named by its file and its number
    std::string joined_;
    std::vector<price_of_set> prices_;
    std::vector<std::pair<std::uint32_t, std::size_t>> restated_;  // costs that are spelled otherwise than the first
    bool lacks_set_ = false;
    bool lacks_element_ = false;
    bool has_total_ = false;
    bool has_units_ = false;
    set_system system_;
    io::instance file_{.format = io::format::pairs};
};
}  // namespace dualcover::detail
