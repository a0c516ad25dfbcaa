#include "reading.hpp"
#include "support/catch.hpp"

namespace io_test {
using enum io::format;

TEST_CASE("files under a p line", "[formats]") {
    CHECK(summary("c x\np mkpfg 2 1 6\nn 2 3 0\ne 1 2\nn 1 0 2.5\n") ==
          "mkpfg cost 0 3 weight 2.5 0 demand 6 edges 0-1");
    CHECK(summary("p col 3 3\nn 2 7\ne 1 1\nc x\ne 1 1\ne 3 2\n") == "vertex_cover cost 1 7 1 edges 0-0 0-0 2-1");
    CHECK(summary("p edges 3 2\ne 1 2\ne 2 3\ne 2 1\ne 3 2\n") == "vertex_cover cost 1 1 1 edges 0-1 1-2 1-0 2-1");
    CHECK(summary("p td 3 1\n1 3\n") == "vertex_cover cost 1 1 1 edges 0-2");
    CHECK(summary("p hs 3 2\n3 1 \nc x\n2\n") == "set_cover cost 1 1 1 rows {2 0} {1}");
    CHECK(summary("p ds 3 1\n1 3\n") == "set_cover cost 1 1 1 rows {0 2} {1} {2 0}");
    CHECK(summary(std::string(200'000, 'c') + "\nc\np td 2 1\n1 2\n") == "vertex_cover cost 1 1 edges 0-1");

    CHECK(refusal("p edge 3 2\ne 1 2\n") ==
          "input:2: expected the 2 edges of the header, found the end of the file after 1");
    CHECK(refusal("p edge 3 1\ne 1 2\ne 1 3\n") == "input:3: expected the 1 edges of the header, found more");
    CHECK(refusal("p edge 3 1\ne 1 4\n") == "input:2: expected a vertex from 1 to 3, found '4'");
    CHECK(refusal("p edge 3 1\ne 0 1\n") == "input:2: expected a vertex from 1 to 3, found '0'");
    CHECK(refusal("p edge 3 1\ne 1\n") == "input:2: expected a vertex, found the end of the line");
    CHECK(refusal("p edge 3 1\ne 1 2 5\n") == "input:2: expected the end of the line, found '5'");
    CHECK(refusal("p mkpfg 1 0 1\nn 1 2 -2\n") == "input:2: expected a weight of at least 0, found '-2'");
    CHECK(refusal("p edge 3 0\nn 1 nan\n") == "input:2: expected a weight, found 'nan'");
    CHECK(refusal("p edge 3 0\nn 1 2\nn 1 3\n") ==
          "input:3: expected one 'n' line for a vertex, found a second one for 1");
    CHECK(refusal("p mkpfg 2 0 1\nn 1 2 3\n") == "input:2: expected an 'n' line for each of the 2 items, found 1");
    CHECK_THAT(refusal("p mkpfg 1 0 1\nn 1 2,5 3\n"),
               mentions("input:2: expected a cost, found '2,5' (write decimals with a point"));
    CHECK_THAT(refusal("p cnf 3 1\n1 2 0\n"), mentions("after 'p', found 'cnf'"));
    CHECK(refusal("p edge 3 1\n\x1b[2J\n") ==
          "input:2: expected a line that opens with 'e', 'n' or 'c', found '\\x1b[2J'");
}

TEST_CASE("set covers of bare integers", "[formats]") {
    CHECK(summary("2 3\n5 1\n4 2\n1 3 2 2 3\n") == "set_cover cost 5 1 4 rows {0 2} {1 2}");
    CHECK(summary("2 3\n5 1 1\n1 1 2\n4 2 1 2\n") == "set_cover cost 5 1 4 rows {0 2} {1 2}");
    CHECK(summary("5 2\n1 2 3\n5 3 4\n") == "set_cover cost 1 1 1 1 1 rows {0 1 2} {4 2 3}");
    CHECK(refusal("4 2\n7 8\n1 1\n2 3 4\n", {.name = "sets.scp"}) ==
          "sets.scp:4: expected a column from 1 to 2, found '3'");
    CHECK_THAT(refusal("3 3\n7 8 9\n2 1 2\n1 3\n"),
               mentions("input:4: expected 3 rows, found the end of the file after 2 (read as scp"));
}

TEST_CASE("two readings that differ are left to the user, or to the extension", "[formats]") {
    const std::string text = "1 1\n7 1 1\n";
    CHECK(summary(text) == "set_cover cost 7 rows {0}");  // scp and rail agree
    const std::string twofold = "2 2\n3 1 1\n2 1 2\n";
    CHECK(refusal(twofold) ==
          "input: the file is valid both as rail (set cover) and as scp (set cover), and the two differ; choose with "
          "--format rail or --format scp");
    CHECK(summary(twofold, {.name = "a.rail.gz"}) == "set_cover cost 3 2 rows {0} {1}");
    CHECK(summary(twofold, {.format = scp}) == "set_cover cost 3 1 rows {1} {1}");
}

TEST_CASE("knapsacks in four layouts, with and without conflicts", "[formats]") {
    const std::string expected = "kpcg cost 6 4 weight 7 5 demand 10";
    const std::string named =
        "a\nn 1\nc 3\nz 0\ntime 0.00\n1,2,9,0\n-----\n\nb\nn 2\nc 10\nz 6\ntime 0.00\n1,6,7,1\n2,4,5,0\n-----";
    for (const char* text : {"2 10\n6 7\n4 5\n1 0\n", "\n2\n10\n\n6 7\n4 5\n", "2\n0 6 7\n1 4 5\n10\n"}) {
        CHECK(summary(text) == expected);
    }
    CHECK(parse("2\n0 6 7\n1 4 5\n10\n").item_name(1) == "1");
    CHECK(summary(named, {.instance = 2}) == expected);
    CHECK(parse(named).notes == std::vector<std::string>{"the file holds 2 instances, and this is instance 1"});
    CHECK(refusal(named, {.instance = 3}) == "input:16: expected instance 3, found only 2");
    CHECK(refusal("2 10\n6 7\n4 5\n", {.instance = 2}) == "input:1: expected instance 2, found only 1");
    CHECK_THAT(refusal("5 100\n6 7\n4 5\n3 9\n"),
               mentions("input:4: expected 5 items, found the end of the file after 3"));

    const std::string ampl =
        "param n := 2;\nparam c := 10\nparam : V : p w :=\n0\t6\t7\n1\t4\t5\n;\n\nset E :=\n0\t1\n";
    CHECK(summary(ampl + ";\n") == expected + " edges 0-1");
    CHECK(refusal(ampl) == "input:9: expected ';', found the end of the file");
    CHECK(summary("2 1 10\n\n6 4\n7 5\n1 2\n") == expected + " edges 0-1");
    CHECK(refusal("2 2 10\n6 4\n7 5\n1 2\n", {.format = kpcg}) ==
          "input:4: expected the 2 edges of the header, found 1");
}

TEST_CASE("METIS graphs", "[formats]") {
    CHECK(summary("% x\n4 1\n3\n\n1\n\n") == "vertex_cover cost 1 1 1 1 edges 0-2");
    CHECK(summary("2 1 010\n5 2\n7 1\n") == "vertex_cover cost 5 7 edges 0-1");
    CHECK(summary("2 1 111 1\n9 5 2 30\n9 7 1 30\n") == "vertex_cover cost 5 7 edges 0-1");
    CHECK(summary("2 1 1\n2 30\n1 30\n") == "vertex_cover cost 1 1 edges 0-1");
    CHECK(refusal("3 2\n2\n1 3\n\n", {.format = metis}) ==
          "input:3: expected the edge 2 3 at both its ends, found it missing from the line of vertex 3");
    CHECK(refusal("2 2\n2\n1\n", {.format = metis}) == "input:3: expected the 2 edges of the header, found 1");
    CHECK_THAT(refusal("2 1 10 2\n5 6 2\n7 8 1\n", {.format = metis}), mentions("weights per vertex of 1, found '2'"));
}

TEST_CASE("edge lists as people save them", "[formats]") {
    const std::string expected = "vertex_cover cost 1 1 1 edges 1-0 0-2";
    for (const char* text :
         {"# x\n70 13\n13 5000000000\n", "70,13\n13, 99\n", "from;to\n70;13;\n;\n13;99.0\n",
          "\"70\",\"13\"\n'13','99'\n", "sep=;\n70;13\n13;99", "first node,second node\n70,13\n13,99 # x\n"}) {
        CHECK(summary(text) == expected);
        CHECK(parse(text).item_name(1) == "70");
    }
    const io::instance named = parse("Source,Target\n\"a, \"\"b\"\"\",New York\nNew York,c\n");
    CHECK(summary(named) == "vertex_cover cost 1 1 1 edges 0-1 1-2");
    CHECK(named.item_name(0) == "a, \"b\"");
    CHECK(named.notes == std::vector<std::string>{"line 1 is read as a header, not as an edge"});
    CHECK(parse("u v\nw x\n").items() == 4);
    CHECK(parse("source target\ntarget sink\n").items() == 3);
    CHECK(parse("max anna\nanna carl\n").items() == 3);

    CHECK_THAT(refusal("1,5 2\n"), mentions("input:1: expected one vertex, found '5 2'"));
    CHECK_THAT(refusal("7;8\n8;4.000\n"), mentions("input:2: expected one vertex, found '4.000'"));
    CHECK_THAT(refusal("7 8\n8 9\n9 n/a\n"), mentions("input:3: expected a number like most vertices, found 'n/a'"));
    CHECK(parse("7 8\n8 9\n9 n/a\n", {.format = edges}).items() == 4);
    CHECK_THAT(refusal("7 8\n8 9\n9\n"), mentions("input:3: expected two vertices, found one"));
}

TEST_CASE("a first line of counts is not taken for an edge", "[formats]") {
    CHECK(parse("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n").edges.size() == 5);
    CHECK_THAT(refusal("4 3\n1 2\n2 3\n3 4\n"), mentions("input:1: this line may be an edge or the counts"));
    CHECK(parse("4 3\n1 2\n2 3\n3 4\n", {.format = edges}).edges.size() == 4);
}
}  // namespace io_test
