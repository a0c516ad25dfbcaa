#include "linear_support.hpp"
#include "support/catch.hpp"

namespace io_test {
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

TEST_CASE("OPB may do without semicolons", "[linear]") {
    const std::string rows = "+1 x1 +1 x2 >= 1\n+1 x2 +1 x3 >= 1\n";
    const std::string header = "* #variable= 3 #constraint= 2\n";
    CHECK(best_value(header + "min: +3 x1 +9 x2 +4 x3\n" + rows) == "7");
    CHECK(best_value(header + "min: +3 x1\n+9 x2 +4 x3 ;\n" + rows) == "7");
    CHECK_THAT(refusal(header + "min: +3 x1\n+9 x2 +4 x3\n" + rows), mentions("input:3: expected '>='"));
    CHECK_THAT(refusal(header + "min: +3 x1 ;\n+1 x1 >= 1 +1 x2 >= 1 ;\n"), mentions("input:3: expected ';'"));
}

TEST_CASE("SCIP's scale and offset belong to an OPB file's objective", "[linear]") {
    const auto scaled = [](const std::string& scale, const std::string& offset, const std::string& model) {
        return "* SCIP STATISTICS\n*   Obj. scale       : " + scale + "\n*   Obj. offset      : " + offset + "\n" +
               model;
    };
    const std::string cover = "min: +30 x0 +90 x1 +45 x2;\n+1 x0 +1 x1 >= +1;\n+1 x1 +1 x2 >= +1;\n";
    const std::string packing = "min: -3 x0 -9 x1 -4 x2;\n-1 x0 -1 x1 >= -1;\n-1 x1 -1 x2 >= -1;\n";
    CHECK(best_value(scaled("0.01", "0", cover)) == "0.75");
    CHECK(best_value(scaled("1", "-5", cover)) == "70");
    CHECK(best_value(scaled("-1", "-0", packing)) == "9");
    CHECK(notes_on(scaled("1", "0", cover)).empty());
    CHECK_THAT(notes_on(scaled("2", "0", cover)), mentions("line 2: '*   Obj. scale       : 2' is applied"));
    CHECK_THAT(refusal(scaled("0", "0", cover)), mentions("input:2: expected a scale other than 0"));
    CHECK_THAT(refusal(scaled("1", "some", cover)), mentions("input:3: expected the objective's offset"));
}
}  // namespace io_test
