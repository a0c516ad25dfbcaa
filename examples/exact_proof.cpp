// Run Algorithm 1 in rationals, print its dual solution, and check the paper's conditions with no tolerance.
#include <boost/multiprecision/cpp_int.hpp>
#include <dualcover/dualcover.hpp>
#include <iostream>
#include <utility>
#include <vector>

int main() try {
    const std::vector cost{3, 2, 4, 1, 5};
    const std::vector weight{2, 1, 5, 3, 7};
    const std::vector<std::pair<int, int>> edges{{0, 1}, {1, 2}};
    const dualcover::mkpfg problem{cost, weight, 10, edges};

    const auto result = dualcover::primal_dual<boost::multiprecision::cpp_rational>(problem);

    for (const auto& [edge, z] : result.dual.z) {
        std::cout << "z{" << edge.u << ", " << edge.v << "} = " << z << '\n';
    }
    for (const auto& [set, y] : result.dual.y) {
        std::cout << "y({";
        for (const char* separator = ""; const auto item : set) { std::cout << std::exchange(separator, ", ") << item; }
        std::cout << "}) = " << y << '\n';
    }
    std::cout << result.dual_objective << " <= optimum <= " << result.objective << '\n';
    std::cout << dualcover::verify(problem, result.certificate);
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

// Prints:
// z{0, 1} = 2
// y({1}) = 1/3
// y({1, 3}) = 1/6
// y({1, 3, 0}) = 3/8
// 15/2 <= optimum <= 10
// certificate accepted
//   well-formed: holds
//   primal feasibility: holds
//   inequalities: holds (there are none)
//   bound: holds
//   factor: holds
// the paper's solution
//   paper's primal feasibility: holds
//   dual feasibility: holds
//   (7a): holds
//   (7b-1): holds
//   (7b-2): holds
