#include <dualcover/improve/crew.hpp>
#include "support/catch.hpp"
#include "support/programs.hpp"

using namespace support;

TEST_CASE("a further thread improves on the best cover that the leader has found", "[engine]") {
    random_source random(1);
    const engine::program graph = program_of(generate(family::clique_graph, 3000, random, pricing::spread));
    engine::context patient;
    patient.work_limit = 30'000'000;
    engine::task good(graph, everything(graph));
    engine::annealer annealing(good, patient);
    run_to_the_end(annealing, good, patient);
    engine::selection nearly_good = good.best();
    std::fill_n(nearly_good.begin(), 30, 1);

    const auto helped_cost = [&](bool leader_finds_it) {
        engine::context run;
        engine::task goal(graph, everything(graph));
        std::deque<engine::begun_part> parts;
        parts.push_back({goal});
        engine::crew helpers(2, run);
        helpers.run_round(parts, 20'000, [&] { goal.offer(leader_finds_it ? nearly_good : goal.best()); });
        helpers.run_round(parts, 1'000'000, [] {});
        return goal.best_cost();
    };
    REQUIRE(helped_cost(false) > graph.cost_of(nearly_good));
    CHECK(helped_cost(true) < graph.cost_of(nearly_good));
}
