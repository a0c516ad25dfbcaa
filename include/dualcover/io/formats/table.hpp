#pragma once
#include <dualcover/io/formats/titles.hpp>
#include <dualcover/io/text/cell_numbers.hpp>
#include <dualcover/io/text/name_table.hpp>
#include <string>
#include <vector>

namespace dualcover::detail {
/// The columns of a table of items. Without a weight, a cost is what a capacity limits and a value what a demand asks.
struct item_columns {
    titled_column objective;
    titled_column weight;

    item_columns(const record_reader& row, bool covers) : weight(row, titles::weight) {
        const titled_column first(row, covers ? titles::cost : titles::profit);
        const titled_column second(row, covers ? titles::profit : titles::cost);
        objective = first ? first : second;
        if (!weight && first) { weight = second; }
    }

    explicit operator bool() const { return objective && weight && objective.at != weight.at; }

    [[nodiscard]] bool hold_numbers(const record_reader& row) const {
        return shown_number(row[objective.at]).is_valid() && shown_number(row[weight.at]).is_valid();
    }
};

/// Whether a row holds the titles of a table of items, with numbers soon below them.
[[nodiscard]] inline bool are_item_titles(const record_reader& row) {
    const item_columns columns(row, false);
    if (!columns) { return false; }
    record_reader below = row;
    below.use(record_reader::dialect::sheet);
    for (int count = 0; count < 3 && below.next(); ++count) {
        if (columns.hold_numbers(below) && below.size() <= row.size()) { return true; }
    }
    return false;
}

/// A sheet with a row for each item. The capacity or the demand comes from the options.
class table_reader {
public:
    explicit table_reader(const scanner& in)
        : top_(in, record_reader::dialect::sheet),
          rows_(top_),
          covers_(in.options().demand.has_value()),
          numbers_(in.options(), top_.separator()) {}

    [[nodiscard]] io::instance read() {
        find_header();
        const item_columns columns(rows_, covers_);
        columns.objective.require_alone(rows_, covers_ ? "the cost" : "the profit");
        columns.weight.require_alone(rows_, "the weight");
        require_limit(columns);
        name_column_ = find_name_column(columns);
        note_rows_above(top_, rows_, file_.notes);
        file_.notes.push_back(join({covers_ ? "the cost is " : "the profit is ", cited(rows_[columns.objective.at]),
                                    " and the weight ", cited(rows_[columns.weight.at]),
                                    other_columns(rows_, {columns.objective.at, columns.weight.at, name_column_})}));
        read_rows(columns);
        convert_numbers();
        name_items();
        file_.kind = covers_ ? io::problem_kind::min_knapsack : io::problem_kind::kpcg;
        return std::move(file_);
    }

private:
    /// Titles above numbers are preferred, as a heading may hold the same words.
    void find_header() {
        rows_.use(record_reader::dialect::titles);
        const record_reader start = rows_;
        if (!find_titles(rows_, are_item_titles)) {
            rows_ = start;
            if (!find_titles(rows_, [](const record_reader& row) { return bool(item_columns(row, false)); })) {
                const bool any = top_.next();
                top_.place().fail("a table with titles such as 'weight' and 'value', 'profit' or 'cost'",
                                  any ? cited(trimmed(top_.place().rest_of_line())) : "the end of the file");
            }
        }
        rows_.use(record_reader::dialect::sheet);
        if (!item_columns(rows_, covers_)) { rows_.place().fail("a column each for the cost and the weight", "one"); }
    }

    void require_limit(const item_columns& columns) {
        const io::read_options& options = rows_.place().options();
        if (options.capacity || options.demand) {
            return file_.demand.push_back(covers_ ? *options.demand : *options.capacity);
        }
        const std::string_view advice =
            "; give --capacity for the most value within a weight, or --demand for the least cost that reaches one";
        rows_.place().refuse(join({"this is a table of items, by its titles ", cited(rows_[columns.objective.at]),
                                   " and ", cited(rows_[columns.weight.at]), advice,
                                   options.format ? "" : " (or --format edges if it lists edges)"}));
    }

    /// The one titled so, else the first other that holds a word or is titled "id".
    [[nodiscard]] std::size_t find_name_column(const item_columns& columns) const {
        const auto is_free = [&](std::size_t at) { return at != columns.objective.at && at != columns.weight.at; };
        if (const titled_column named(rows_, titles::name, title_fit::likely); named && is_free(named.at)) {
            return named.at;
        }
        record_reader first = rows_;
        while (first.next() && !columns.hold_numbers(first)) {}
        for (std::size_t at = 0; at < first.size(); ++at) {
            if (is_free(at) && !first[at].empty() && !shown_number(first[at]).is_valid()) { return at; }
        }
        return titled_column(rows_, {" id ", " no number index "}, title_fit::likely).at;
    }

    void read_rows(const item_columns& columns) {
        const std::size_t width = rows_.size();
        for (bool first = true; rows_.next(); first = false) {
            require_width(rows_, width);
            if (first && are_units(columns)) {
                file_.notes.push_back(
                    join({"line ", std::to_string(rows_.place().line()), " is read as units, not as an item"}));
                continue;
            }
            numbers_.add(rows_.place(), rows_[columns.objective.at], covers_ ? "a cost" : "a profit");
            numbers_.add(rows_.place(), rows_[columns.weight.at], "a weight");
            names_.push_back(rows_[name_column_]);
            rows_.place().require_items(names_.size(), " items");
            last_says_total_ = std::any_of(rows_.cells().begin(), rows_.cells().end(), [](std::string_view cell) {
                return is_any_keyword(cell.substr(0, cell.find(':')),
                                      {"total", "totals", "grand total", "sum", "summe"});
            });
        }
        if (names_.empty()) { rows_.rest().fail("an item below the titles", "the end of the file"); }
    }

    [[nodiscard]] bool are_units(const item_columns& columns) const {
        const auto is_unit = [&](std::size_t column) {
            return std::none_of(rows_[column].begin(), rows_[column].end(), is_digit);
        };
        const std::string_view name = rows_[name_column_];
        return is_unit(columns.objective.at) && is_unit(columns.weight.at) &&
               (name.empty() || name == "-" || name[0] == '(' || name[0] == '[');
    }

    void convert_numbers() {
        for (std::size_t item = 0; item < names_.size(); ++item) {
            const io::decimal objective = numbers_[2 * item];
            const io::decimal weight = numbers_[2 * item + 1];
            const scanner place = numbers_.place(2 * item);
            if (item > 0 && item + 1 == names_.size() && is_total(place, objective, weight)) { break; }
            if (weight.sign() < 0) { place.fail("a weight of at least 0", cited(numbers_.text(2 * item + 1))); }
            file_.cost.push_back(objective);
            file_.weight.push_back(weight);
        }
    }

    /// Whether the last row is no item. One that adds up the others by chance stays, with a note.
    bool is_total(const scanner& place, const io::decimal& objective, const io::decimal& weight) {
        const bool adds_up =
            objective == total(file_.cost, 0, file_.items()) && weight == total(file_.weight, 0, file_.items());
        const bool unnamed = name_column_ != no_column && names_[file_.items()].empty();
        const bool dropped = last_says_total_ || (adds_up && unnamed);
        if (dropped || (adds_up && file_.items() > 2)) {
            file_.notes.push_back(join({"line ", std::to_string(place.line()),
                                        dropped ? " is read as a total, not as an item"
                                                : " is read as an item, though it is the total of the others"}));
        }
        return dropped;
    }

    void name_items() {
        if (name_column_ == no_column) { return; }
        name_table distinct;
        for (std::size_t item = 0; item < file_.items(); ++item) {
            if (!names_[item].empty() && distinct.add(names_[item]) == item) { continue; }
            file_.notes.push_back(
                join({"the items are numbered from 1, as line ", std::to_string(numbers_.place(2 * item).line()),
                      names_[item].empty() ? " has no name" : " repeats a name"}));
            return;
        }
        file_.item_names = distinct.release();
    }

    record_reader top_;
    record_reader rows_;
    bool covers_;
    cell_numbers numbers_;  // the objective and the weight of each item in turn
    std::size_t name_column_ = no_column;
    io::name_list names_;
    bool last_says_total_ = false;
    io::instance file_{.format = io::format::table};
};
}  // namespace dualcover::detail
