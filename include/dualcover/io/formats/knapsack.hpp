#pragma once
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/scanner.hpp>

namespace dualcover::detail {
/// Item numbers start at 0 or 1 and run on.
inline void read_item_number(scanner& in, io::instance& file, std::string_view token) {
    if (file.items() == 0) {
        file.first_number = static_cast<std::int64_t>(in.to_integer(token, "an item number", 0, 1));
    }
    const std::uint64_t number = static_cast<std::uint64_t>(file.first_number) + file.items();
    static_cast<void>(in.to_integer(token, "an item number", number, number));
}

/// Whether the text opens as Pisinger's files do: a name, then "n ITEMS", then "c CAPACITY".
[[nodiscard]] inline bool opens_named_knapsack(scanner in) {
    in.next_token();
    for (const std::string_view key : {"n", "c"}) {
        in.next_line();
        in.next_token();
        if (!is_keyword(in.word(","), key)) { return false; }
        in.take(',');
        if (!is_number(in.word(","))) { return false; }
    }
    return true;
}

[[nodiscard]] inline io::instance read_named_knapsack(scanner& in) {
    io::instance file{.format = io::format::knapsack, .kind = io::problem_kind::kpcg};
    const auto field = [&] {
        const std::string_view token = in.word(",;");
        while (in.take(',') || in.take(';')) {}
        return token;
    };
    const auto amount = [&](const char* what) {
        io::decimal value = in.to_number(field(), what);
        if (value.sign() < 0) { in.fail(join({what, " of at least 0"}), cited(value.to_string())); }
        return value;
    };
    const auto next_key = [&](std::string_view key) {
        in.next_line();
        in.next_token();
        if (const std::string_view word = field(); !is_keyword(word, key)) { in.fail(cited(key), in.describe(word)); }
    };
    next_key("n");
    const std::uint64_t items = in.to_integer(field(), "a number of items", 0, io::read_limits{}.items);
    in.require_items(items, " items");
    in.finish_line();
    next_key("c");
    file.demand.push_back(amount("the capacity"));
    in.finish_line();
    while (in.next_token() && is_any_keyword(in.peek_word(",;"), {"z", "time"})) { in.next_line(); }
    for (std::uint64_t item = 0; item < items; ++item) {
        in.require_more(item, items, "items");
        read_item_number(in, file, field());
        file.cost.push_back(in.to_number(field(), "a profit"));
        file.weight.push_back(amount("a weight"));
        static_cast<void>(in.to_integer(field(), "a solution value", 0, 1));
        in.finish_line();
    }
    if (in.next_token() && !in.peek_word().starts_with("--")) { in.fail("the line '-----' that ends an instance"); }
    in.next_line();
    return file;
}

/// For a file of `count` instances, of which the options choose one.
inline void note_instance(const scanner& end, std::uint64_t count, io::instance& chosen) {
    const std::string wanted = join({"instance ", std::to_string(end.options().instance)});
    if (end.options().instance > count) { end.fail(wanted, join({"only ", std::to_string(count)})); }
    if (count > 1) {
        chosen.notes.push_back(join({"the file holds ", std::to_string(count), " instances, and this is ", wanted}));
    }
}

[[nodiscard]] inline io::instance read_named_knapsacks(scanner in) {
    io::instance chosen;
    std::uint64_t count = 0;
    while (in.next_token()) {
        io::instance file = read_named_knapsack(in);
        if (++count == in.options().instance) { chosen = std::move(file); }
    }
    note_instance(in, count, chosen);
    return chosen;
}

enum class knapsack_header : std::uint8_t { count_first, capacity_first };

/// "n capacity" or "capacity n" on one line or two, then "profit weight" lines and perhaps a solution; or "n", then
/// lines "profit weight" or "number profit weight", then the capacity.
[[nodiscard]] inline io::instance read_knapsack(scanner in, knapsack_header order) {
    constexpr std::string_view comments = "#%";
    io::instance file{.format = io::format::knapsack, .kind = io::problem_kind::kpcg};
    const auto read_capacity = [&] {
        in.next_token(comments);
        file.demand.push_back(in.nonnegative("the capacity"));
    };
    if (order == knapsack_header::capacity_first) {
        read_capacity();
        file.notes.emplace_back(
            "the file is read as the capacity, the number of items, and each item's profit and weight");
    }
    in.next_token(comments);
    const std::uint32_t items = in.item_count("a number of items");
    const bool alone = in.line_ended();
    if (scanner ahead = in;
        file.demand.empty() && (!alone || !ahead.next_token(comments) || words_on_line(ahead) == 1)) {
        read_capacity();
    }
    in.finish_line();
    in.next_token(comments);
    const bool numbered = file.demand.empty() && words_on_line(in) == 3;
    for (std::uint32_t item = 0; item < items; ++item) {
        in.require_more(item, items, "items", comments);
        if (numbered) { read_item_number(in, file, in.word()); }
        file.cost.push_back(in.number("a profit"));
        file.weight.push_back(in.nonnegative("a weight"));
        in.finish_line();
    }
    if (file.demand.empty()) {
        read_capacity();
    } else if (order == knapsack_header::count_first && in.next_token(comments) && words_on_line(in) == items) {
        while (!in.line_ended()) { in.integer("the end of the file or a solution value", 0, 1); }
        file.notes.push_back(join({"line ", std::to_string(in.line()), " is read as a solution, and passed over"}));
    }
    in.finish_input(items, "items", comments);
    return file;
}

[[nodiscard]] inline io::instance read_any_knapsack(const scanner& in) {
    if (opens_named_knapsack(in)) { return read_named_knapsacks(in); }
    return read_either([&] { return read_knapsack(in, knapsack_header::count_first); },
                       [&] { return read_knapsack(in, knapsack_header::capacity_first); });
}
}  // namespace dualcover::detail
