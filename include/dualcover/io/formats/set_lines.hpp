#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/formats/set_system.hpp>
#include <dualcover/io/text/cell_numbers.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace dualcover::detail {
/// Calls `visit` with each position of a line that is outside quotes and brackets, until it returns true.
template <class Visit>
std::size_t find_unquoted(std::string_view line, Visit visit) {
    bool quoted = false;
    int depth = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char c = line[at];
        quoted = quoted != (c == '"');
        if (quoted || c == '"') { continue; }
        if (c == '(' || c == '[' || c == '{') { ++depth; }
        if (depth == 0 && visit(at)) { return at; }
        if ((c == ')' || c == ']' || c == '}') && depth > 0) { --depth; }
    }
    return quoted || depth > 0 ? line.size() + 1 : line.size();
}

/// Where the colon after a set's name stands, or beyond the line. Names such as "a.py::test" hold colons too.
[[nodiscard]] inline std::size_t end_of_set_name(std::string_view line) {
    return find_unquoted(
        line, [&](std::size_t at) { return line[at] == ':' && (at + 1 == line.size() || is_blank(line[at + 1])); });
}

/// A line for each set: "NAME: ELEMENTS", "NAME (COST): ELEMENTS", or the elements alone.
class set_lines_reader {
public:
    explicit set_lines_reader(const scanner& in) : start_(in), costs_(in.options(), ' ') {}

    [[nodiscard]] io::instance read() {
        if (!next_set(start_)) { start_.fail("a set"); }
        survey();
        for (scanner in = start_; next_set(in); in.next_line()) { read_line(in); }
        for (std::size_t set = 0; set < costs_.size(); ++set) { file_.cost.push_back(costs_[set]); }
        if (costs_.size() > 0) {
            file_.notes.emplace_back("the number in brackets after each name is read as the set's cost");
        }
        if (naming_ == naming::none) { check_first_elements(); }
        system_.finish(file_);
        if (naming_ == naming::none) { file_.item_names = {}; }
        return std::move(file_);
    }

private:
    enum class naming : std::uint8_t { none, colon_and_blank, bare_colon };

    /// A '#' opens a comment unless it opens a name, as in "#7: a b".
    static bool next_set(scanner& in) {
        for (; in.next_token(); in.next_line()) {
            const std::string_view first = in.rest().substr(0, in.rest().find_first_of(" \t\r\n"));
            if ((first[0] != '#' && first[0] != '%') || (first.size() > 2 && first.back() == ':')) { return true; }
        }
        return false;
    }

    [[nodiscard]] std::size_t colon_of(std::string_view line) const {
        if (naming_ != naming::bare_colon) { return end_of_set_name(line); }
        return find_unquoted(line, [&](std::size_t at) { return line[at] == ':'; });
    }

    [[nodiscard]] std::string_view elements_of(std::string_view line) const {
        if (naming_ != naming::none) { line = trimmed(line.substr((std::min)(colon_of(line) + 1, line.size()))); }
        const bool listed = line.starts_with('[') && line.find(']') + 1 == line.size();
        return listed || (line.starts_with('{') && line.ends_with('}')) ? trimmed(line.substr(1, line.size() - 2))
                                                                        : line;
    }

    /// Names and separators are settled for the whole file, as a line of one element shows neither.
    void survey() {
        bool any_named = false;
        bool one_colon_each = true;
        bool several = false;
        for (scanner in = start_; next_set(in) && !any_named; in.next_line()) {
            const std::string_view line = trimmed(in.rest_of_line());
            const std::size_t colon = line.find(':');
            any_named = colon != std::string_view::npos && end_of_set_name(line) < line.size();
            one_colon_each = one_colon_each && colon != std::string_view::npos && colon == line.rfind(':');
            several = several || (one_colon_each && line.find_first_of(" \t,;", colon) != std::string_view::npos);
        }
        naming_ = any_named ? naming::colon_and_blank : one_colon_each && several ? naming::bare_colon : naming::none;
        for (const char separator : {';', ',', '\t'}) {
            if (start_.rest().find(separator) == std::string_view::npos) { continue; }
            for (scanner in = start_; next_set(in); in.next_line()) {
                const std::string_view list = elements_of(trimmed(in.rest_of_line()));
                if (find_unquoted(list, [&](std::size_t at) { return list[at] == separator; }) >= list.size()) {
                    continue;
                }
                separator_ = separator == '\t' && std::none_of(list.begin(), list.end(), is_letter) ? ' ' : separator;
                return;
            }
        }
    }

    void read_line(const scanner& in) {
        const std::string_view line = trimmed(in.rest_of_line());
        if (line.find_first_not_of(",; \t") == std::string_view::npos) { return; }
        std::uint32_t set = name_table::absent;
        if (naming_ == naming::none) {
            set = system_.open_set(in, std::to_string(system_.sets.size() + 1));
        } else if (const std::size_t colon = colon_of(line); colon >= line.size()) {
            in.fail("the name of a set and a colon, as on other lines", cited(line));
        } else if (const std::string_view name = trimmed(line.substr(0, colon)); !is_keyword(name, "universe")) {
            set = system_.open_set(in, unquoted(without_cost(in, name)));
        }
        for (std::string_view list = elements_of(line); !list.empty();) {
            const std::size_t end = find_unquoted(
                list, [&](std::size_t at) { return separator_ == ' ' ? is_blank(list[at]) : list[at] == separator_; });
            if (end > list.size()) { in.fail("a closing quote or bracket", "the end of the line"); }
            const std::string_view element = trimmed(list.substr(0, end));
            list = trimmed(list.substr((std::min)(end + 1, list.size())));
            if (element == "#") { break; }
            if (!element.empty()) { add(in, set, element); }
        }
    }

    void add(const scanner& in, std::uint32_t set, std::string_view element) {
        if (separator_ != ' ' && element[0] != '"' && contains(element, ' ')) {
            if (element.find_first_not_of("0123456789 ") == std::string_view::npos) {
                in.fail("one element", join({cited(element), ", in which a blank may or may not separate"}));
            }
            if (!std::exchange(noted_blank_, true)) {
                file_.notes.push_back(
                    join({"blanks do not separate in this file, so ", cited(element), " is one element"}));
            }
        }
        if (set == name_table::absent) { return system_.add_to_universe(in, unquoted(element)); }
        system_.add(in, set, unquoted(element));
    }

    /// Either every set has a cost or none has.
    std::string_view without_cost(const scanner& in, std::string_view name) {
        const std::size_t open = name.ends_with(')') ? name.rfind('(') : std::string_view::npos;
        const bool bracketed = open != std::string_view::npos && open > 0;
        const std::string_view cost = bracketed ? name.substr(open + 1, name.size() - open - 2) : "";
        const bool priced = bracketed && is_blank(name[open - 1]) && shown_number(cost).is_valid();
        if (system_.sets.size() > 0 && priced != (costs_.size() > 0)) {
            in.fail(priced ? "no cost, as the first set has none (put the name in quotes if this is part of it)"
                           : "a cost in brackets after the name, as the first set has one",
                    cited(name));
        }
        if (!priced) { return name; }
        costs_.add(in, cost, "a cost");
        return trimmed(name.substr(0, open));
    }

    std::string_view unquoted(std::string_view word) {
        if (word.size() < 3 || word.front() != word.back() || (word[0] != '"' && word[0] != '\'')) { return word; }
        unquoted_.clear();
        for (std::size_t k = 1; k + 1 < word.size(); k += word[k] == '"' && word[k + 1] == '"' ? 2U : 1U) {
            unquoted_.push_back(word[k]);
        }
        return unquoted_;
    }

    /// Where each line opens with a word of its own, every set would be needed: those words are more likely names.
    void check_first_elements() const {
        if (system_.sets.size() < 3 || start_.options().question == io::question::hitting_set) { return; }
        std::vector<std::size_t> uses(system_.elements.size());
        for (const io::edge entry : system_.entries()) { ++uses[entry[0]]; }
        std::uint32_t last_set = name_table::absent;
        for (const auto& [element, set] : system_.entries()) {
            if (std::exchange(last_set, set) != set && (uses[element] > 1 || is_number(system_.elements[element]))) {
                return;
            }
        }
        if (system_.entries().size() == system_.elements.size()) { return; }
        start_.refuse(
            "each line opens with a word that no other has; put a colon after it if it names the set, or give "
            "--format pairs if each line is a set and one element");
    }

    scanner start_;
    naming naming_ = naming::none;
    char separator_ = ' ';
    bool noted_blank_ = false;
    std::string unquoted_;
    cell_numbers costs_;
    set_system system_;
    io::instance file_{.format = io::format::sets};
};
}  // namespace dualcover::detail
