#include "linear_support.hpp"
#include "support/catch.hpp"

namespace io_test {
TEST_CASE("MaxSAT with hard clauses of one sign is a covering or a packing", "[linear]") {
    const std::string cover = "set_cover cost 3 9 4 0 rows {0 1 2} {1 2 3}";
    CHECK(summary("c new\nh 1 2 3 0\n3 -1 0\n9 -2 0\nh 2 3 4 0\n4 -3 0\n") == cover);
    CHECK(summary("c old\np wcnf 4 5 99\n99 1 2\n3 0\n3 -1 0 9 -2 0\nc\n100 2 3 4 0\n4 -3 0\n") == cover);
    CHECK(parse("5 -2 0\nh 1 2 0\n").item_name(1) == "2");

    // The objective is the weight that is lost.
    CHECK(best_value("h -1 -2 0\nh -2 -3 0\n3 1 0\n9 2 0\n4 3 0\n") == "7");
    CHECK(best_value("h 1 2 0\n5 -1 0\n2 1 0\n4 -2 -2 0\n7 0\n0 1 2 0\n") == "12");
    CHECK(best_value("h 1 2 0\nh -1 0\nh 2 -2 0\n1 -1 0\n6 -2 0\n") == "6");
    CHECK(best_value("h 1 0\n18446744073709551615 -1 0\n") == "18446744073709551615");
    CHECK(best_value("p wcnf 1 2\n5 1 0\n3 -1 0\n") == "3");
    CHECK(best_value("h 1 0\nh 0\n") == "infeasible");
}

TEST_CASE("other MaxSAT, and damaged clauses, are refused with their line", "[linear]") {
    const io::read_options as_wcnf{.format = io::format::wcnf};
    CHECK(refusal("h 1 2 0\nh 1 -2 0\n", as_wcnf) ==
          "input:2: not a 0-1 covering program: hard clause 2 has mixed signs, at '1' and '2'");
    CHECK(refusal("h 1 2 0\n3 1 2 0\n", as_wcnf) ==
          "input:2: not a 0-1 covering program: a soft clause has more than one literal");
    CHECK(refusal("h 1 2\n3 -1 0\n", as_wcnf) ==
          "input:1: expected a closing 0 or a variable, found the end of the line");
    CHECK(refusal("p wcnf 2 1 9\n9 1 3 0\n", as_wcnf) ==
          "input:2: expected a closing 0 or a variable from 0 to 2, found '3'");
    CHECK(refusal("p wcnf 2 2 9\n9 1 2 0\n", as_wcnf) ==
          "input:2: expected 2 clauses, found the end of the file after 1");
    CHECK_THAT(refusal("p wcnf 2 1 9\n9 1 0\n9 2 0\n", as_wcnf), mentions("input:3: expected the end of the file"));
    CHECK_THAT(refusal("h 1 0\n-3 1 0\n", as_wcnf), mentions("input:2: expected 'h' or a weight of at least 0"));
    CHECK_THAT(refusal("h 1 0\nh 2000000000 0\n", as_wcnf), mentions("input:2: expected at most 10000000 variables"));
}
}  // namespace io_test
