// Time and memory against size, from 10^3 to 10^7 items or nonzeros, with the fitted complexity.
#include <string>
#include "harness.hpp"
#include "support/instances.hpp"

namespace bench {
namespace {
template <class Make, class View>
void add_sizes(const std::string& name, Make make, View view) {
    for (const bool verifies : {false, true}) {
        benchmark::RegisterBenchmark(("scaling/" + name + (verifies ? "/verify" : "/primal_dual")).c_str(),
                                     [=](benchmark::State& state) {
                                         const auto size = static_cast<std::uint32_t>(state.range(0));
                                         const auto problem = view(instance("scaling/" + name + std::to_string(size),
                                                                            [=] { return make(size); }));
                                         verifies ? time_verify(state, problem) : time_primal_dual(state, problem);
                                         state.SetComplexityN(state.range(0));
                                     })
            ->RangeMultiplier(10)
            ->Range(1000, 10'000'000)
            ->Complexity()
            ->Unit(benchmark::kMillisecond)
            ->UseRealTime();
    }
}

[[maybe_unused]] const bool registered = [] {
    const auto graph = [](std::uint32_t edges) {
        return graph_instance(edges / 10, make_graph("random", false, edges / 10, edges));
    };
    const auto matrix = [](std::uint32_t nonzeros) { return matrix_instance(nonzeros / 10, nonzeros, 20); };
    add_sizes(
        "knapsack", [](std::uint32_t items) { return graph_instance(items, {}); },
        [](const graph_instance& data) { return data.knapsack(); });
    add_sizes("vertex cover", graph, [](const graph_instance& data) { return data.vertex_cover(); });
    add_sizes("mkpfg", graph, [](const graph_instance& data) { return data.mkpfg(); });
    add_sizes("set cover", matrix, [](const matrix_instance& data) { return data.set_cover(); });
    add_sizes("cip", matrix, [](const matrix_instance& data) { return data.cip(); });
    return true;
}();
}  // namespace
}  // namespace bench
