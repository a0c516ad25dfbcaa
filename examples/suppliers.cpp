// Sign the cheapest set of supply contracts that meets the demand for every material: a covering integer program
// whose matrix is Eigen's.
#include <Eigen/SparseCore>
#include <array>
#include <dualcover/adaptors/eigen.hpp>
#include <dualcover/dualcover.hpp>
#include <iostream>

int main() try {
    const std::array names{"north mill", "south mill", "foundry", "importer", "recycler"};
    const Eigen::VectorXd price{{52, 38, 45, 81, 24}};
    const Eigen::VectorXd tonnes_needed{{60, 25, 12.5}};  // steel, copper, zinc
    const Eigen::SparseMatrix<double, Eigen::RowMajor> tonnes_offered =
        Eigen::MatrixXd{{50, 35, 0, 40, 15}, {0, 0, 20, 25, 8}, {5, 0, 10, 7.5, 3}}.sparseView();

    const dualcover::cip problem{price, tonnes_offered, tonnes_needed};
    const auto result = dualcover::solve(problem);

    for (const std::size_t supplier : result.selected()) { std::cout << "sign with the " << names[supplier] << '\n'; }
    std::cout << "price " << result.objective << ", lower bound " << result.bound << '\n';
    return dualcover::verify(problem, result.certificate) ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

// Prints:
// sign with the north mill
// sign with the foundry
// sign with the recycler
// price 121, lower bound 121
