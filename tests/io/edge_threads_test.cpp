#include <dualcover/io/formats/edge_file.hpp>
#include <random>
#include <sstream>
#include "support/catch.hpp"

namespace {
namespace io = dualcover::io;
namespace detail = dualcover::detail;

/// The lines of a DIMACS file of several blocks, a few of them in forms that the fast parser leaves to the general one.
struct large_graph {
    std::vector<io::edge> edges;
    std::vector<std::string> lines{"p edge 99999 40000"};

    large_graph() {
        std::mt19937 random(4);
        while (edges.size() < 40'000) {
            const auto end = [&] { return static_cast<std::uint32_t>(random() % 99'999 >> random() % 16); };
            edges.push_back({end(), end()});
            const char* const gap = random() % 500 == 0 ? "  +" : " ";
            lines.push_back("e " + std::to_string(edges.back()[0] + 1) + gap + std::to_string(edges.back()[1] + 1));
            if (random() % 500 == 0) { lines.emplace_back(random() % 2 == 0 ? "c e 1 2" : ""); }
        }
    }

    [[nodiscard]] io::instance read(unsigned threads, bool streamed) const {
        std::stringstream stream;
        for (const std::string& line : lines) { stream << line << '\n'; }
        const io::read_options options{.threads = threads};
        detail::text_input input(stream, options);
        detail::scanner in(input, options);
        const detail::problem_line header(in, io::format::dimacs);
        detail::edge_file body(input, in, header);
        if (!streamed || !body.can_stream()) { return body.read_all(); }
        io::instance file = body.without_edges();
        body.stream(
            [&](std::span<const io::edge> block) { file.edges.insert(file.edges.end(), block.begin(), block.end()); });
        return file;
    }
};
}  // namespace

TEST_CASE("edges arrive in order and errors name their line, whatever the threads", "[threads]") {
    const unsigned threads = GENERATE(1U, 3U);
    const bool streamed = GENERATE(false, true);
    large_graph graph;
    if (streamed) {
        for (int vertex = 1; vertex <= 99'999; ++vertex) {
            graph.lines.push_back("n " + std::to_string(vertex) + " 2");
        }
        std::rotate(graph.lines.begin() + 1, graph.lines.end() - 99'999, graph.lines.end());
    }
    CHECK((graph.read(threads, streamed).edges == graph.edges));

    graph.lines.emplace_back("e 1 2");
    const std::size_t last = graph.lines.size();
    CHECK_THROWS_WITH(graph.read(threads, streamed),
                      "input:" + std::to_string(last) + ": expected the 40000 edges of the header, found more");

    graph.lines.back() = "n 7 5";
    if (streamed) {
        CHECK_THROWS_AS(graph.read(threads, streamed), io::late_weight);
    } else {
        CHECK(graph.read(threads, true).cost[6] == 5);
        CHECK(graph.read(threads, false).cost[6] == 5);
    }

    graph.lines[last - 20'001] = "e 1 100000";
    graph.lines[last - 5] = "e x";
    CHECK_THROWS_WITH(graph.read(threads, streamed),
                      "input:" + std::to_string(last - 20'000) + ": expected a vertex from 1 to 99999, found '100000'");
}
