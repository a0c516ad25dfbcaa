#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <dualcover/io/text/edge_lines.hpp>
#include <vector>

namespace dualcover::detail {
class metis_reader {
public:
    /// With `skip_empty_lines`, an empty line is spacing instead of a vertex without neighbours.
    metis_reader(scanner in, bool skip_empty_lines) : in_(in), skip_empty_lines_(skip_empty_lines) {
        in_.next_token("%");
        vertices_ = in_.item_count("a number of vertices");
        edges_ = in_.nonzero_count("a number of edges");
        const std::uint64_t flags = in_.line_ended() ? 0 : in_.integer("flags", 0, 111);
        if (flags % 10 > 1 || flags / 10 % 10 > 1) { in_.fail("flags of zeros and ones", std::to_string(flags)); }
        has_sizes_ = flags >= 100;
        has_weights_ = flags / 10 % 10 == 1;
        has_edge_weights_ = flags % 10 == 1;
        if (!in_.line_ended()) {
            in_.integer("a number of weights per vertex", has_weights_ ? 1 : 0, has_weights_ ? 1 : 0);
        }
        in_.finish_line();
        skip_empty_lines_ = skip_empty_lines_ || has_sizes_ || has_weights_;
    }

    [[nodiscard]] io::instance read() {
        const scanner body = in_;
        file_.edges.reserve(in_.plausible(edges_, 4));
        read_lines([&](std::uint32_t u, std::uint32_t v) {
            balance_ += direction_balance({u, v});
            if (u < v) { file_.edges.push_back({u, v}); }
        });
        if (balance_ != 0) { fail_on_one_sided_edge(body); }
        if (file_.edges.size() != edges_) {
            const std::string expected = join({"the ", std::to_string(edges_), " edges of the header"});
            in_.fail(expected, std::to_string(file_.edges.size()));
        }
        if (has_sizes_) { file_.notes.emplace_back("the sizes of the vertices are passed over"); }
        if (has_edge_weights_) { file_.notes.emplace_back("the weights of the edges are passed over"); }
        return std::move(file_);
    }

private:
    template <class Visit>
    void read_lines(Visit visit) {
        for (std::uint32_t vertex = 0; vertex < vertices_; ++vertex) {
            while (in_.next_line() && in_.peek() == '%') {}
            // A last vertex without neighbours leaves no trace in a file that lacks its final line feed.
            const bool may_be_unseen = vertex + 1 == vertices_ && !skip_empty_lines_;
            if (skip_empty_lines_ || (in_.done() && !may_be_unseen)) {
                in_.require_more(vertex, vertices_, "vertices", "%");
            }
            if (has_sizes_) { in_.nonnegative("a vertex size"); }
            file_.cost.push_back(has_weights_ ? in_.number("a vertex weight") : 1);
            while (!in_.line_ended()) {
                const std::uint32_t neighbour = in_.index("a neighbour", vertices_);
                if (neighbour == vertex) { in_.fail("a neighbour", "the vertex itself"); }
                if (has_edge_weights_) { in_.number("an edge weight"); }
                visit(vertex, neighbour);
            }
        }
        in_.finish_input(vertices_, "vertices", "%");
    }

    [[noreturn]] void fail_on_one_sided_edge(const scanner& body) {
        std::vector<io::edge> arcs;
        in_ = body;
        read_lines([&](std::uint32_t u, std::uint32_t v) { arcs.push_back({u, v}); });
        std::sort(arcs.begin(), arcs.end());
        const auto count = [&](io::edge arc) {
            const auto [begin, end] = std::equal_range(arcs.begin(), arcs.end(), arc);
            return end - begin;
        };
        in_ = body;
        read_lines([&](std::uint32_t u, std::uint32_t v) {
            if (count({u, v}) <= count({v, u})) { return; }
            in_.fail(join({"the edge ", std::to_string(u + 1), " ", std::to_string(v + 1), " at both its ends"}),
                     join({"it missing from the line of vertex ", std::to_string(v + 1)}));
        });
        in_.fail("each edge at both its ends", "one at one end only");
    }

    scanner in_;
    bool skip_empty_lines_;
    std::uint32_t vertices_ = 0;
    std::uint64_t edges_ = 0;
    std::uint64_t balance_ = 0;
    bool has_sizes_ = false;
    bool has_weights_ = false;
    bool has_edge_weights_ = false;
    io::instance file_{.format = io::format::metis, .kind = io::problem_kind::vertex_cover};
};

/// Each edge must stand at both its ends, so a file that is only spaced out with empty lines cannot be misread.
[[nodiscard]] inline io::instance read_metis(scanner in) {
    return read_either([&] { return metis_reader(in, false).read(); }, [&] { return metis_reader(in, true).read(); });
}
}  // namespace dualcover::detail
