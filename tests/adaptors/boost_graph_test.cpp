#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/grid_graph.hpp>
#include <cstddef>
#include <dualcover/adaptors/boost_graph.hpp>
#include <type_traits>
#include <vector>
#include "graph_sample.hpp"
#include "support/catch.hpp"

namespace {
struct site {
    int cost = 0;
    int weight = 0;
};

template <class Vertices>
using site_graph = boost::adjacency_list<boost::vecS, Vertices, boost::undirectedS, site>;

static_assert(!std::is_constructible_v<dualcover::boost_graph<site_graph<boost::vecS>>, site_graph<boost::vecS>>);

TEMPLATE_TEST_CASE("an adjacency_list is answered in its own descriptors", "[adaptors]", boost::vecS, boost::listS) {
    const graph_sample sample;
    site_graph<TestType> graph;
    std::vector<typename site_graph<TestType>::vertex_descriptor> added;
    added.reserve(sample.cost.size());
    for (std::size_t item = 0; item < sample.cost.size(); ++item) {
        added.push_back(add_vertex(site{sample.cost[item], sample.weight[item]}, graph));
    }
    for (const auto& [u, v] : sample.edges) { add_edge(added[u], added[v], graph); }

    const dualcover::boost_graph view{graph};
    // The costs come from an adaptor that is gone by the next line.
    const dualcover::mkpfg problem{dualcover::boost_graph{graph}.values(&site::cost),
                                   view.values(get(&site::weight, graph)), sample.demand, view};
    const auto result = dualcover::primal_dual(problem);
    const auto plain = sample.plain_answer();
    CHECK(result.certificate == plain.certificate);
    decltype(added) expected;
    for (const std::size_t item : plain.selected()) { expected.push_back(added[item]); }
    CHECK(view.selected(result) == expected);
    CHECK(view.vertex(4) == added[4]);
    CHECK(view.item(added[4]) == 4);
    CHECK_THROWS_WITH(view.vertex(6), "item 6: the graph has no such vertex");

    graph[added[2]].cost = -1;
    CHECK_THROWS_WITH(dualcover::primal_dual(problem), "item 2: the cost is negative");
    graph[added[2]].cost = 1;
    add_edge(added[0], add_vertex(graph), graph);
    CHECK_THROWS_WITH(dualcover::primal_dual(problem), "a vertex was not in the graph when its adaptor was made");
}

TEST_CASE("a compressed_sparse_row_graph takes costs from external property maps", "[adaptors]") {
    const graph_sample sample;
    const boost::compressed_sparse_row_graph<> graph(boost::edges_are_sorted, sample.edges.begin(), sample.edges.end(),
                                                     sample.cost.size());
    const dualcover::boost_graph view{graph};
    const auto cost = boost::make_iterator_property_map(sample.cost.begin(), get(boost::vertex_index, graph));
    const dualcover::mkpfg problem{view.values(cost), view.values(sample.weight.data()), sample.demand, view};
    const auto result = dualcover::primal_dual(problem);
    CHECK(result.certificate == sample.plain_answer().certificate);
    CHECK(view.selected(result) == sample.plain_answer().selected());
}

TEST_CASE("a grid_graph is answered in coordinates", "[adaptors]") {
    using grid = boost::grid_graph<2>;
    const grid graph(grid::vertex_descriptor{{3, 3}});
    const dualcover::boost_graph view{graph};
    const std::vector cost{9, 1, 9, 1, 9, 1, 9, 1, 9};
    const auto costs = boost::make_iterator_property_map(cost.begin(), get(boost::vertex_index, graph));
    const auto result = dualcover::primal_dual(dualcover::vertex_cover{view.values(costs), view});
    const std::vector<grid::vertex_descriptor> sides{{{1, 0}}, {{0, 1}}, {{2, 1}}, {{1, 2}}};
    CHECK((view.selected(result) == sides));
    CHECK(view.item({{2, 1}}) == 5);
    CHECK_THROWS_WITH(view.item({{3, 0}}), "a vertex was not in the graph when its adaptor was made");
}
}  // namespace
