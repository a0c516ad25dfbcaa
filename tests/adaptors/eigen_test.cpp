#include <Eigen/Core>
#include <dualcover/adaptors/eigen.hpp>
#include <dualcover/dualcover.hpp>
#include <utility>
#include <vector>
#include "support/catch.hpp"

namespace {
using by_rows = Eigen::SparseMatrix<double, Eigen::RowMajor>;

struct eigen_sample {
    template <class Matrix>
    [[nodiscard]] dualcover::certificate<double> answer(Matrix&& matrix) const {
        return dualcover::primal_dual(dualcover::cip{cost, std::forward<Matrix>(matrix), demand}).certificate;
    }

    Eigen::VectorXd cost{{3, 2, 4, 1}};
    Eigen::VectorXd demand{{6, 1, 2.5}};
    Eigen::MatrixXd cells{{2, 1, 5, 1}, {1, 1, 0, 0}, {0, 2, 1.5, 1}};
    dualcover::certificate<double> expected =
        answer(dualcover::dense(std::vector<std::vector<double>>{{2, 1, 5, 1}, {1, 1, 0, 0}, {0, 2, 1.5, 1}}));
};

TEST_CASE_METHOD(eigen_sample, "Eigen's matrices of both orders give the same certificate", "[adaptors]") {
    REQUIRE(expected.y.size() >= 2);
    by_rows rows = cells.sparseView();
    const Eigen::SparseMatrix<double> columns = rows;
    CHECK(answer(rows) == expected);
    CHECK(answer(columns) == expected);
    CHECK(answer(cells) == expected);
    CHECK(answer(Eigen::Map<const by_rows>(3, 4, rows.nonZeros(), rows.outerIndexPtr(), rows.innerIndexPtr(),
                                           rows.valuePtr())) == expected);
    std::vector<Eigen::Triplet<double>> entries;
    entries.reserve(12);
    for (int at = 0; at < 12; ++at) { entries.emplace_back(at % 3, at / 3, cells(at)); }
    CHECK(answer(dualcover::triplets(3, entries)) == expected);
    rows.reserve(Eigen::VectorXi::Constant(3, 2));
    REQUIRE_FALSE(rows.isCompressed());
    CHECK(answer(rows) == expected);
}

TEST_CASE_METHOD(eigen_sample, "a row-major matrix is viewed, and an expression is kept", "[adaptors][lifetime]") {
    by_rows rows = cells.sparseView();
    const dualcover::cip viewing{std::as_const(cost), rows, std::as_const(demand)};
    const dualcover::cip owning{std::as_const(cost), by_rows(2 * rows) / 2, std::as_const(demand)};
    rows.coeffRef(1, 0) = -1;
    CHECK_THROWS_WITH(dualcover::primal_dual(viewing), "row 1: the coefficient of item 0 is negative");
    CHECK(dualcover::primal_dual(owning).certificate == expected);
    rows.resize(3, 5);
    CHECK_THROWS_WITH(dualcover::primal_dual(viewing), "the lengths differ: 4 costs and 5 columns");
}
}  // namespace
