#include "reading.hpp"
#include "support/catch.hpp"

namespace io_test {
namespace {
std::string lp_model(const std::string& objective, const std::string& rows, const std::string& tail = "bin\na b c") {
    return objective + "\nst\n" + rows + "\n" + tail + "\nend\n";
}

/// Three integer columns with the costs 2, 3, 4 and the weights 1, 5, 6 in the row r.
std::string mps_model(const std::string& sense, const std::string& tail, const std::string& head = "") {
    return "NAME t\n" + head + "ROWS\n N obj\n " + sense +
           " r\n N spare\nCOLUMNS\n m 'MARKER' 'INTORG'\n a obj 2 r 1\n" +
           " b obj 3 r 5\n b spare -1\n c obj 4 r 6\n m 'MARKER' 'INTEND'\nRHS\n rhs r 7\n" + tail + "ENDATA\n";
}
}  // namespace

TEST_CASE("MPS follows its definition", "[linear]") {
    const std::string plain = "min_knapsack cost 2 3 4 weight 1 5 6 demand 7";
    CHECK(summary(mps_model("G", "")) == plain);
    CHECK(summary(mps_model("G", "BOUNDS\n UP a 1\n BV b\n UI c 1.5\n")) == plain);
    CHECK(summary(mps_model("G", " rhs obj -0.5\n")) == plain + " constant 0.5");
    CHECK(summary(mps_model("G", "RANGES\n rng r -5\n")) == plain);
    CHECK(summary(mps_model("E", "RANGES\n rng r 5\n")) == plain);
    CHECK(summary(mps_model("G", "BOUNDS\n FX bnd a 1\n")) ==
          "min_knapsack cost 0 3 4 weight 0 5 6 demand 6 constant 2");
    for (const char* head : {"OBJSENSE MAX\n", "OBJSENSE\n    MAXIMIZE\n"}) {
        CHECK(summary(mps_model("L", "", head)) == "kpcg cost 2 3 4 weight 1 5 6 demand 7");
    }
    const io::instance fixed = parse(
        "NAME\nROWS\n N  the cost\n G  row one\nCOLUMNS\n    my item   the cost           1.5   row one              "
        "2\n"
        "RHS\n              row one              1\nBOUNDS\n BV           my item\nENDATA\n");
    CHECK(summary(fixed) == "vertex_cover cost 1.5 edges 0-0");
    CHECK((fixed.item_name(0) == "my item" && fixed.edge_names[0] == "row one"));

    CHECK(refusal(mps_model("E", "")) == "input:4: not a 0-1 covering program: row 'r' is an equality");
    CHECK_THAT(refusal(mps_model("G", "RANGES\n rng r 2\n")), mentions("row 'r' is limited from both sides"));
    CHECK(refusal(mps_model("G", "BOUNDS\n LO bnd b 0\n")) ==
          "input:9: not a 0-1 covering program: column 'b' is a general integer, as it may exceed 1");
    CHECK(refusal(mps_model("G", " rhs q 1\n")) == "input:15: expected a row of the ROWS section, found 'q'");
    CHECK(refusal(mps_model("G", " rhs r 1\n")) ==
          "input:15: expected one value for a row, found a second one for 'r'");
    CHECK_THAT(refusal(mps_model("G", "QUADOBJ\n a a 1\n")), mentions("found 'QUADOBJ'"));
    CHECK(refusal("NAME\nROWS\n N obj\n") == "input:3: expected ENDATA, found the end of the file");
}

TEST_CASE("LP follows its definition", "[linear]") {
    CHECK(summary(lp_model("MINIMIZE\n z: 2a + b - -3 c + 4 a + 7", "r:\n 2 a + 3 b\n + 8e0 c + 3 a => + 8 \\ x")) ==
          "min_knapsack cost 6 1 3 weight 5 3 8 demand 8 constant 7");
    CHECK(summary(lp_model("min a + b + c", "3e-09 a + 1e-09 b + 4e-09 c > 5e-09")) ==
          "min_knapsack cost 1 1 1 weight 0.000000003 0.000000001 0.000000004 demand 0.000000005");
    CHECK(summary(lp_model("min a + b", "1 <= a + b <= 2",
                           "bounds\n0 <= a <= 1\nb <= 1\n-inf <= b\nb >= 0\ngeneral\na b")) ==
          "vertex_cover cost 1 1 edges 0-1");
    CHECK(summary(lp_model("min a + b + 2 c", "a + b + 2 c >= 2", "bounds\nc = 0.5\nbin\na b")) ==
          "vertex_cover cost 1 1 0 edges 0-1 constant 1");
    CHECK(parse(lp_model("min x#1 + y(2,3)", "x#1 + y(2,3) >= 1", "binaries x#1 y(2,3)")).item_name(1) == "y(2,3)");

    CHECK(refusal("min a\nst\na >= 1\nbin\na\n") ==
          "input:5: expected a further section or End, found the end of the file");
    CHECK_THAT(refusal(lp_model("min 1,5 a", "a >= 1")), mentions("input:1: expected a number, found '1,5'"));
    CHECK(refusal(lp_model("min a + [ a ^ 2 ] / 2", "a >= 1")) == "input:1: expected a linear term, found '['");
    CHECK_THAT(refusal(lp_model("min a", "a >= 1 + b")), mentions("input:3: expected the end of the row"));
}

TEST_CASE("OPB follows its definition", "[linear]") {
    CHECK(summary("min: +2*x0 +1*x1;\n* x\n+1*x0\n+3*x1 >= +4;") == "min_knapsack cost 2 1 weight 1 3 demand 4");
    CHECK(summary("min: 1 x1 1 x2 ;\n-1 ~x1 -1 ~x2 >= -1 ;\n") == "vertex_cover cost 1 1 edges 0-1");
    CHECK(summary("+1 x1 +1 x2 >= 5000000001 ;\n") == "min_knapsack cost 0 0 weight 1 1 demand 5000000001");
    CHECK(summary("min: 5 x1 1 x2 ;\n+1 x1 = 1 ;\n") == "vertex_cover cost 0 1 constant 5");
    CHECK(refusal("* #variable= 2 #constraint= 2\nmin: +1 x1 ;\n+1 x1 >= 1 ;\n") ==
          "input:3: expected the 2 rows of the header, found 1");
    CHECK(refusal("min: +1 x1 ;\n+1 x1 >= 1") == "input:2: expected ';', found the end of the file");
    CHECK_THAT(refusal("min: +1 x1 ;\n+1 ~x1 x2 >= 1 ;\n"),
               mentions("input:2: not a 0-1 covering program: row 1 is not linear"));
}

TEST_CASE("a model with more names than fit the cache is read like a small one", "[linear]") {
    constexpr int size = 17000;
    std::string objective = "min:";
    std::string rows;
    for (int k = 1; k <= size; ++k) {
        objective += " +" + std::to_string(k) + " x" + std::to_string(k);
        rows += "+2 x" + std::to_string(k) + " +3 x" + std::to_string(k % size + 1) + " >= 3;\n";
    }
    const io::instance file = parse(objective + ";\n" + rows);
    REQUIRE(file.cost.size() == size);
    CHECK(file.indices.back() == 0);
    for (const io::format format : {io::format::lp, io::format::mps}) {
        const io::instance again = parse(written(file, format));
        CHECK((again.cost == file.cost && again.demand == file.demand && again.offsets == file.offsets));
        CHECK(again.indices[18000] == 9000);
    }
}

TEST_CASE("a model reaches the most special problem type", "[linear]") {
    const std::string cost = "min a + 2 b + 3 c";
    CHECK(summary(lp_model(cost, "-a - b <= -1\n5 b + 9 c >= 4\nc >= 1\na + c >= 0\na - b <= 1")) ==
          "vertex_cover cost 1 2 3 edges 2-2 0-1 1-2");
    CHECK(summary(lp_model(cost, "2 a + 3 b + 4 c >= 5\na + b >= 1")) ==
          "mkpfg cost 1 2 3 weight 2 3 4 demand 5 edges 0-1");
    CHECK(summary(lp_model(cost, "a + b + c >= 1\n7 a + 7 b + 8 c >= 7")) ==
          "set_cover cost 1 2 3 rows {0 1 2} {0 1 2}");
    CHECK(summary(lp_model(cost, "a + b + c >= 2\n7 a + 7 b + 8 c >= 7")) ==
          "set_cover cost 1 2 3 demand 2 1 rows {0 1 2} {0 1 2}");
    CHECK(summary(lp_model(cost, "a + b + c >= 2\n2 a + b >= 2")) ==
          "cip cost 1 2 3 weight 1 1 1 2 1 demand 2 2 rows {0 1 2} {0 1}");
    CHECK(summary(lp_model("max - a - 2 b", "a + b >= 1")) == "vertex_cover cost 1 2 0 edges 0-1 negated");

    const std::string profit = "max a + 2 b + 3 c";
    CHECK(summary(lp_model(profit, "2 a + 3 b + 4 c <= 5\na + b <= 1")) ==
          "kpcg cost 1 2 3 weight 2 3 4 demand 5 edges 0-1");
    CHECK(summary(lp_model(profit, "a + b <= 1")) == "vertex_cover cost 1 2 3 edges 0-1 constant 6 negated flipped");
    CHECK(summary(lp_model(profit, "2 a + 3 b + 4 c <= 5\n3 a + b + c <= 2")) ==
          "cip cost 1 2 3 weight 2 3 4 3 1 1 demand 4 3 rows {0 1 2} {0 1 2} constant 6 negated flipped");
    CHECK(summary(lp_model(profit, "a + b <= 1"), {.keep_rows = true}) ==
          "packing cost 1 2 3 weight 1 1 demand 1 rows {0 1}");
}

TEST_CASE("what is not covering is refused by name", "[linear]") {
    CHECK(refusal(lp_model("min a + b", "a + b >= 1\nlink: a - b >= 0")) ==
          "input:4: not a 0-1 covering program: row 'link' has mixed signs, at 'a' and 'b'");
    CHECK_THAT(refusal(lp_model("min a + b", "a + b >= 1\na + b <= 1")), mentions("row 2 is a packing row"));
    CHECK_THAT(refusal(lp_model("max a + b", "need: a + b >= 1")), mentions("row 'need' is a covering row"));
    CHECK_THAT(refusal(lp_model("min a - b", "a + b >= 1")), mentions("column 'b' has the objective coefficient -1"));
    CHECK_THAT(refusal(lp_model("min a + d", "a + d >= 1")), mentions("column 'd' is continuous"));
    CHECK_THAT(refusal(lp_model("min a", "a >= 1", "gen\na")), mentions("column 'a' is a general integer"));
}
}  // namespace io_test
