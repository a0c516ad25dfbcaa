#include <cmath>
#include <dualcover/dualcover.hpp>
#include <functional>
#include <limits>
#include <sstream>
#include "support/catch.hpp"
#include "support/rational.hpp"

using namespace support;
using dualcover::inequality_kind;
using dualcover::location;
using dualcover::verdict;
using certificate = dualcover::certificate<double>;

namespace {
// The paper picks 1, 0, 2 with z = 2 on edge 0, then y = 0.5 twice; the optimum is 6.
const plain_problem<int> graph{{3, 2, 4, 1}, {{2, 1, 5, 1}}, {6}, {{0, 1}, {1, 2}}};
const plain_problem<int> matrix{{2, 3, 4, 5}, {{1, 1, 0, 0}, {0, 2, 3, 4}, {1, 0, 0, 1}}, {1, 4, 1}, {}};

template <kind Shape>
struct tampering {
    explicit tampering(const plain_problem<int>& source) : data(source) {
        REQUIRE(dualcover::verify(as_problem<Shape>(data), claim));
    }
    [[nodiscard]] auto report() const { return dualcover::verify(as_problem<Shape>(data), claim); }
    void fails(const char* entry, std::optional<location> where = std::nullopt) const {
        const auto found = report();
        CAPTURE(entry, found);
        CHECK_FALSE(found);
        CHECK_FALSE(found.optimal);
        CHECK(found[entry].verdict == verdict::fails);
        if (where) { CHECK((found[entry].where == where)); }
    }

    plain_problem<int> data;
    certificate claim = dualcover::primal_dual(as_problem<Shape>(data)).certificate;
};
}  // namespace

TEST_CASE("each condition of (7) fails for the certificate that breaks it, and names the place") {
    tampering<kind::mkpfg> t(graph);
    SECTION("an uncovered edge") {
        t.claim.x = {true, false, false, true};
        t.fails("primal feasibility", location{location::part::edge, 1});
    }
    SECTION("an unmet demand") {
        t.claim.x[2] = false;
        t.fails("primal feasibility", location{location::part::row, 0});
    }
    SECTION("a paper's solution that stops short") {
        t.claim.order.pop_back();
        t.fails("paper's primal feasibility", location{location::part::row, 0});
    }
    SECTION("too much z") {
        t.claim.z[0].value = 2.001;
        t.fails("dual feasibility", location{location::part::item, 0});
    }
    SECTION("too much y") {
        t.claim.y[1].value = 0.501;
        t.fails("dual feasibility", location{location::part::item, 2});
    }
    SECTION("z on an edge that is not there") {
        t.claim.z[0].edge =
            GENERATE(dualcover::placed_edge{0, 1, 3}, dualcover::placed_edge{1, 0, 1}, dualcover::placed_edge{2, 0, 1});
        t.fails("dual feasibility", location{location::part::edge, t.claim.z[0].edge.position});
    }
    SECTION("a chosen item that is not tight") {
        t.claim.y[1].value = 0.499;
        t.fails("(7a)", location{location::part::item, 2});
    }
    SECTION("a set that is covered more than twice") {
        t.claim.order = {2, 0, 1, 3};
        t.claim.y = {{0, 1, 0.5}};
        t.fails("(7b-2)", location{location::part::row, 0});
        CHECK(t.report()["(7b-1)"].verdict == verdict::holds);
    }
    SECTION("z on an edge of which no end is picked") {
        t.claim.order = {2};
        t.claim.y.clear();
        t.fails("(7b-1)", location{location::part::edge, 0});
        t.claim.z[0].value = 0;
        CHECK(t.report()["(7b-1)"].verdict == verdict::holds);
    }
    SECTION("an x that is too dear") {
        t.data.cost[3] = 4;
        t.claim.x[3] = true;
        t.fails("factor");
    }
    SECTION("a bound that is the least bit too high") {
        t.claim.bound = std::nextafter(t.claim.bound, 7);
        t.fails("bound");
    }
}

TEST_CASE("each condition of (14) fails for the certificate that breaks it") {
    tampering<kind::cip> t(matrix);
    CHECK(t.report().factor == 2);
    SECTION("an unmet row") {
        t.claim.x = {true, true, false, false};
        t.fails("primal feasibility", location{location::part::row, 1});
    }
    SECTION("too much y") {
        t.claim.y[0].value += 0.01;
        t.fails("dual feasibility", location{location::part::item, 0});
    }
    SECTION("too little y") {
        t.claim.y[0].value -= 0.01;
        t.fails("(14a)", location{location::part::item, 0});
    }
    SECTION("a set that is covered beyond the factor") {
        t.claim.order = {0, 1, 2, 3};
        t.claim.y = {{1, 0, 0.1}};
        t.fails("(14b)", location{location::part::row, 1});
    }
    SECTION("z where there are no edges") {
        t.claim.z = {{{0, 0, 1}, 0.0}};
        t.fails("dual feasibility", location{location::part::edge, 0});
    }
}

TEST_CASE("indices out of range and duals that are no numbers are refused before they are used") {
    tampering<kind::mkpfg> t(graph);
    const double nan = std::numeric_limits<double>::quiet_NaN();
    const double infinity = std::numeric_limits<double>::infinity();
    const std::vector<std::function<void(certificate&)>> edits{
        [](certificate& c) { c.x.push_back(false); },
        [](certificate& c) { c.order[0] = 4; },
        [](certificate& c) { c.order[0] = c.order[1]; },
        [](certificate& c) { c.y[0].row = 1; },
        [](certificate& c) { c.y[1].prefix = 4; },
        [](certificate& c) { c.y[1].prefix = 0; },
        [](certificate& c) { c.y[0].value = -1e-300; },
        [=](certificate& c) { c.y[0].value = nan; },
        [=](certificate& c) { c.z[0].value = infinity; },
        [](certificate& c) { c.z[0].value = -2; },
        [](certificate& c) { c.z[0].edge.v = 0xffffffff; },
        [](certificate& c) { c.z.push_back(c.z[0]); },
        [=](certificate& c) { c.bound = nan; },
        [](certificate& c) { c.epsilon = 0.5; },
        [](certificate& c) { c.forced_in = {9}; },
        [](certificate& c) { c.forced_in = c.forced_out = {1}; },
        [](certificate& c) { c.inequalities = {{inequality_kind::cover, 1, {}, 1}}; },
        [](certificate& c) { c.inequalities = {{inequality_kind::clique, 0, {0, 4}, 1}}; },
        [=](certificate& c) { c.inequalities = {{inequality_kind::edge, 0, {0, 1}, nan}}; },
        [](certificate& c) { c.inequalities = {{inequality_kind::edge, 0, {0, 1}, -1}}; },
    };
    const std::size_t edit = GENERATE_COPY(range(std::size_t{0}, edits.size()));
    CAPTURE(edit);
    edits[edit](t.claim);
    t.fails("well-formed");
    CHECK(t.report()["bound"].verdict == verdict::skipped);
}

TEST_CASE("duals large enough to overflow prove nothing") {
    tampering<kind::mkpfg> t(graph);
    t.claim.inequalities = {{inequality_kind::cover, 0, {}, 1e308}};
    CHECK(t.report().bound == 6);
    t.claim.bound = 7;
    t.fails("bound");
}

TEST_CASE("a certificate for another problem is refused") {
    tampering<kind::mkpfg> t(graph);
    SECTION("a lower cost") {
        t.data.cost[2] = 3;
        t.fails("dual feasibility", location{location::part::item, 2});
    }
    SECTION("a higher demand") {
        t.data.demand[0] = 9;
        t.fails("primal feasibility", location{location::part::row, 0});
    }
    SECTION("another edge") {
        t.data.edges.emplace_back(3, 3);
        t.fails("primal feasibility", location{location::part::edge, 2});
    }
    SECTION("its complement") {
        CHECK_FALSE(dualcover::verify(dualcover::complement(as_problem<kind::mkpfg>(t.data)), t.claim));
    }
}

TEST_CASE("infeasibility is certified by its row, and by no other") {
    plain_problem<int> data = matrix;
    data.demand[1] = 10;
    tampering<kind::cip> t(data);
    CHECK((t.claim.unmet == location{location::part::row, 1}));
    CHECK(t.report()["infeasibility"].verdict == verdict::holds);
    SECTION("a row that can be met") {
        t.data.demand[1] = 9;
        t.fails("infeasibility", location{location::part::row, 1});
    }
    SECTION("a place that does not exist") {
        t.claim.unmet = GENERATE(location{location::part::row, 3}, location{location::part::edge, 0},
                                 location{location::part::item, 1});
        t.fails("infeasibility");
    }
}

TEST_CASE("cliques, odd cycles and covers prove their bounds, and false ones nothing") {
    // A five-cycle with the chord {0, 2}; any three items meet the demand.
    tampering<kind::mkpfg> t(
        {{1, 1, 1, 1, 1}, {{2, 2, 2, 2, 2}}, {5}, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 2}}});
    t.claim.bound = 3;
    using cuts = std::vector<dualcover::inequality<double>>;
    SECTION("true ones") {
        t.claim.inequalities =
            GENERATE(cuts{{inequality_kind::odd_cycle, 0, {0, 1, 2, 3, 4}, 1}},
                     cuts{{inequality_kind::clique, 0, {2, 0, 1}, 1}, {inequality_kind::edge, 0, {4, 3}, 1}},
                     cuts{{inequality_kind::cover, 0, {}, 0.5}});
        CHECK(t.report());
        CHECK(dualcover::verify<rational>(as_problem<kind::mkpfg>(t.data), t.claim).bound == 3);
        t.claim.bound = 4;
        t.fails("bound");
    }
    SECTION("false ones") {
        t.claim.inequalities = GENERATE(
            cuts{{inequality_kind::clique, 0, {0, 1, 2, 3}, 1}}, cuts{{inequality_kind::clique, 0, {0, 1, 0}, 1}},
            cuts{{inequality_kind::clique, 0, {}, 1}}, cuts{{inequality_kind::odd_cycle, 0, {0, 2, 3, 4}, 1}},
            cuts{{inequality_kind::odd_cycle, 0, {0, 1, 3, 2, 4}, 1}},
            cuts{{inequality_kind::odd_cycle, 0, {0, 1, 2, 0, 1}, 1}}, cuts{{inequality_kind::edge, 0, {1, 3}, 1}},
            cuts{{inequality_kind::edge, 0, {1, 1}, 1}}, cuts{{inequality_kind::cover, 0, {1, 1}, 1}});
        t.fails("inequalities", location{location::part::inequality, 0});
    }
}

TEST_CASE("the rows of two of a matrix are a graph, and no other rows are") {
    // A triangle, whose last side is a row with a third item.
    tampering<kind::cip> t({{1, 1, 1, 1}, {{1, 1, 0, 0}, {0, 3, 2, 0}, {2, 0, 2, 1}}, {1, 2, 2}, {}});
    const auto kind_of_cut = GENERATE(inequality_kind::clique, inequality_kind::odd_cycle);
    t.claim.inequalities = {{kind_of_cut, 0, {0, 1, 2}, 1}};
    const auto proves_two = [&] {
        const auto found = t.report();
        return found["inequalities"].verdict == verdict::holds && found.bound >= 2;
    };
    const auto is_refused = [&] { t.fails("inequalities", location{location::part::inequality, 0}); };
    SECTION("the third item is undecided") { is_refused(); }
    SECTION("it is forced out") {
        t.claim.forced_out = {3};
        CHECK(proves_two());
    }
    SECTION("it is forced in, and leaves some demand") {
        t.claim.forced_in = {3};
        CHECK(proves_two());
    }
    SECTION("it is forced in, and meets the row") {
        t.claim.forced_in = {3};
        t.data.demand[2] = 1;
        is_refused();
    }
    SECTION("a row of two asks for nothing") {
        t.claim.forced_out = {3};
        t.data.demand[0] = 0;
        is_refused();
    }
    SECTION("a row of two is no loop until one end is forced out") {
        t.claim.inequalities = {{inequality_kind::edge, 0, {0, 0}, 1}};
        is_refused();
        t.claim.forced_out = {1};
        CHECK(t.report()["inequalities"].verdict == verdict::holds);
    }
}

TEST_CASE("a half sum is derived from its parts, and from nothing else") {
    // Each item is in two of the three rows, and the last is in all but dear.
    tampering<kind::cip> t({{1, 1, 1, 9}, {{1, 1, 0, 1}, {0, 3, 2, 2}, {2, 0, 2, 2}}, {1, 2, 2}, {}});
    t.claim.inequalities = {{inequality_kind::cover, 0, {}, 0},
                            {inequality_kind::cover, 1, {}, 0},
                            {inequality_kind::cover, 2, {}, 0},
                            {inequality_kind::half_sum, 3, {0, 1, 2}, 1}};
    t.claim.y.clear();
    t.claim.bound = 2;
    const location half{location::part::inequality, 3};
    SECTION("as it is") { CHECK(t.report()["bound"].verdict == verdict::holds); }
    SECTION("an even demand gains nothing") {
        t.claim.inequalities[3] = {inequality_kind::half_sum, 2, {0, 1}, 1};
        t.fails("bound");
    }
    SECTION("lowering an odd weight lowers the demand") {
        t.claim.inequalities[3].items.push_back(3);
        t.fails("bound");
    }
    SECTION("it may itself be a part") {
        t.claim.inequalities[3].multiplier = 0;
        t.claim.inequalities.push_back({inequality_kind::half_sum, 2, {3, 3}, 1});
        CHECK(t.report()["bound"].verdict == verdict::holds);
    }
    SECTION("a part whose set A meets its row") {
        t.claim.inequalities[1].items = {1};
        t.fails("inequalities", half);
    }
    SECTION("a part that is false") {
        t.claim.inequalities[0] = {inequality_kind::edge, 0, {0, 1}, 0};
        t.fails("bound");
    }
    SECTION("an item that is lowered twice") {
        t.claim.inequalities[3].items = {0, 1, 2, 3, 3};
        t.fails("inequalities", half);
    }
    SECTION("a part that is not earlier") {
        t.claim.inequalities[3].items[2] = 3;
        t.fails("well-formed", half);
    }
    SECTION("more parts than entries") {
        t.claim.inequalities[3].row = 4;
        t.fails("well-formed", half);
    }
    SECTION("numbers that double again and again") {
        for (std::uint32_t last = 3; last < 40; ++last) {
            t.claim.inequalities.push_back({inequality_kind::half_sum, 4, {last, last, last, last}, 0});
        }
        t.fails("inequalities");
    }
}

TEST_CASE("a wrong set A gives a weaker inequality, which does not carry the claim") {
    tampering<kind::knapsack> t({{0, 1, 5}, {{9, 0, 10}}, {10}, {}});
    t.claim.y.clear();
    t.claim.order = {0, 2};
    t.claim.inequalities = {{inequality_kind::cover, 0, {0}, 5}};
    CHECK(t.report()["bound"].verdict == verdict::holds);
    t.claim.inequalities[0].items = {1};
    t.fails("bound");
}

TEST_CASE("x has to keep the assumptions, and the report shows them") {
    tampering<kind::mkpfg> t(graph);
    t.claim.forced_in = {3};
    t.fails("primal feasibility", location{location::part::item, 3});
    std::ostringstream text;
    text << t.report();
    CHECK_THAT(text.str(), mentions("assuming these items in: 3"));
    CHECK_THAT(text.str(), mentions("primal feasibility: FAILS at item 3"));
}

TEST_CASE("a verdict that rests on forced items says that it is conditional") {
    const auto verdict_line = [](const auto& report) {
        std::ostringstream text;
        text << report;
        return text.str().substr(0, text.str().find('\n'));
    };
    tampering<kind::mkpfg> t(graph);
    CHECK(t.report().unconditional);
    CHECK(verdict_line(t.report()) == "certificate accepted");
    SECTION("a poor answer, forced") { t.claim.forced_in = {0}; }
    SECTION("infeasibility, forced") {
        t.claim.forced_out = {0, 1};
        t.claim.unmet = {location::part::edge, 0};
    }
    CHECK(t.report());
    CHECK_FALSE(t.report().unconditional);
    CHECK(verdict_line(t.report()) == "certificate accepted, conditional on the items that it forces");
}

TEST_CASE("whatever the duals, the bound that the verifier finds is true, and the exact one is no lower") {
    random_source random(5);
    int overclaims = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const plain_problem<int> data = random_problem(random, kind::mkpfg);
        const auto problem = as_problem<kind::mkpfg>(data);
        certificate claim = dualcover::primal_dual(problem).certificate;
        if (claim.unmet) { continue; }
        for (auto& step : claim.y) { step.value *= 2 * random.fraction(); }
        for (auto& step : claim.z) { step.value *= 2 * random.fraction(); }
        if (claim.order.size() > 1) { std::swap(claim.order[random.below(claim.order.size())], claim.order.back()); }
        const int optimum = brute_force(data).value();
        claim.bound = optimum + 1;
        const auto report = dualcover::verify(problem, claim);
        const rational exact = dualcover::verify<rational>(problem, claim).bound;
        REQUIRE(rational(report.bound) <= exact);
        REQUIRE(exact <= optimum);
        overclaims += report["bound"].verdict == verdict::fails ? 1 : 0;
        REQUIRE_FALSE(report);
    }
    CHECK(overclaims > 1000);
}
