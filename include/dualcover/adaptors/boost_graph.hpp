#pragma once
#include <boost/graph/graph_traits.hpp>
#include <boost/property_map/property_map.hpp>
#include <cstddef>
#include <dualcover/adaptors/numbered_vertices.hpp>
#include <functional>
#include <type_traits>
#include <unordered_map>
#include <vector>

namespace dualcover {
namespace detail {
template <class Graph>
using boost_vertex = typename boost::graph_traits<Graph>::vertex_descriptor;

/// std::hash, and one for the coordinates of a grid_graph.
template <class Vertex>
struct descriptor_hash {
    std::size_t operator()(const Vertex& vertex) const {
        if constexpr (std::is_default_constructible_v<std::hash<Vertex>>) {
            return std::hash<Vertex>{}(vertex);
        } else {
            std::size_t hash = 0;
            for (const auto coordinate : vertex) { hash = hash * 1'000'003 + static_cast<std::size_t>(coordinate); }
            return hash;
        }
    }
};

/// For graphs whose descriptors are addresses or coordinates, which need have no vertex index.
template <class Vertex>
class items_by_descriptor {
public:
    void add(const Vertex& vertex, index item) { items_.emplace(vertex, item); }
    [[nodiscard]] index find(const Vertex& vertex) const {
        const auto found = items_.find(vertex);
        return found == items_.end() ? no_item : found->second;
    }

private:
    std::unordered_map<Vertex, index, descriptor_hash<Vertex>> items_;
};

template <class Vertex>
using boost_numbering =
    numbered_vertices<Vertex, std::conditional_t<std::is_integral_v<Vertex>, items_by_id, items_by_descriptor<Vertex>>>;
}  // namespace detail

/// A Boost graph as a problem's edges, in the order of `edges(g)`; its items are `vertices(g)`, in that order.
/// It takes O(vertices) memory, and serves until a vertex is added or removed.
template <class Graph>
class boost_graph : public detail::boost_numbering<detail::boost_vertex<Graph>> {
    using descriptor = detail::boost_vertex<Graph>;

public:
    explicit boost_graph(const Graph& graph)
        : boost_graph::numbered_vertices(list_vertices(graph), std::identity{}), graph_(&graph) {}
    /// The adaptor would outlive a temporary graph.
    explicit boost_graph(const Graph&&) = delete;

    [[nodiscard]] std::size_t item(descriptor vertex) const { return this->item_at(vertex); }

    /// Costs or weights from a vertex property map, or from a member of the bundled properties: `&site::cost`.
    template <class Map>
    [[nodiscard]] auto values(Map map) const {
        if constexpr (std::is_member_pointer_v<Map>) {
            return this->by_item([graph = graph_, map](descriptor at) { return std::invoke(map, (*graph)[at]); });
        } else if constexpr (std::is_pointer_v<Map>) {
            return this->by_item([map](descriptor at) { return map[at]; });  // Boost's get() narrows the descriptor
        } else {
            using boost::get;
            using value = typename boost::property_traits<Map>::value_type;
            return this->by_item([map](descriptor at) -> std::remove_const_t<value> { return get(map, at); });
        }
    }

    template <class Visit>
    void for_each_edge(Visit&& visit) const {
        for (auto [edge, end] = edges(*graph_); edge != end; ++edge) {
            visit(item(source(*edge, *graph_)), item(target(*edge, *graph_)));
        }
    }

private:
    static std::vector<descriptor> list_vertices(const Graph& graph) {
        const auto [first, last] = vertices(graph);
        return std::vector<descriptor>(first, last);
    }

    const Graph* graph_;
};
}  // namespace dualcover
