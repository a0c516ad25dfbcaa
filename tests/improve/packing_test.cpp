#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/packing_solver.hpp>
#include <span>
#include <utility>
#include <vector>
#include "support/catch.hpp"

using namespace dualcover::detail;

namespace {
using edge_list = std::vector<std::pair<std::uint32_t, std::uint32_t>>;
constexpr std::size_t ample_memory = std::size_t{1} << 26U;

/// The profit of a packing, or -1 if it is not one.
std::int64_t profit_of(const packing_model& model, const std::vector<std::uint8_t>& packed) {
    std::int64_t profit = 0;
    std::int64_t weight = 0;
    for (std::size_t item = 0; item < packed.size(); ++item) {
        if (packed[item] == 0) { continue; }
        profit += model.profit[item];
        weight += model.weight[item];
        for (std::size_t at = model.offsets[item]; at < model.offsets[item + 1]; ++at) {
            if (packed[model.neighbours[at]] != 0) { return -1; }
        }
    }
    return weight <= model.capacity ? profit : -1;
}

struct test_host {
    explicit test_host(const packing_model& problem) : model(&problem) {}

    bool spend(std::uint64_t work) {
        used += work;
        longest = (std::max)(longest, work);
        return used < slice_end && !stopped();
    }
    [[nodiscard]] bool stopped() const { return used >= limit; }
    [[nodiscard]] std::int64_t target() const { return (std::max)(outside, best - lag); }
    void offer(std::span<const std::uint32_t> items) {
        std::vector<std::uint8_t> packed(model->profit.size());
        for (const std::uint32_t item : items) { packed.at(item) = 1; }
        const std::int64_t profit = profit_of(*model, packed);
        REQUIRE(profit > target());
        best = profit;
    }

    const packing_model* model;
    std::uint64_t used = 0, longest = 0;
    std::uint64_t limit = 4'000'000'000;
    std::uint64_t slice_end = limit;
    std::int64_t best = -1, outside = -1, lag = 0;
};
using solver = packing_solver<test_host>;

struct workbench {
    explicit workbench(const packing_model& model) : host(model), meter(host), task(model, meter) {}
    test_host host;
    packing_meter<test_host> meter;
    packing_task<test_host> task;
};

void connect(packing_model& model, const edge_list& edges) {
    std::vector<std::vector<std::uint32_t>> lists(model.profit.size());
    for (const auto& [u, v] : edges) {
        lists[u].push_back(v);
        lists[v].push_back(u);
    }
    model.offsets.assign(1, 0);
    model.neighbours.clear();
    for (const auto& list : lists) {
        model.neighbours.insert(model.neighbours.end(), list.begin(), list.end());
        model.offsets.push_back(static_cast<std::uint32_t>(model.neighbours.size()));
    }
}

enum class shape : std::uint8_t { knapsack, graph, both };

/// Ties, zeros, several correlations, and numbers up to the limit of 2^62 in total.
packing_model random_model(random_source& random, std::uint32_t size, shape kind, bool huge = true) {
    const auto pick_range = [&]() -> std::uint64_t {
        const std::uint32_t choice = random.below(huge ? 4 : 3);
        return choice == 0 ? 4 : choice == 1 ? 30 : choice == 2 ? 200 : (std::uint64_t{1} << 62U) / (size + 1) - 10;
    };
    const auto draw = [&](std::uint64_t range) { return static_cast<std::int64_t>(random.next() % range); };
    const std::uint64_t profits = pick_range();
    const std::uint64_t weights = pick_range();
    const std::uint32_t correlation = random.below(8);
    packing_model model;
    std::int64_t total = 0;
    for (std::uint32_t item = 0; item < size; ++item) {
        std::int64_t weight = draw(weights);
        std::int64_t profit = correlation == 0 ? 1 : correlation == 1 ? weight + 10 : draw(profits);
        if (correlation == 5 && weights <= 200) { profit = 3 * weight + 20; }
        if (correlation == 2) { profit = weight + 3 * draw(3); }
        if (correlation == 3) { weight = profit + 10; }
        if (correlation == 4) { profit = weight -= weight % 2; }
        model.profit.push_back(profit);
        model.weight.push_back(kind == shape::graph ? 0 : weight);
        total += model.weight.back();
    }
    model.capacity = draw(static_cast<std::uint64_t>(total / (1 + draw(3))) + 1);
    for (const std::int64_t weight : model.weight) { model.capacity = (std::max)(model.capacity, weight); }
    edge_list edges;
    const double density = random.below(3) == 0 ? random.fraction() : (1 + 4 * random.fraction()) / (size + 1);
    for (std::uint32_t u = 0; kind != shape::knapsack && u < size; ++u) {
        for (std::uint32_t v = 0; v < u; ++v) {
            if (random.fraction() < density) { edges.emplace_back(u, v); }
        }
    }
    connect(model, edges);
    return model;
}

/// Tries every packing of up to 32 items.
std::int64_t brute_force(const packing_model& model, std::uint32_t open, std::int64_t room) {
    if (open == 0) { return 0; }
    const auto item = static_cast<std::size_t>(std::countr_zero(open));
    open &= open - 1;
    const std::int64_t without = brute_force(model, open, room);
    if (model.weight[item] > room) { return without; }
    for (std::size_t at = model.offsets[item]; at < model.offsets[item + 1]; ++at) {
        open &= ~(1U << model.neighbours[at]);
    }
    return (std::max)(without, model.profit[item] + brute_force(model, open, room - model.weight[item]));
}
std::int64_t brute_force(const packing_model& model) {
    return brute_force(model, (1U << model.profit.size()) - 1, model.capacity);
}

std::int64_t by_table(const packing_model& model) {
    std::vector<std::int64_t> best(static_cast<std::size_t>(model.capacity) + 1);
    for (std::size_t item = 0; item < model.profit.size(); ++item) {
        const auto weight = static_cast<std::size_t>(model.weight[item]);
        for (std::size_t room = best.size(); room-- > weight;) {
            best[room] = (std::max)(best[room], best[room - weight] + model.profit[item]);
        }
    }
    return best.back();
}

/// Steps an exact engine to the end, with its bound true all the way.
template <class Engine>
void require_optimum(Engine engine, packing_task<test_host>& task, std::int64_t optimum) {
    while (!task.closed() && !task.meter.stopped() && (std::max)(task.bound, task.target()) >= optimum) {
        engine.step();
    }
    REQUIRE(task.closed());
    REQUIRE(task.best_profit == optimum);
    REQUIRE(profit_of(task.model, task.best) == optimum);
}
}  // namespace

TEST_CASE("products compare exactly, also without a 128-bit type", "[packing]") {
    constexpr std::int64_t big = std::int64_t{1} << 61U;
    CHECK(ordered_product(big + 1, big - 1) < ordered_product(big, big));
    CHECK(ordered_product(-big, big) < ordered_product(big + 1, 1 - big));
    CHECK(share_of(big, big - 2, big - 1) == big - 2);
    CHECK(next_multiple(-7, 5) == -5);
    CHECK(next_multiple(-5, 5) == 0);
    random_source random(1);
    const auto draw = [&] { return static_cast<std::int64_t>(random.next()) >> random.below(64); };
    for (int round = 0; round < 5000; ++round) {
        const std::int64_t a = draw(), b = draw(), c = draw(), d = draw();
        REQUIRE((ordered_product(a, b) < ordered_product(c, d)) == product_less(a, b, c, d));
    }
}

TEST_CASE("the expanding core and the cardinality bound agree with brute force", "[packing]") {
    random_source random(2);
    for (int round = 0; round < 2000; ++round) {
        const packing_model model = random_model(random, random.below(13), shape::knapsack);
        const std::int64_t optimum = brute_force(model);
        workbench bench(model);
        require_optimum(knapsack_core(bench.task, ample_memory), bench.task, optimum);

        std::vector<knapsack_relaxation<test_host>::item> items;
        for (std::uint32_t item = 0; item < model.profit.size(); ++item) {
            if (model.profit[item] > 0 && model.weight[item] > 0) {
                items.push_back({model.profit[item], model.weight[item], item});
            }
        }
        if (items.empty() || items.size() != model.profit.size()) { continue; }
        const knapsack_relaxation<test_host> relaxed(items, model.capacity, bench.meter);
        const std::int64_t bound = cardinality_bound(relaxed, model.capacity, optimum, bench.meter);
        REQUIRE(bound >= optimum);
        REQUIRE(bound <= relaxed.bound());
    }
}

TEST_CASE("the expanding core agrees with a table, and keeps a true bound without memory", "[packing]") {
    random_source random(3);
    int left_open = 0;
    for (int round = 0; round < 150; ++round) {
        const packing_model model = random_model(random, 40 + random.below(120), shape::knapsack, false);
        const std::int64_t optimum = by_table(model);
        workbench ample(model);
        require_optimum(knapsack_core(ample.task, ample_memory), ample.task, optimum);

        workbench scarce(model);
        knapsack_core core(scarce.task, 0);
        while (!scarce.task.closed() && !core.exhausted()) { core.step(); }
        REQUIRE(profit_of(model, scarce.task.best) == scarce.task.best_profit);
        REQUIRE((std::max)(scarce.task.bound, scarce.task.best_profit) >= optimum);
        left_open += scarce.task.closed() ? 0 : 1;
    }
    CHECK(left_open > 0);
}

TEST_CASE("each tree search alone agrees with brute force", "[packing]") {
    random_source random(4);
    for (int round = 0; round < 3000; ++round) {
        const packing_model model = random_model(random, random.below(16), static_cast<shape>(round % 3));
        const std::int64_t optimum = brute_force(model);
        workbench dense(model);
        require_optimum(clique_search(dense.task), dense.task, optimum);
        workbench sparse(model);
        require_optimum(cut_search(sparse.task), sparse.task, optimum);
    }
}

TEST_CASE("the tree searches agree with each other beyond the reach of brute force", "[packing]") {
    random_source random(9);
    for (int round = 0; round < 90; ++round) {
        const packing_model model =
            random_model(random, 30 + random.below(50), round % 3 == 0 ? shape::graph : shape::both, false);
        test_host host(model);
        REQUIRE(solver(model, host, 1, ample_memory, true).run());
        workbench dense(model);
        require_optimum(clique_search(dense.task), dense.task, host.best);
        workbench sparse(model);
        require_optimum(cut_search(sparse.task), sparse.task, host.best);
    }
}

TEST_CASE("passes that run out of states keep a true bound, in either order of items", "[packing]") {
    random_source random(10);
    int closed = 0;
    for (int round = 0; round < 300; ++round) {
        // Groups of halving weights with all ratios near 1, after Jooken, Leyman and De Causmaecker.
        const std::int64_t scale = round % 2 == 0 ? 1 : std::int64_t{1} << 44U;
        packing_model model{{}, {}, 2000 * scale, {}, {}};
        for (std::uint32_t item = 0; item < 16; ++item) {
            const std::int64_t size = (1000 >> random.below(6)) * scale;
            model.profit.push_back(size + random.below(30));
            model.weight.push_back(size + random.below(30));
        }
        connect(model, {});
        const std::int64_t optimum = brute_force(model);
        workbench bench(model);
        knapsack_core core(bench.task, 0);
        while (!bench.task.closed() && !core.exhausted()) { core.step(); }
        REQUIRE(profit_of(model, bench.task.best) == bench.task.best_profit);
        REQUIRE((std::max)(bench.task.bound, bench.task.best_profit) >= optimum);
        closed += bench.task.closed() ? 1 : 0;
    }
    CHECK(closed > 0);
    CHECK(closed < 300);
}

TEST_CASE("annealing alone stays feasible and nearly always finds the optimum", "[packing]") {
    random_source random(5);
    int misses = 0;
    for (int round = 0; round < 1000; ++round) {
        const packing_model model = random_model(random, 1 + random.below(14), static_cast<shape>(round % 3));
        const std::int64_t optimum = brute_force(model);
        workbench bench(model);
        packing_annealer annealer(bench.task, random.next());
        while (bench.task.best_profit < optimum && bench.meter.used() < 500'000) { annealer.step(); }
        REQUIRE(profit_of(model, bench.task.best) == bench.task.best_profit);
        misses += bench.task.best_profit < optimum ? 1 : 0;
    }
    CHECK(misses < 100);
}

TEST_CASE("recombination takes the better side of each difference that fits", "[packing]") {
    packing_model model{{5, 9, 8, 3, 1, 7}, {2, 4, 2, 1, 1, 9}, 10, {}, {}};
    connect(model, {{0, 1}, {2, 3}, {4, 5}});
    workbench bench(model);
    bench.task.best = {1, 0, 1, 0, 1, 0};
    bench.task.record(14);
    recombine(bench.task, {0, 1, 0, 1, 0, 1}, {0, 1, 2, 3, 4, 5});
    CHECK(bench.task.best == std::vector<std::uint8_t>{0, 1, 1, 0, 1, 0});
    CHECK(bench.task.best_profit == 18);
}

TEST_CASE("the kernel's optimum lifts to the graph's", "[packing]") {
    random_source random(6);
    for (int round = 0; round < 4000; ++round) {
        const packing_model model = random_model(random, random.below(20), shape::graph);
        workbench bench(model);
        graph_kernel<test_host> kernel;
        std::int64_t total = 0;
        const auto components = kernel.reduce(bench.task).value();
        for (const auto& component : components) {
            workbench part(component.model);
            require_optimum(clique_search(part.task), part.task, brute_force(component.model));
            total += part.task.best_profit;
            for (std::size_t at = 0; at < component.items.size(); ++at) {
                bench.task.best[component.items[at]] = part.task.best[at];
            }
        }
        kernel.lift(bench.task.best);
        REQUIRE(total + kernel.offset() == brute_force(model));
        REQUIRE(profit_of(model, bench.task.best) == total + kernel.offset());
    }
}

TEST_CASE("the solver proves the optimum in slices, under any outside target", "[packing]") {
    random_source random(7);
    for (int round = 0; round < 3000; ++round) {
        const packing_model model = random_model(random, random.below(16), static_cast<shape>(round % 3));
        const std::int64_t optimum = brute_force(model);
        test_host host(model);
        if (round % 2 == 0) { host.outside = (std::max<std::int64_t>)(-1, optimum + 1 - random.below(4)); }
        solver search(model, host, random.next(), round % 5 == 0 ? 0 : ample_memory, true);
        if (!model.profit.empty() && round % 7 == 0) {
            search.start_from(std::vector{random.below(model.profit.size())});
        }
        do {
            REQUIRE((std::max)(search.upper_bound(), host.target()) >= optimum);
            REQUIRE(!host.stopped());
            host.slice_end = host.used + 1;
        } while (!search.run());
        REQUIRE(host.target() == (std::max)(optimum, host.outside));
    }
}

TEST_CASE("a solver stopped early claims nothing false, and repeats itself", "[packing]") {
    random_source random(8);
    int stopped_early = 0;
    for (int round = 0; round < 150; ++round) {
        const packing_model model = random_model(random, 40 + random.below(40), static_cast<shape>(round % 3), false);
        test_host full(model);
        REQUIRE(solver(model, full, 1, ample_memory, true).run());
        for (int stop = 0; stop < 4; ++stop) {
            test_host host(model);
            host.limit = 1 + random.below(1 + (full.used >> stop));
            test_host twin = host;
            solver search(model, host, 1, ample_memory, stop != 1);
            const bool proven = search.run();
            REQUIRE((std::max)(search.upper_bound(), host.best) >= full.best);
            REQUIRE((!proven || host.best == full.best));
            REQUIRE(solver(model, twin, 1, ample_memory, stop != 1).run() == proven);
            REQUIRE((twin.best == host.best && twin.used == host.used));
            stopped_early += proven ? 0 : 1;
        }
    }
    CHECK(stopped_early > 100);
}

TEST_CASE("a target that stays below the optimum ends the search without a proof", "[packing]") {
    packing_model model{{3, 4, 5}, {1, 1, 1}, 2, {}, {}};
    connect(model, {{1, 2}});
    test_host host(model);
    host.lag = 1;
    solver search(model, host, 1, ample_memory, true);
    CHECK_FALSE(search.run());
    CHECK(search.exhausted());
    CHECK(host.best == 8);
    CHECK(search.upper_bound() == 8);
}

TEST_CASE("a large graph that does not reduce is searched as it is, in short steps", "[packing]") {
    constexpr std::uint32_t size = 110'000;
    packing_model model{std::vector<std::int64_t>(size, 1), std::vector<std::int64_t>(size), 0, {0}, {}};
    for (std::uint32_t item = 0; item < size; ++item) {
        for (const std::uint32_t stride : {1U, 11U, 121U, 1331U, 14641U}) {
            model.neighbours.insert(model.neighbours.end(), {(item + stride) % size, (item + size - stride) % size});
        }
        model.offsets.push_back(10 * (item + 1));
    }
    test_host host(model);
    host.limit = 120'000'000;
    solver search(model, host, 1, ample_memory, true);
    CHECK_FALSE(search.run());
    CHECK(host.best > size / 5);
    CHECK(search.upper_bound() >= size / 2);  // the strides are odd, so the even items are a packing
    CHECK(host.longest < 2'000'000);
}

TEST_CASE("a limit on the number of items that fit closes the search", "[packing]") {
    packing_model model{std::vector<std::int64_t>(80, 3), std::vector<std::int64_t>(80, 13), 129, {}, {}};
    model.profit[0] = 2;  // so that the profits have no common divisor
    connect(model, {{1, 2}, {2, 3}});
    test_host host(model);
    host.limit = 20'000'000;
    CHECK(solver(model, host, 1, ample_memory, true).run());
    CHECK(host.best == 27);
}
