#pragma once
#include <Eigen/SparseCore>
#include <concepts>
#include <cstddef>
#include <dualcover/model/held.hpp>
#include <dualcover/model/regroup.hpp>
#include <type_traits>
#include <utility>

// With this header an Eigen matrix is the matrix of a cip or a set_cover. A row-major sparse matrix, or a map of one,
// is read where it stands; any other is copied into rows, once.
namespace dualcover::detail {
template <class Matrix>
concept eigen_sparse = std::derived_from<Matrix, Eigen::SparseMatrixBase<Matrix>>;

template <class Matrix>
concept eigen_dense = std::derived_from<Matrix, Eigen::MatrixBase<Matrix>>;

template <class Matrix>
inline constexpr bool is_eigen_map = false;
template <class Plain, int Options, class Stride>
inline constexpr bool is_eigen_map<Eigen::Map<Plain, Options, Stride>> = true;

template <class Matrix>
class eigen_rows {
    using matrix_type = std::remove_cvref_t<Matrix>;

public:
    using value_type = typename matrix_type::Scalar;

    explicit eigen_rows(Matrix&& source) : matrix_(std::forward<Matrix>(source)) {}
    [[nodiscard]] std::size_t row_count() const { return static_cast<std::size_t>(matrix_.get().rows()); }
    void check_shape(std::size_t items) const {
        require_same_length(items, "costs", static_cast<std::size_t>(matrix_.get().cols()), "columns");
    }
    template <class Visit>
    void visit_row(std::size_t row, Visit&& visit) const {
        for (typename matrix_type::InnerIterator entry(matrix_.get(), static_cast<Eigen::Index>(row)); entry; ++entry) {
            if (!visit(entry.index(), std::as_const(entry).value())) { return; }
        }
    }

private:
    held<Matrix> matrix_;
};

template <eigen_sparse Matrix>
struct matrix_adaptor<Matrix> {
    template <class Given>
    static auto rows(Given&& source) {
        // An expression may refer to temporaries, and Eigen 3.4 cannot move a sparse matrix.
        constexpr bool has_storage = is_eigen_map<Matrix> || std::same_as<Matrix, typename Matrix::PlainObject>;
        if constexpr (Matrix::IsRowMajor && is_eigen_map<Matrix>) {
            return eigen_rows<Matrix>(Matrix(source));
        } else if constexpr (Matrix::IsRowMajor && has_storage && std::is_lvalue_reference_v<Given>) {
            return eigen_rows<Given>(source);
        } else if constexpr (has_storage) {
            return copy_into_rows(source);
        } else {
            return copy_into_rows(typename Matrix::PlainObject(source));
        }
    }

private:
    template <class Stored>
    static auto copy_into_rows(const Stored& source) {
        const auto entries = [&](const auto& visit) {
            for (Eigen::Index outer = 0; outer < source.outerSize(); ++outer) {
                for (typename Stored::InnerIterator entry(source, outer); entry; ++entry) {
                    visit(entry.row(), entry.col(), std::as_const(entry).value());
                }
            }
        };
        return group_by_row<typename Matrix::Scalar>(static_cast<std::size_t>(source.rows()),
                                                     static_cast<std::size_t>(source.cols()), entries);
    }
};

template <eigen_dense Matrix>
struct matrix_adaptor<Matrix> {
    static auto rows(const Matrix& source) {
        using value = typename Matrix::Scalar;
        const auto& cells = source.eval();
        const auto entries = [&](const auto& visit) {
            for (Eigen::Index column = 0; column < cells.cols(); ++column) {
                for (Eigen::Index row = 0; row < cells.rows(); ++row) {
                    if (cells(row, column) != value(0)) { visit(row, column, cells(row, column)); }
                }
            }
        };
        return group_by_row<value>(static_cast<std::size_t>(cells.rows()), static_cast<std::size_t>(cells.cols()),
                                   entries);
    }
};
}  // namespace dualcover::detail
