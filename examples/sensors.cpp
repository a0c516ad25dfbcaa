// Place sensors in a network so that every link is watched from one of its ends, and so that together they can
// inspect a given throughput: a minimum knapsack with a forcing graph, read straight from a Boost graph.
#include <boost/graph/adjacency_list.hpp>
#include <dualcover/adaptors/boost_graph.hpp>
#include <dualcover/dualcover.hpp>
#include <iostream>
#include <string>

struct router {
    std::string name;
    int sensor_cost = 0;
    int throughput = 0;
};

int main() try {
    boost::adjacency_list<boost::vecS, boost::listS, boost::undirectedS, router> network;
    const auto gateway = add_vertex({"gateway", 9, 40}, network);
    const auto core = add_vertex({"core", 7, 30}, network);
    const auto office = add_vertex({"office", 3, 10}, network);
    const auto lab = add_vertex({"lab", 4, 10}, network);
    const auto storage = add_vertex({"storage", 5, 35}, network);
    const auto backup = add_vertex({"backup", 2, 5}, network);
    for (const auto neighbour : {gateway, office, lab, storage}) { add_edge(core, neighbour, network); }
    add_edge(office, lab, network);
    add_edge(storage, backup, network);

    const dualcover::boost_graph links{network};
    const dualcover::mkpfg problem{links.values(&router::sensor_cost), links.values(&router::throughput), 70, links};
    const auto result = dualcover::primal_dual(problem);

    for (const auto vertex : links.selected(result)) { std::cout << "sensor at " << network[vertex].name << '\n'; }
    std::cout << "cost " << result.objective << ", and no plan costs less than " << result.bound << '\n';
    return dualcover::verify(problem, result.certificate) ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

// Prints:
// sensor at gateway
// sensor at core
// sensor at office
// sensor at backup
// cost 21, and no plan costs less than 14
