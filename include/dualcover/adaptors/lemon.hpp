#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/adaptors/numbered_vertices.hpp>
#include <dualcover/model/held.hpp>
#include <lemon/core.h>
#include <type_traits>
#include <utility>
#include <vector>

namespace dualcover {
/// A LEMON graph as a problem's edges, in the order of its EdgeIt (ArcIt for a digraph); its items are the nodes
/// by rising id. It takes O(nodes) memory, and serves until a node is added or erased.
template <class Graph>
class lemon_graph : public detail::numbered_vertices<typename Graph::Node, detail::items_by_id> {
    using node = typename Graph::Node;

public:
    explicit lemon_graph(const Graph& graph)
        : lemon_graph::numbered_vertices(list_nodes(graph), [&](node at) { return id(graph, at); }), graph_(&graph) {}
    /// The adaptor would outlive a temporary graph.
    explicit lemon_graph(const Graph&&) = delete;

    [[nodiscard]] std::size_t item(node vertex) const { return this->item_at(id(*graph_, vertex)); }

    /// Costs or weights from a node map. It views an lvalue and owns an rvalue.
    template <class Map>
    [[nodiscard]] auto values(Map&& map) const {
        using value = typename std::remove_cvref_t<Map>::Value;
        return this->by_item(
            [kept = detail::held<Map>(std::forward<Map>(map))](node at) -> value { return kept.get()[at]; });
    }

    template <class Visit>
    void for_each_edge(Visit&& visit) const {
        if constexpr (requires { typename Graph::EdgeIt; }) {
            for (typename Graph::EdgeIt edge(*graph_); edge != lemon::INVALID; ++edge) {
                visit(item(graph_->u(edge)), item(graph_->v(edge)));
            }
        } else {
            for (typename Graph::ArcIt arc(*graph_); arc != lemon::INVALID; ++arc) {
                visit(item(graph_->source(arc)), item(graph_->target(arc)));
            }
        }
    }

private:
    static std::size_t id(const Graph& graph, node at) { return static_cast<std::size_t>(graph.id(at)); }

    static std::vector<node> list_nodes(const Graph& graph) {
        std::vector<node> nodes;
        for (typename Graph::NodeIt at(graph); at != lemon::INVALID; ++at) { nodes.push_back(at); }
        std::sort(nodes.begin(), nodes.end(), [&](node a, node b) { return id(graph, a) < id(graph, b); });
        return nodes;
    }

    const Graph* graph_;
};
}  // namespace dualcover
