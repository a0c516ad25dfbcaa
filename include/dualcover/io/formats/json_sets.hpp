#pragma once
#include <cstdint>
#include <dualcover/io/formats/set_system.hpp>
#include <dualcover/io/text/json_scanner.hpp>
#include <optional>
#include <string>
#include <vector>

namespace dualcover::detail {
/// Whether the text opens as an object or a list of containers does, and not as a line "{1, 2}" or "[1, 2]".
[[nodiscard]] inline bool opens_json(const scanner& in) {
    json_scanner json(in);
    const char open = json.peek();
    if (open != '{' && open != '[') { return false; }
    scanner inside = json.place();
    inside.advance(1);
    return contains(open == '{' ? "\"}" : "[{", json_scanner(inside).peek());
}

/// An object of name → set or a list of sets, where a set is a list of elements or an object with "elements" and
/// perhaps "name" and "cost". All that may stand under "sets", beside "costs" and "universe".
class json_sets_reader {
public:
    explicit json_sets_reader(const scanner& in) : json_(in) {}

    [[nodiscard]] io::instance read() {
        if (is_wrapped()) {
            json_.for_each_member([&](const std::string& key) { read_part(key); });
        } else {
            read_sets();
        }
        if (json_.peek() != '\n') { json_.place().fail("the end of the file"); }
        if (system_.sets.size() == 0) { json_.place().fail("a set", "none"); }
        if (cost_list_) { read_cost_list(*cost_list_); }
        for (std::size_t set = 0; has_costs_ && set < costs_.size(); ++set) {
            if (!costs_[set].value) {
                throw syntax_error(
                    json_.place().options(), costs_[set].line,
                    expected_found(join({"a cost for ", cited(system_.sets[set]), ", as other sets have one"}),
                                   "none"));
            }
            file_.cost.push_back(*costs_[set].value);
        }
        system_.finish(file_);
        return std::move(file_);
    }

private:
    struct cost_of_set {
        std::optional<io::decimal> value;
        std::uint64_t line;
    };

    static bool is_cost(std::string_view key) {
        return is_any_keyword(key, {"cost", "costs", "weight", "weights", "price", "prices"});
    }

    [[nodiscard]] bool is_wrapped() const {
        json_scanner ahead = json_;
        bool wrapped = false;
        if (ahead.peek() != '{') { return false; }
        ahead.for_each_member([&](const std::string& key) {
            wrapped = wrapped || (is_any_keyword(key, {"sets", "subsets"}) && opens_json(ahead.place()));
            ahead.skip();
        });
        return wrapped;
    }

    void read_part(const std::string& key) {
        if (is_any_keyword(key, {"sets", "subsets"})) { return read_sets(); }
        if (is_any_keyword(key, {"universe", "elements"}) && json_.peek() == '[') { return read_universe(); }
        if (!is_cost(key) || cost_list_) { return pass_over(key); }
        cost_list_ = json_;
        json_.skip();
    }

    void pass_over(const std::string& key) {
        constexpr std::size_t most_notes = 10;
        json_.skip();
        if (const std::size_t known = passed_over_.size(); known < most_notes && passed_over_.add(key) == known) {
            file_.notes.push_back(join({"the key ", cited(key), " is passed over"}));
        }
    }

    void read_universe() {
        json_.for_each_element([&] { system_.add_to_universe(json_.place(), json_.scalar("an element")); });
    }

    void read_sets() {
        if (json_.peek() == '[') {
            return json_.for_each_element([&] { read_set(name_inside()); });
        }
        json_.for_each_member([&](const std::string& name) {
            if (is_keyword(name, "universe") && json_.peek() == '[') { return read_universe(); }
            read_set(name);
        });
    }

    /// A set in a list is named by a key of its own, or else numbered from 1.
    [[nodiscard]] std::string name_inside() const {
        std::string name = std::to_string(system_.sets.size() + 1);
        json_scanner ahead = json_;
        bool named = false;
        if (ahead.peek() != '{') { return name; }
        ahead.for_each_member([&](const std::string& key) {
            if (named || !is_any_keyword(key, {"name", "id", "set"}) || ahead.peek() == '[') { return ahead.skip(); }
            name = ahead.scalar("the name of a set");
            named = !is_keyword(key, "id");
        });
        return name;
    }

    void read_set(const std::string& name) {
        const char open = json_.peek();
        const std::uint32_t set = system_.open_set(json_.place(), name);
        costs_.push_back({std::nullopt, json_.place().line()});
        if (open == '[') { return read_elements(set); }
        if (open != '{') { json_.place().fail(join({"a list of the elements of ", cited(name)})); }
        bool listed = false;
        json_.for_each_member([&](const std::string& key) {
            if (is_cost(key)) { return read_cost(json_, set); }
            if (json_.peek() != '[') {
                return is_any_keyword(key, {"name", "id", "set"}) ? json_.skip() : pass_over(key);
            }
            if (std::exchange(listed, true)) {
                json_.place().fail(join({"one list for ", cited(name)}), join({cited(key), " as well"}));
            }
            read_elements(set);
        });
        if (!listed) { json_.place().fail(join({"a list of the elements of ", cited(name)}), "none"); }
    }

    void read_elements(std::uint32_t set) {
        json_.for_each_element([&] {
            const std::string element = json_.scalar("an element as a string or a number");
            if (element.empty()) { json_.place().fail("an element", "an empty string"); }
            system_.add(json_.place(), set, element);
        });
    }

    void read_cost(json_scanner& from, std::size_t set) {
        const io::decimal cost = from.place().to_number(from.scalar("a cost"), "a cost");
        if (costs_[set].value) { from.place().fail(join({"one cost for ", cited(system_.sets[set])}), "a second"); }
        costs_[set].value = cost;
        has_costs_ = true;
    }

    void read_cost_list(json_scanner list) {
        std::size_t position = 0;
        const auto read_for = [&](std::size_t set, std::string_view found) {
            if (set >= costs_.size()) { list.place().fail("the cost of one of the sets", found); }
            read_cost(list, set);
        };
        if (list.peek() == '[') {
            return list.for_each_element([&] { read_for(position++, "more costs than sets"); });
        }
        list.for_each_member([&](const std::string& name) { read_for(system_.sets.find(name), cited(name)); });
    }

    json_scanner json_;
    std::optional<json_scanner> cost_list_;
    std::vector<cost_of_set> costs_;
    bool has_costs_ = false;
    name_table passed_over_;
    set_system system_;
    io::instance file_{.format = io::format::sets};
};
}  // namespace dualcover::detail
