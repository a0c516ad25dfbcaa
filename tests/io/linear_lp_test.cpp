#include "linear_support.hpp"
#include "support/catch.hpp"

namespace io_test {
namespace {
const char* const path_cost = "Minimize\n cost: 3 a + 9 b + 4 c";
std::string path_model(const std::string& second_row = "r2: b + c >= 1") {
    return lp_model(path_cost, "r1: a + b >= 1\n" + second_row);
}
}  // namespace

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

    CHECK(refusal("min a\nst\na + b >= 1\nbin\na\n") ==
          "input:5: expected a further section or End, found the end of the file");
    CHECK_THAT(refusal(lp_model("min 1,5 a", "a >= 1")), mentions("input:1: expected a number, found '1,5'"));
    CHECK(refusal(lp_model("min a + [ a ^ 2 ] / 2", "a >= 1")) == "input:1: expected a linear term, found '['");
    CHECK_THAT(refusal(lp_model("min a", "a >= 1 + b")), mentions("input:3: expected the end of the row"));
}

TEST_CASE("LP comments come in every style, and swallow no row", "[linear]") {
    const io::read_options as_lp{.format = io::format::lp};
    for (const std::string comment : {"\\* two\nlines *\\\n", "/* two\nlines */", "// one\n", "\\* never closed\n"}) {
        CHECK(best_value(comment + path_model(), as_lp) == "7");
        CHECK(best_value(path_model(comment + "r2: b + c >= 1\n\\* later *\\"), as_lp) == "7");
    }
    CHECK(best_value("\\* two\nlines *\\\n" + path_model()) == "7");
    CHECK(best_value("# made by a script\n" + path_model()) == "7");
    CHECK(best_value(path_model("\\*****\nr2: b + c >= 1\n\\*****\\")) == "7");
    CHECK(best_value(path_model("r2: b + c >= 1;")) == "7");
    CHECK(notes_on(path_model("\\* off *\\ r2: b + c >= 1")) ==
          "line 5: 'r2: b + c >= 1' is not read, as a comment runs to the end of its line");
    CHECK_THAT(refusal(path_model("\\* a\nb *\\ r2: b + c >= x")), mentions("input:6: expected a number"));
    CHECK_THAT(refusal(path_model("/* open")), mentions("input:5: expected '*/'"));
}

TEST_CASE("lazy constraints bind, and user cuts do not", "[linear]") {
    CHECK(best_value(path_model("Lazy Constraints\n r2: b + c >= 1")) == "7");
    const std::string cuts = path_model("r2: b + c >= 1\nUser Cuts\n u: a - c + b >= 0");
    CHECK(summary(cuts) == summary(path_model()));
    CHECK(notes_on(cuts) == "line 6: 'User Cuts' are left out, as they may exclude no solution");
    CHECK_THAT(refusal(path_model("General Constraints\n g: a = AND ( b , c )")), mentions("linear constraints"));
}

TEST_CASE("an LP file may lack End or go on after it, with a note", "[linear]") {
    const std::string no_end = with_replaced(path_model(), "end\n", "");
    CHECK(best_value(no_end) == "7");
    CHECK_THAT(notes_on(no_end), mentions("'End' is missing"));
    CHECK_THAT(refusal(no_end + "bounds\na = 0\n"), mentions("expected a further section or End"));
    CHECK(notes_on(path_model() + "\\ fine\nthe author's remarks\n") ==
          "line 10: 'the author's remarks' follows End and is not read");
    CHECK_THAT(refusal(path_model("end + c >= 1")), mentions("input:5: expected nothing after End"));
}

TEST_CASE("lp_solve's format is refused by name", "[linear]") {
    const std::string triangle = "min: 2 a + 2 b + 2 c;\na + b >= 1;\nb + c >= 1;\na + c >= 1;\n";
    CHECK_THAT(refusal(triangle), mentions("lp_solve"));
    CHECK_THAT(refusal(triangle, {.format = io::format::lp}), mentions("lp_solve"));
    CHECK(best_value(triangle, {.format = io::format::opb}) == "4");
    CHECK(best_value(triangle, {.name = "triangle.opb"}) == "4");
    CHECK_THAT(refusal("min: +2 x1 +2 x2;\n+x1 +x2 >= 1;\n"), mentions("lp_solve"));
    CHECK_THAT(refusal("min: +2 x1;\n+3 x1 >= 1;\n", {.name = "model.lp"}), mentions("lp_solve"));
    for (const std::string rest : {"c1: +3 x1 >= 1;", "int x1;", "/* none */"}) {
        CHECK_THAT(refusal("min: +2 x1;\n" + rest, {.format = io::format::opb}), mentions("lp_solve"));
    }
}
}  // namespace io_test
