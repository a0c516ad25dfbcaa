#pragma once
#include <array>
#include <cstdint>
#include <dualcover/io/formats/knapsack.hpp>
#include <dualcover/io/formats/labels.hpp>
#include <dualcover/io/text/edge_lines.hpp>
#include <optional>

namespace dualcover::detail {
/// Appends the plain "u v" lines that follow this line. Returns at the start of a token, or false at the end.
inline bool append_plain_edges(scanner& in, io::instance& file, std::string_view comment_marks) {
    std::array<io::edge, 256> batch;
    for (std::size_t size = 1; size > 0 && in.next_token(comment_marks);) {
        size = read_plain_edges<false>(in, file.items(), static_cast<std::uint64_t>(file.first_number), batch);
        file.edges.insert(file.edges.end(), batch.begin(), batch.begin() + static_cast<std::ptrdiff_t>(size));
        in.require_nonzeros(file.edges.size());
    }
    return !in.done();
}

/// AMPL data: the parameters n and c, a table of profits and weights, and the set of edges.
class ampl_kpcg_reader {
public:
    explicit ampl_kpcg_reader(scanner in) : in_(in) {}

    [[nodiscard]] io::instance read() {
        if (accept("data")) { accept(";"); }
        const std::uint64_t items = in_.to_integer(parameter("n"), "a number of items", 0, io::read_limits{}.items);
        in_.require_items(items, " items");
        file_.demand.push_back(amount(parameter("c"), "the capacity"));
        accept(";");
        for (const std::string_view word : {"param", ":", "v", ":", "p", "w", ":", "="}) { expect(word); }
        while (file_.items() < items) {
            if (in_.next_token("#") && in_.peek() == ';') {
                in_.fail(join({std::to_string(items), " items"}), std::to_string(file_.items()));
            }
            read_item_number(in_, file_, token());
            file_.cost.push_back(in_.to_number(token(), "a profit"));
            file_.weight.push_back(amount(token(), "a weight"));
        }
        for (const std::string_view word : {";", "set", "e", ":", "="}) { expect(word); }
        while (append_plain_edges(in_, file_, "#") && in_.peek() != ';') {
            const std::uint32_t u = item();
            file_.edges.push_back({u, item()});
        }
        expect(";");
        if (accept("end")) { accept(";"); }
        if (in_.next_token("#")) { in_.fail("the end of the file"); }
        return std::move(file_);
    }

private:
    static constexpr std::string_view marks = ":=;#";

    std::string_view token() {
        in_.next_token("#");
        return in_.word(marks);
    }

    bool accept(std::string_view word) {
        in_.next_token("#");
        if (contains(marks, word[0])) { return in_.take(word[0]); }
        return is_keyword(in_.peek_word(marks), word) && !token().empty();
    }

    void expect(std::string_view word) {
        if (!accept(word)) { in_.fail(cited(word)); }
    }

    std::string_view parameter(std::string_view name) {
        accept(";");
        for (const std::string_view word :
             {std::string_view("param"), name, std::string_view(":"), std::string_view("=")}) {
            expect(word);
        }
        return token();
    }

    io::decimal amount(std::string_view text, const char* what) const {
        io::decimal value = in_.to_number(text, what);
        if (value.sign() < 0) { in_.fail(join({what, " of at least 0"}), cited(text)); }
        return value;
    }

    std::uint32_t item() {
        const auto first = static_cast<std::uint64_t>(file_.first_number);
        if (file_.items() == 0) { in_.fail("';', as there are no items"); }
        return static_cast<std::uint32_t>(in_.to_integer(token(), "an item", first, first + file_.items() - 1) - first);
    }

    scanner in_;
    io::instance file_{.format = io::format::kpcg, .kind = io::problem_kind::kpcg};
};

/// "items edges capacity", all profits, all weights, the edges; or AMPL data.
[[nodiscard]] inline io::instance read_kpcg(scanner in) {
    if (scanner ahead = in; ahead.next_token("#") && is_letter(ahead.peek())) { return ampl_kpcg_reader(in).read(); }
    io::instance file{.format = io::format::kpcg, .kind = io::problem_kind::kpcg};
    in.next_token();
    const std::uint32_t items = in.item_count("a number of items");
    const std::uint64_t edges = in.nonzero_count("a number of edges");
    file.demand.push_back(in.nonnegative("the capacity"));
    in.finish_line();
    for (std::uint32_t item = 0; item < items; ++item) {
        in.require_more(item, items, "profits");
        file.cost.push_back(in.number("a profit"));
    }
    for (std::uint32_t item = 0; item < items; ++item) {
        in.require_more(item, items, "weights");
        file.weight.push_back(in.nonnegative("a weight"));
    }
    file.edges.reserve(in.plausible(edges, 4));
    while (append_plain_edges(in, file, {})) {
        const std::uint32_t u = in.index("an item", items);
        in.next_token();
        file.edges.push_back({u, in.index("an item", items)});
    }
    if (file.edges.size() != edges && (file.edges.size() != 2 * edges || !has_both_directions(file.edges))) {
        in.fail(join({"the ", std::to_string(edges), " edges of the header"}), std::to_string(file.edges.size()));
    }
    return file;
}
}  // namespace dualcover::detail
