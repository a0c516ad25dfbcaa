#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/formats/item_lines.hpp>
#include <dualcover/io/text/edge_lines.hpp>
#include <dualcover/io/text/ordered_blocks.hpp>
#include <functional>
#include <span>
#include <vector>

namespace dualcover::io {
using edge_sink = std::function<void(std::span<const edge>)>;
}  // namespace dualcover::io

namespace dualcover::detail {

/// Reads the body of a file under a `p` header that lists edges, either into memory or as a stream.
class edge_file {
public:
    /// `in` stands after the header, and reads from `input`.
    edge_file(text_input& input, scanner in, const problem_line& header)
        : input_(input), header_(header), items_(header), front_(in), line_(in.line()) {
        while (front_.next_token("cC") && item_lines::takes(header, front_.peek())) { items_.read(front_); }
        line_ = front_.line() + (front_.done() ? 1 : 0);
    }

    /// Reads edges into memory until more than `count` are held or the file ends.
    void hold(std::uint64_t count) {
        held_.reserve(front_.plausible((std::min)(count, header_.edges), 4));
        const io::edge_sink keep = [&](std::span<const io::edge> edges) {
            held_.insert(held_.end(), edges.begin(), edges.end());
        };
        pump(count < header_.edges ? 1 : front_.options().threads, keep, count);
    }

    /// The whole file.
    [[nodiscard]] io::instance read_all() {
        hold(all);
        for (std::size_t k = 0; count_ != header_.edges && k < held_.size(); ++k) { tally(held_[k]); }
        check_count();
        io::instance file = items_.finish(last_line(), 2 * count_);
        note_count(file.notes);
        file.edges = std::move(held_);
        return file;
    }

    /// Whether the edges that the header announces would take much more memory than the items.
    [[nodiscard]] bool outweighs_items() const {
        return header_.edges > (1U << 20U) + std::uint64_t{4} * header_.items;
    }

    /// Looks ahead as far as needed to trust the items' numbers, in O(items) memory. False where weights follow edges.
    [[nodiscard]] bool can_stream() {
        const std::size_t leading = items_.size();
        if (leading == header_.items) { return true; }
        if (header_.format == io::format::mkpfg) { return false; }
        const std::uint64_t spare = (std::min<std::uint64_t>)(front_.limits().unlisted, header_.items);
        hold((std::max<std::uint64_t>)((header_.items - spare) / 2, header_.tagged() ? 1U << 18U : 0));
        return items_.size() == leading;
    }

    /// After `can_stream`: the file without its edges.
    [[nodiscard]] io::instance without_edges() { return items_.finish(last_line(), 2 * count_); }

    /// After `can_stream`, once: hands on the edges in order, one call at a time but from any of the threads.
    /// Returns the notes that `without_edges` could not know of.
    std::vector<std::string> stream(const io::edge_sink& sink) {
        streaming_ = true;
        for (const io::edge ends : held_) { tally(ends); }
        if (!held_.empty()) { sink(held_); }
        held_ = {};
        pump(front_.options().threads, sink, all);
        check_count();
        std::vector<std::string> notes = items_.take_notes();
        note_count(notes);
        return notes;
    }

private:
    static constexpr std::uint64_t all = ~std::uint64_t{0};

    struct work {
        text_block block;
        std::string_view text;
        std::vector<io::edge> edges;
        std::size_t size = 0;
        std::uint64_t lines = 0;
        std::uint64_t balance = 0;
        std::uint64_t loops = 0;
        bool parsed = false;
    };

    [[nodiscard]] scanner last_line() const { return {{}, front_.options(), (std::max)(line_ - 1, header_.line)}; }

    void tally(io::edge ends) {
        balance_ += direction_balance(ends);
        loops_ += ends[0] == ends[1] ? 1U : 0U;
    }

    /// Blocks are parsed out of turn without knowing their first line. One with an error or an item's line is
    /// parsed again in its turn.
    void pump(unsigned threads, const io::edge_sink& sink, std::uint64_t enough) {
        const auto fetch = [&](work& next) {
            if (enough != all && count_ > enough) { return false; }
            next.block.clear();
            if (!std::exchange(front_taken_, true) && !front_.done()) {
                next.text = front_.rest();
                return true;
            }
            const bool more = input_.reader.append(next.block, threads > 1 ? header_.line : line_);
            next.text = next.block.text();
            return more;
        };
        const auto prepare = [&](work& next) {
            try {
                next.parsed = parse(next, 1, all, nullptr);
            } catch (const syntax_error&) { next.parsed = false; }
        };
        const auto deliver = [&](work& next) {
            if (!next.parsed) { parse(next, line_, all, &items_); }
            const std::uint64_t before = std::exchange(count_, count_ + next.size);
            balance_ += next.balance;
            loops_ += next.loops;
            sink({next.edges.data(), next.size});
            const std::uint64_t first_line = std::exchange(line_, line_ + next.lines);
            if (before <= header_.edges && count_ > header_.edges) {
                parse(next, first_line, header_.edges - before, nullptr);
                first_surplus_line_ = first_line + next.lines - 1;
            }
            if (count_ > 2 * header_.edges) { check_count(); }
        };
        run_in_order<work>(enough == all ? threads : 1, fetch, prepare, deliver);
    }

    /// Stops at the edge after `most`. Item lines go to `items`; where that is null it returns false if it saw one.
    bool parse(work& next, std::uint64_t line, std::uint64_t most, item_lines* items) const {
        scanner in(next.text, front_.options(), line);
        next.edges.resize((std::max)(next.edges.size(), next.text.size() / 4 + 32));
        bool only_edges = true;
        std::size_t size = 0;
        do {
            if (most == all) {
                const auto out = std::span(next.edges).subspan(size);
                size += header_.tagged() ? read_plain_edges<true>(in, header_.items, 1, out)
                                         : read_plain_edges<false>(in, header_.items, 1, out);
            }
            if (!in.next_token("cC")) { break; }
            if (item_lines::takes(header_, in.peek())) {
                only_edges = false;
                if (items != nullptr) { items->read(in); }
                continue;
            }
            if (header_.tagged()) {
                if (!is_keyword(in.peek_word(), "e")) { in.fail("a line that opens with 'e', 'n' or 'c'"); }
                in.word();
            }
            const std::uint32_t u = in.index(header_.an_item(), header_.items);
            next.edges[size++] = {u, in.index(header_.an_item(), header_.items)};
            in.finish_line();
        } while (size <= most && in.next_line());
        next.size = size;
        next.lines = in.line() - line + 1;
        std::uint64_t balance = 0;
        std::uint64_t loops = 0;
        for (std::size_t k = 0; streaming_ && k < size; ++k) {
            balance += direction_balance(next.edges[k]);
            loops += next.edges[k][0] == next.edges[k][1] ? 1U : 0U;
        }
        next.balance = balance;
        next.loops = loops;
        return only_edges;
    }

    /// Some DIMACS files count each edge at both its ends and list it once. One edge of two says too little for that.
    [[nodiscard]] bool counts_twice() const {
        return header_.format == io::format::dimacs && count_ > 1 && 2 * count_ == header_.edges;
    }

    void note_count(std::vector<std::string>& notes) const {
        if (!counts_twice()) { return; }
        notes.push_back(join({"the header is taken to count each of the ", std::to_string(count_), " edges twice"}));
    }

    /// The header may count once what the file lists in both directions.
    void check_count() const {
        const std::uint64_t claimed = header_.edges;
        if (count_ == claimed || counts_twice()) { return; }
        if (count_ > claimed && balance_ == 0 && (count_ == 2 * claimed || count_ + loops_ == 2 * claimed)) { return; }
        const std::string expected = join({"the ", std::to_string(claimed), " edges of the header"});
        if (count_ < claimed) {
            last_line().fail(expected, join({"the end of the file after ", std::to_string(count_)}));
        }
        throw syntax_error(front_.options(), first_surplus_line_, expected_found(expected, "more"));
    }

    text_input& input_;
    problem_line header_;
    item_lines items_;
    scanner front_;
    std::uint64_t line_;  // where the next block starts
    std::vector<io::edge> held_;
    std::uint64_t count_ = 0;
    std::uint64_t balance_ = 0;
    std::uint64_t loops_ = 0;
    std::uint64_t first_surplus_line_ = 0;
    bool front_taken_ = false;
    bool streaming_ = false;
};
}  // namespace dualcover::detail
