#pragma once
#include <cstddef>
#include <dualcover/dualcover.hpp>
#include <utility>
#include <vector>

/// A graph in plain containers, to build again in a library's types. Its edges are sorted, as CSR graphs need.
struct graph_sample {
    std::vector<int> cost{3, 2, 4, 1, 6, 5};
    std::vector<int> weight{2, 1, 5, 1, 7, 3};
    int demand = 12;
    std::vector<std::pair<std::size_t, std::size_t>> edges{{0, 1}, {0, 5}, {1, 2}, {2, 3}, {3, 4}};

    [[nodiscard]] auto plain_answer() const {
        return dualcover::primal_dual(dualcover::mkpfg{cost, weight, demand, edges});
    }
};
