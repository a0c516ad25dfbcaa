#include <algorithm>
#include <cstddef>
#include <dualcover/adaptors/lemon.hpp>
#include <lemon/list_graph.h>
#include <lemon/maps.h>
#include <lemon/smart_graph.h>
#include <type_traits>
#include <vector>
#include "graph_sample.hpp"
#include "support/catch.hpp"

namespace {
static_assert(!std::is_constructible_v<dualcover::lemon_graph<lemon::ListGraph>, lemon::ListGraph>);

TEMPLATE_TEST_CASE("a LEMON graph is answered in its own nodes, also after erasing some", "[adaptors]",
                   lemon::ListGraph, lemon::SmartGraph) {
    graph_sample sample;
    TestType graph;
    typename TestType::template NodeMap<int> cost(graph);
    typename TestType::template NodeMap<int> weight(graph);
    std::vector<typename TestType::Node> added;
    std::vector<typename TestType::Node> doomed;
    for (std::size_t item = 0; item < sample.cost.size(); ++item) {
        added.push_back(graph.addNode());
        cost[added.back()] = sample.cost[item];
        weight[added.back()] = sample.weight[item];
        if constexpr (std::is_same_v<TestType, lemon::ListGraph>) {
            graph.addEdge(added.back(), doomed.emplace_back(graph.addNode()));
        }
    }
    for (const auto& [u, v] : sample.edges) { graph.addEdge(added[u], added[v]); }
    if constexpr (std::is_same_v<TestType, lemon::ListGraph>) {
        for (const auto node : doomed) { graph.erase(node); }
    }
    const auto position = [&](auto node) {
        return static_cast<std::size_t>(std::find(added.begin(), added.end(), node) - added.begin());
    };
    sample.edges.clear();
    for (typename TestType::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) {
        sample.edges.emplace_back(position(graph.u(edge)), position(graph.v(edge)));
    }

    const dualcover::lemon_graph view{graph};
    const dualcover::mkpfg problem{view.values(cost), view.values(weight), sample.demand, view};
    const auto result = dualcover::primal_dual(problem);
    const auto plain = sample.plain_answer();
    CHECK(result.certificate == plain.certificate);
    std::vector<std::size_t> chosen;
    for (const auto node : view.selected(result)) { chosen.push_back(position(node)); }
    CHECK(chosen == plain.selected());
    CHECK(view.item(added[4]) == 4);
    cost[added[2]] = -1;
    CHECK_THROWS_WITH(dualcover::primal_dual(problem), "item 2: the cost is negative");
}

TEST_CASE("the arcs of a digraph are edges, and a temporary map is kept", "[adaptors]") {
    lemon::SmartDigraph star;
    const auto centre = star.addNode();
    for (int leaf = 0; leaf < 3; ++leaf) { star.addArc(star.addNode(), centre); }
    const dualcover::lemon_graph view{star};
    const dualcover::vertex_cover problem{view.values(lemon::constMap<lemon::SmartDigraph::Node>(7)), view};
    const auto result = dualcover::primal_dual(problem);
    CHECK(result.objective == 7);
    CHECK((view.selected(result) == std::vector{centre}));
}
}  // namespace
