// Each of the speed targets beside its baseline. A name is work/family/variant.
#include <span>
#include <string>
#include "baselines.hpp"
#include "harness.hpp"
#include "support/instances.hpp"

namespace bench {
namespace {
constexpr std::uint32_t million = 1'000'000;

void add_graphs() {
    for (const std::string family : {"random", "power-law", "grid", "star"}) {
        for (const bool sorted : {false, true}) {
            const std::string name = family + (sorted ? " sorted" : " shuffled");
            const auto with_edges = [=](std::size_t edges) {
                return [=] { return graph_instance(million, make_graph(family, sorted, million, edges)); };
            };
            add_baseline("mkpfg/" + name, "baseline", with_edges(10UL * million), plain_loop_and_sort);
            add_library("mkpfg/" + name, with_edges(10UL * million),
                        [](const graph_instance& data) { return data.mkpfg(); });
            if (family == "star") { continue; }
            add_baseline("edges/" + name, "read", with_edges(100UL * million),
                         [](const graph_instance& data) { return bare_read(data.edges); });
            add_library("edges/" + name, with_edges(100UL * million),
                        [](const graph_instance& data) { return data.vertex_cover(); });
        }
    }
}

void add_knapsacks() {
    const auto whole = [] { return graph_instance(10UL * million, {}); };
    add_baseline("knapsack/random", "baseline", whole, plain_loop_and_sort);
    add_library("knapsack/random", whole, [](const graph_instance& data) { return data.knapsack(); });
    for (const std::string family : {"random", "equal", "sorted", "reversed", "spread"}) {
        add(
            "ratios/" + family, "primal_dual", [=] { return ratio_instance(family, 10UL * million); },
            [](benchmark::State& state, const ratio_instance& data) { time_primal_dual(state, data.knapsack()); });
    }
}

void add_matrices() {
    struct shape {
        const char* name;
        std::size_t items;
        std::size_t row_size;
        bool huge_row;
    };
    for (const shape& each :
         {shape{"rows of 1000", 100'000, 1000, false}, shape{"rows of 100", 100'000, 100, false},
          shape{"rows of 10", million, 10, false}, shape{"rows of 10 and a huge one", million, 10, true}}) {
        const auto make = [=] { return matrix_instance(each.items, 10UL * million, each.row_size, each.huge_row); };
        const auto read_pattern = [](const matrix_instance& data) {
            return bare_read(data.offsets) + bare_read(data.indices);
        };
        const std::string name = each.name;
        add_baseline("set cover/" + name, "read", make, read_pattern);
        add_library("set cover/" + name, make, [](const matrix_instance& data) { return data.set_cover(); });
        add_baseline("cip/" + name, "read", make, [=](const matrix_instance& data) {
            return read_pattern(data) + bare_read(data.values) + bare_read(data.demand);
        });
        add_library("cip/" + name, make, [](const matrix_instance& data) { return data.cip(); });
    }
}

/// Sums what `solve` gives for each run of 20 items, with half their weight as the demand.
template <class Solve>
std::int64_t solve_each_twenty(const graph_instance& data, Solve&& solve) {
    std::int64_t total = 0;
    for (std::size_t first = 0; first < data.cost.size(); first += 20) {
        const std::span<const int> weight(&data.weight[first], 20);
        total += solve(std::span<const int>(&data.cost[first], 20), weight,
                       std::accumulate(weight.begin(), weight.end(), std::int64_t{0}) / 2);
    }
    return total;
}

void add_against_paper() {
    const auto many = [] { return graph_instance(20UL * million, {}); };
    add_baseline("tiny/random", "baseline", many,
                 [](const graph_instance& data) { return solve_each_twenty(data, paper_loop()); });
    add("tiny/random", "workspace", many, [](benchmark::State& state, const graph_instance& data) {
        using problem = dualcover::min_knapsack<std::span<const int>&, std::span<const int>&, std::int64_t>;
        dualcover::workspace<problem> space;
        const auto solve = [&](std::span<const int> cost, std::span<const int> weight, std::int64_t demand) {
            return dualcover::primal_dual(problem{cost, weight, demand}, space).objective;
        };
        const auto objective = static_cast<double>(solve_each_twenty(data, solve));
        const heap_use before = heap_use_so_far();
        for ([[maybe_unused]] auto each : state) { benchmark::DoNotOptimize(solve_each_twenty(data, solve)); }
        const auto allocations = static_cast<double>(heap_use_so_far().allocations - before.allocations);
        state.counters["allocations"] = allocations;
        state.counters["objective"] = objective;
    });

    const auto one = [] { return graph_instance(100'000, {}); };
    add_baseline("quadratic/random", "baseline", one,
                 [](const graph_instance& data) { return paper_loop()(data.cost, data.weight, data.demand); });
    add("quadratic/random", "primal_dual", one,
        [](benchmark::State& state, const graph_instance& data) { time_primal_dual(state, data.knapsack()); });
}
}  // namespace
}  // namespace bench

int main(int argc, char** argv) {
    bench::add_graphs();
    bench::add_knapsacks();
    bench::add_matrices();
    bench::add_against_paper();
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) { return 2; }
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
