#include <dualcover/io/read.hpp>
#include <sstream>
#include "brute_force.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace io_test {
namespace {
const io::read_options dominating{.question = io::question::dominating_set};
const io::read_options independent{.question = io::question::independent_set};
const io::read_options hitting{.question = io::question::hitting_set};

std::string best_of(const std::string& text, const io::read_options& options = {}) {
    const io::instance file = parse(text, options);
    return std::string(io::problem_name(file)) + " " + optimum_of(file).value().to_string();
}
}  // namespace

TEST_CASE("a graph is asked for its dominating or independent set", "[questions]") {
    const std::string path = "a b\nb c\nc d\nd e\n";
    CHECK(best_of(path) == "vertex cover 2");
    CHECK(best_of(path, independent) == "independent set 3");
    CHECK(best_of("a b\nb c\nc a\n", dominating) == "dominating set 1");
    CHECK(parse(path, dominating).row_names[4] == "e");
    CHECK(best_of("p ds 3 1\n1 2\n") == "dominating set 2");
    CHECK(best_of("p ds 4 2\n1 2\n2 3\n", independent) == "independent set 3");
    // Vertices 4 and 5 are in no edge, and count all the same.
    CHECK(best_of("5\n2\n1 2\n2 3\n", dominating) == "dominating set 3");
    CHECK(best_of("5\n2\n1 2\n2 3\n", independent) == "independent set 4");
    CHECK_THAT(notes_of(parse("1 3\n3 9\n9 4\n9 1\n1 4\n", dominating)), mentions("in no edge are left out"));
    CHECK(refusal("3 50\n60 10\n100 20\n120 30\n", dominating) ==
          "input: --dominating-set needs a graph, and this file states another problem: knapsack (knapsack); --format "
          "names another reading");
}

TEST_CASE("sets are asked for their hitting set", "[questions]") {
    const io::instance file = parse("a (3): x y\nb (4): y z\nc (1):\n", hitting);
    CHECK(summary(file) == "set_cover cost 1 1 1 rows {0 1} {1 2} {}");
    CHECK((file.item_name(1) == "y" && file.row_names[2] == "c"));
    CHECK_THAT(notes_of(file), mentions("the costs of the sets play no part"));
    CHECK(best_of("1 2 3\n3 4\n4 5 6\n9\n", hitting) == "hitting set 3");
    CHECK(best_of("1 2 3\n2 4 5\n3 4 6\n1 5 6\n", hitting) == "hitting set 2");
    CHECK(best_of("test,line\nt,1\nu,1\nu,2\n", hitting) == "hitting set 1");
    CHECK(best_of("p hs 2 1\n1 2\n", hitting) == "hitting set 1");
    CHECK_THAT(refusal("9 3\n1 2 3 7\n3 4\n4 5 6\n", hitting), mentions("input:1: this line may be a set"));
    CHECK_THAT(refusal("a,x\nb,x\n", hitting), mentions("--format pairs"));
    CHECK_THAT(refusal("p td 2 1\n1 2\n", hitting), mentions("--hitting-set needs a file of sets"));
}

TEST_CASE("a negative profit or cost only settles its item", "[questions]") {
    const std::string knapsack = "3 30\n6 17\n-4 1\n5 12\n";
    CHECK(best_of(knapsack) == "knapsack 11");
    CHECK(parse(knapsack).selected(std::vector{1, 1, 1}) == std::vector<std::uint32_t>{0, 2});
    const std::string graph = "p edge 4 2\nn 1 -4\nn 2 7\nn 3 2\nn 4 -0.5\ne 1 2\ne 2 3\n";
    CHECK(best_of(graph) == "vertex cover -2.5");
    CHECK(parse(graph).selected(std::vector{1, 0, 1, 0}) == std::vector<std::uint32_t>{0, 2, 3});
    CHECK(best_of(graph, independent) == "independent set 7");
    CHECK(parse(graph, independent).selected(std::vector{1, 0, 1, 0}) == std::vector<std::uint32_t>{1});
    CHECK(best_of(graph, dominating) == "dominating set -2.5");
    CHECK(best_of("2 3\n5 -1 4\n2 1 3\n2 2 3\n") == "set cover 3");
    CHECK(best_of("3 2 0\n5 -6 7\n2 3 4\n4 1 3\n6 6\n") == "packing 7");
}

TEST_CASE("DIMACS files with descriptor lines and doubled counts", "[formats]") {
    const std::string path = "vertex_cover cost 1 1 1 edges 0-1 1-2";
    CHECK(summary("p edge 3 2\nd 1 L2\nv 1 7\ne 1 2\nx MAXLENGTH 1\ne 2 3\n") == path);
    CHECK(summary("p edge 2 1\nv 2 7\ne 1 2\n") == "vertex_cover cost 1 7 edges 0-1");
    CHECK(summary("p edge 3 4\ne 1 2\ne 2 3\n") == path);
    CHECK_THAT(refusal("p td 3 4\n1 2\n2 3\n"), mentions("expected the 4 edges"));
}

TEST_CASE("a streamed graph answers the same question, and hands on its late notes", "[questions]") {
    std::istringstream text("p edge 3 4\nn 1 -1\nn 2 5\nn 3 2\ne 1 2\ne 2 3\n");
    io::reader reader(text, independent);
    REQUIRE(reader.can_stream());
    CHECK(summary(reader.read_without_edges()) == "vertex_cover cost 0 5 2 constant 7 negated flipped");
    std::size_t edges = 0;
    CHECK(reader.stream_edges([&](std::span<const io::edge> block) { edges += block.size(); }) ==
          std::vector<std::string>{"the header is taken to count each of the 2 edges twice"});
    CHECK(edges == 2);
    std::istringstream again(text.str());
    CHECK_FALSE(io::reader(again, dominating).can_stream());
}
}  // namespace io_test
