#include <filesystem>
#include <fstream>
#include <sstream>
#include "linear_support.hpp"
#include "support/catch.hpp"

namespace io_test {
namespace {
std::string tool_sample(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream(std::filesystem::path(__FILE__).replace_filename("linear_samples") / name).rdbuf();
    return text.str();
}
}  // namespace

// Each sample is as its tool wrote it: GLPK 5.0, HiGHS, PuLP, Pyomo 6.10 and SCIP 10.1. The cover is the path a-b-c
// with the costs 3, 9, 4, a range for its second row, and the constant 5. The knapsack has those profits, the weights
// 2, 5, 3 and the capacity 5. For SCIP both have the objective 0.3 a + 0.9 b + 0.45 c + 5.
TEST_CASE("what modelling tools write has the model's optimum", "[linear]") {
    const std::vector<std::pair<std::string, std::string>> optima{
        {"glpk_cover.lp", "12"},        {"glpk_knapsack.lp", "9"},   {"highs_cover.lp", "12"},
        {"highs_cover.mps", "12"},      {"pulp_knapsack.lp", "9"},   {"pulp_knapsack.mps", "9"},
        {"pulp_no_objective.mps", "0"}, {"pyomo_cover.lp", "12"},    {"pyomo_cover.mps", "12"},
        {"scip_cover.opb", "5.75"},     {"scip_knapsack.lp", "5.9"}, {"scip_knapsack.mps", "5.9"},
        {"scip_knapsack.opb", "5.9"}};
    for (const auto& [name, optimum] : optima) {
        CAPTURE(name);
        CHECK(best_value(tool_sample(name)) == optimum);
    }
}

TEST_CASE("GLPK's MPS has no sense, and its own sign for a constant", "[linear]") {
    CHECK(best_value(tool_sample("glpk_cover.mps")) == "7");  // a constant from MathProg is not written
    CHECK(best_value(tool_sample("glpk_constant.mps")) == "6");
    CHECK_THAT(notes_on(tool_sample("glpk_constant.mps")), mentions("marks a file of GLPK"));
    const std::string knapsack = tool_sample("glpk_knapsack.mps");
    CHECK_THAT(refusal(knapsack), mentions("put the line 'OBJSENSE MAX' before ROWS"));
    CHECK(best_value(with_replaced(knapsack, "ROWS", "OBJSENSE MAX\nROWS")) == "9");
}
}  // namespace io_test
