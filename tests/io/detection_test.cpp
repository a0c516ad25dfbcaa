#include "layouts.hpp"
#include "mutation.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace io_test {
namespace {
std::string notes_about(const std::string& text, const io::read_options& options = {}) {
    return notes_of(parse(text, options));
}

/// A path over the labels, a line an edge.
std::string path_over(const std::vector<int>& labels) {
    std::string text;
    for (std::size_t k = 1; k < labels.size(); ++k) { text += line_of({labels[k - 1], labels[k]}); }
    return text;
}
}  // namespace

TEST_CASE("a random problem in any layout comes back as itself, or is refused", "[detection]") {
    constexpr int rounds = 60;
    std::mt19937 random(10);
    for (const layout& next : all_layouts()) {
        int refused = 0;
        for (int round = 0; round < rounds; ++round) {
            const sample made = next.make(random);
            CAPTURE(next.name, made.text);
            io::read_options options = options_for(next.format);
            if (refusal(made.text, options) == "accepted") {
                REQUIRE(summary(made.text, options) == summary(made.problem));
                continue;
            }
            ++refused;
            REQUIRE_THAT(refusal(made.text, options), mentions("--format"));
            options.format = next.format;
            if (!made.has_small_counts) { REQUIRE(summary(made.text, options) == summary(made.problem)); }
        }
        CAPTURE(next.name);
        CHECK(100 * refused <= next.most_refused_percent * rounds);
    }
}

TEST_CASE("a knapsack is never a vertex cover", "[detection]") {
    const std::string items = "68 53\n5 19\n89 37\n15 23\n63 46\n88 9\n40 41\n57 54\n";
    const std::string expected = "kpcg cost 68 5 89 15 63 88 40 57 weight 53 19 37 23 46 9 41 54 demand 190";
    for (const std::string& text :
         {"190 8\n" + items, "190\n8\n" + items, "8\n" + items + "190\n", "# mine\n8 190\n" + items}) {
        CHECK(summary(text) == expected);
    }
    CHECK_THAT(notes_about("190 8\n" + items), mentions("the capacity, the number of items"));
    CHECK_THAT(refusal("7 190\n" + items), mentions("input:9: expected the end of the file after the 7 items"));
    CHECK_THAT(refusal("190 9\n" + items), mentions("--format edges"));
    CHECK_THAT(refusal("3,50\n60,10\n100,20\n120,30\n"), mentions("--format knapsack"));
    CHECK_THAT(refusal("5 100\n30,20\n40,25\n"), mentions("input:1:"));
    CHECK_THAT(refusal("weights,values\n53,68\n19,5\n"), mentions("give --capacity") && mentions("--demand"));
    CHECK_THAT(refusal("# weight value\n53 68\n19 5\n"), mentions("give --capacity"));
    // Small ones from textbooks, whose numbers could nearly be labels.
    for (const char* text : {"4 7\n1 1\n4 3\n5 4\n7 5\n", "4 5\n3 2\n4 3\n5 4\n6 5\n", "4 8\n1 2\n2 3\n5 4\n6 5\n",
                             "3 50\n60 10\n100 20\n120 30\n"}) {
        CHECK(parse(text).format == io::format::knapsack);
    }
}

TEST_CASE("counts above a graph are no edge, and the graph is no knapsack", "[detection]") {
    const std::string sparse = path_over({700, 31, 5200, 88, 410});
    CHECK(parse("5 4\n" + sparse).edges.size() == 4);
    CHECK(parse("5\n4\n" + sparse).edges.size() == 4);
    CHECK(parse("3 2\nanna bert\nbert carl\n").items() == 3);
    CHECK(parse("3 2\n1 2\n2 1\n2 3\n3 2\n").edges.size() == 4);
    CHECK(parse("4 3\n1 2 0.5\n2 3 7\n3 4 1\n").edges.size() == 3);
    CHECK(parse("5\n" + sparse).edges.size() == 4);
    CHECK_THAT(refusal("50\n" + sparse), mentions("--format"));
    const std::string ring = "5\n5\n" + path_over({0, 1, 2, 3, 4, 0});
    CHECK_THAT(refusal(ring), mentions("--format knapsack") && mentions("--format edges"));
    CHECK(summary(ring, {.format = io::format::edges}) == "vertex_cover cost 1 1 1 1 1 edges 0-1 1-2 2-3 3-4 4-0");
    CHECK(refusal("5\n7\n" + sparse, {.format = io::format::edges}) ==
          "input:1: expected the 7 edges of the header, found 4");
    CHECK(refusal("3\n4\n" + sparse, {.format = io::format::edges}) ==
          "input:1: expected the 3 vertices of the header, found 5");
}

TEST_CASE("Matrix Market without its banner is no knapsack with conflicts", "[detection]") {
    const std::string text = "4 4 8\n2 1\n3 1\n4 1\n3 2\n1 2\n1 3\n1 4\n2 3\n";
    CHECK(parse(text).format == io::format::mtx);
    CHECK(parse(text, {.format = io::format::kpcg}).kind == io::problem_kind::kpcg);
    CHECK(parse("% 4 4 3\n1 2\n2 3\n3 4\n", {.name = "road.mtx"}).format == io::format::edges);
}

TEST_CASE("a doubtful first edge and two unrelated columns are noted", "[detection]") {
    CHECK_THAT(notes_about("person,friend\nanna,bert\nbert,carl\n"),
               mentions("line 1 ('person', 'friend') is read as an edge"));
    CHECK_THAT(notes_about("0,1\n5,6\n6,7\n"), mentions("line 1 ('0', '1') is read as an edge"));
    CHECK_THAT(notes_about("0,1\nanna,bert\nbert,carl\n"), mentions("line 1 is read as a header"));
    CHECK_THAT(notes_about("test,line\nlogin,a:3\nlogin,a:9\nsearch,a:9\n"), mentions("--format pairs"));
    CHECK_THAT(notes_about("a b\n#c d\nb e\n"), mentions("line 2 is read as a comment"));
    CHECK(notes_about("anna,bert\nbert,carl\n").empty());
    CHECK(notes_about("0 1\n1 2\n").empty());
    CHECK_THAT(notes_about("x,y\n53,68\n19,5\n37,89\n23,15\n"), mentions("give --capacity"));
}

TEST_CASE("edge lists as NetworkX and pandas write them", "[detection]") {
    const std::string path = "vertex_cover cost 1 1 1 1 edges 0-1 1-2 2-3";
    const std::vector<std::string> samples = seeds_of("../../io/edge_samples");
    CHECK(samples.size() == 10);
    for (const std::string& text : samples) {
        CAPTURE(text);
        CHECK(summary(text) == path);
    }
    CHECK_THAT(notes_about("1 2 0.5\n2 3 4\n3 4 1\n"), mentions("such as its weight, is passed over"));
    CHECK(summary("My network\n\nId,Target,Source,Type\n0,a,b,x\n1,b,c,x\n2,c,d,x\n") == path);
    CHECK(summary("1 2 1 99\n2 3 1 98\n3 4 2 97\n", {.name = "konect.edges"}) == path);
    CHECK(refusal("a b\nb c 4\n", {.format = io::format::edges}) ==
          "input:2: expected the end of the line after two vertices, found '4'");
    CHECK_THAT(refusal("New York Boston\nNew Haven Boston\nBoston Salem\n", {.format = io::format::edges}),
               mentions("input:"));
}

TEST_CASE("three columns are edges only if they cannot well be anything else", "[detection]") {
    CHECK_THAT(refusal("1 2 3\n2 4 5\n3 4 6\n1 5 6\n"), mentions("--format sets") && mentions("--format edges"));
    CHECK_THAT(refusal("site,town,distance\nA,x,3\nA,y,5\nB,y,1\n"), mentions("--format pairs"));
    CHECK(parse("one,other,distance\nA,B,3\nB,C,5\n").edges.size() == 2);
    CHECK_THAT(refusal("a,x,4\na,y,4\nb,y,2\n"), mentions("--format pairs"));
    CHECK_THAT(refusal("tent,70,10\nstove,41,6\nrope,33,2\n"), mentions("--format table"));
}

TEST_CASE("where nothing fits, the message says what the file looks like", "[detection]") {
    CHECK(refusal("1 5 9 12\n2 5\n7 9 12 30 31\n4\n") ==
          "input:1: expected one of the known layouts, found a line of 4 numbers above 3 lines of 1 to 5; try --format "
          "sets");
    CHECK_THAT(refusal("a,b,c,d\ne,f\ng\n"),
               mentions("a line of 4 cells above 2 lines of 1 to 2; try --format sets, pairs"));
    CHECK_THAT(refusal("<?xml version=\"1.0\"?>\n<graphml>\n"), mentions("found XML"));
    CHECK_THAT(refusal("graph [\n  node [\n"), mentions("found GML"));
    CHECK_THAT(refusal(std::string("PK\x03\x04\x14\0", 6)), mentions("save a spreadsheet as CSV"));
    CHECK_THAT(refusal("weights: 3 4\nvalues: 5 6\n"), mentions("look like columns"));
    CHECK_THAT(refusal("{\"source\": [1, 2], \"target\": [2, 3]}"), mentions("look like columns"));
    CHECK_THAT(refusal("min: 2 a + 2 b;\na + b >= 1;\n"), mentions("lp_solve"));
}
}  // namespace io_test
