#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/scanner.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace dualcover::detail {
/// A number as a spreadsheet shows it: with a decimal point or comma, grouped thousands, or a currency sign.
struct shown_number {
    std::string text;           ///< with '-' for a minus, ' ' for each mark that can only group, and no currency
    std::string_view currency;  ///< empty if none

    explicit shown_number(std::string_view cell) {
        while (!cell.empty()) {
            const auto take = [&](std::initializer_list<std::string_view> signs) {
                for (const std::string_view sign : signs) {
                    if (!cell.starts_with(sign)) { continue; }
                    cell.remove_prefix(sign.size());
                    return sign;
                }
                return std::string_view{};
            };
            const bool plain = is_digit(cell[0]);
            if (!plain && !take({"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99", "'", " "}).empty()) {
                if (!text.empty() && text != "-") { text.push_back(' '); }
            } else if (!plain && !take({"\xE2\x88\x92"}).empty()) {
                text.push_back('-');
            } else if (const std::string_view sign = plain ? "" : take({"$", "\xE2\x82\xAC", "\xC2\xA3", "\xC2\xA5"});
                       !sign.empty()) {
                // A second sign, or one between digits, stays in the text, which then is no number.
                if (!currency.empty() || (!cell.empty() && !text.empty() && text != "-")) { text.append(sign); }
                currency = sign;
            } else {
                text.push_back(cell[0]);
                cell.remove_prefix(1);
            }
        }
        text.resize(trimmed(text).size());
    }

    /// The plain number if `point` is the decimal mark; empty where it cannot be.
    [[nodiscard]] std::string with_point(char point) const {
        const std::size_t whole = (std::min)(text.find_first_of(std::string{point, 'e', 'E'}), text.size());
        const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
        const bool grouped = text.find_first_of("., ") < whole;
        if (grouped && text[first] == '0') { return {}; }
        std::string plain = text.substr(0, first);
        for (std::size_t k = first; k < text.size(); ++k) {
            const bool between_groups = grouped && k < whole && (whole - k) % 4 == 0;
            const bool mark = contains("., ", text[k]) && !(k == whole && text[k] == point);
            if (mark != between_groups || (mark && k == first)) { return {}; }
            if (!mark) { plain.push_back(text[k] == point ? '.' : text[k]); }
        }
        return is_number(plain) ? plain : std::string{};
    }

    [[nodiscard]] bool is_valid() const { return !with_point('.').empty() || !with_point(',').empty(); }
};

/// The numbers of a sheet. They are converted together, since "1,234" means what the file's other numbers say.
class cell_numbers {
public:
    /// Where semicolons separate the cells, not even "1.234" can be taken at face value.
    cell_numbers(const io::read_options& options, char separator) : options_(options), separator_(separator) {}

    /// Returns the number's position. `what` must outlive this.
    std::size_t add(const scanner& place, std::string_view cell, const char* what) {
        if (!std::all_of(cell.begin(), cell.end(), is_digit) || cell.empty()) { learn_from(place, cell, what); }
        cells_.push_back(cell);
        origins_.push_back({place.line(), what});
        return cells_.size() - 1;
    }

    [[nodiscard]] std::size_t size() const { return cells_.size(); }
    [[nodiscard]] std::string_view text(std::size_t position) const { return cells_[position]; }
    [[nodiscard]] scanner place(std::size_t position) const { return {{}, options_, origins_[position].line}; }

    /// Only after the last `add`.
    [[nodiscard]] io::decimal operator[](std::size_t position) const {
        const std::string_view cell = cells_[position];
        const char* const what = origins_[position].what;
        if (std::all_of(cell.begin(), cell.end(), is_digit)) { return place(position).to_number(cell, what); }
        const shown_number shown(cell);
        const bool open = point_ == 0 && shown.with_point('.') != shown.with_point(',');
        if (open && (separator_ == ';' || contains(cell, ','))) {
            place(position).fail(what, join({cited(cell),
                                             ", whose mark may or may not group thousands; write it "
                                             "without grouping, or with a fourth decimal"}));
        }
        return place(position).to_number(shown.with_point(point_ == 0 ? '.' : point_), what);
    }

private:
    struct origin {
        std::uint64_t line;
        const char* what;
    };

    void learn_from(const scanner& place, std::string_view cell, const char* what) {
        const shown_number shown(cell);
        const bool by_point = !shown.with_point('.').empty();
        const bool by_comma = !shown.with_point(',').empty();
        if (!by_point && !by_comma) { place.fail(what, cell.empty() ? "an empty cell" : cited(cell)); }
        if (currency_.empty()) { currency_ = shown.currency; }
        if (!shown.currency.empty() && shown.currency != currency_) {
            place.fail(join({what, " in ", currency_, " like those before"}), cited(cell));
        }
        if (by_point == by_comma) { return; }
        const char point = by_point ? '.' : ',';
        if (point_ != 0 && point != point_) {
            place.fail(join({what, " with a decimal ", by_point ? "comma" : "point", " like those before"}),
                       cited(cell));
        }
        point_ = point;
    }

    const io::read_options& options_;
    char separator_;
    char point_ = 0;
    std::string_view currency_;
    io::name_list cells_;
    std::vector<origin> origins_;
};
}  // namespace dualcover::detail
