#include "support/oracle.hpp"
#include "support/catch.hpp"
#include "support/families.hpp"

using namespace support;

namespace {
std::int64_t least_cost_of_all_subsets(const model& problem) {
    std::vector<bool> x(problem.items(), true);
    std::int64_t least = problem.cost_of(x);
    for (unsigned subset = 0; subset < 1U << problem.items(); ++subset) {
        for (std::size_t item = 0; item < x.size(); ++item) { x[item] = ((subset >> item) & 1U) != 0; }
        if (problem.cost_of(x) < least && problem.is_covered_by(x)) { least = problem.cost_of(x); }
    }
    return least;
}
}  // namespace

TEST_CASE("the oracle agrees with brute force", "[oracle]") {
    random_source random(1);
    for (std::size_t trial = 0; trial < trials(240); ++trial) {
        const family which = all_families[trial % all_families.size()];
        CAPTURE(trial, name_of(which));
        const model problem = generate(which, which == family::blocks ? 12 : 6 + random.below(5), random);
        const std::vector<bool> x = cheapest_cover(problem).value();
        REQUIRE(problem.is_covered_by(x));
        REQUIRE(problem.cost_of(x) == least_cost_of_all_subsets(problem));
    }
}

TEST_CASE("the oracle knows a problem without a cover, and the optimum of a large one", "[oracle]") {
    CHECK_FALSE(cheapest_cover({{1, 1}, {{{{0, 2}, {1, 3}}, 6}}}));
    // The Petersen graph needs 6 of its 10 vertices.
    model petersen{std::vector<std::int64_t>(10, 1)};
    for (std::size_t at = 0; at < 5; ++at) {
        petersen.edges.insert(petersen.edges.end(), {{at, (at + 1) % 5}, {at, at + 5}, {at + 5, (at + 2) % 5 + 5}});
    }
    model six;
    for (int copy = 0; copy < 6; ++copy) { six = disjoint_union(six, petersen); }
    CHECK(optimum_of(six) == 36);
}
