#include <cstddef>
#include <dualcover/dualcover.hpp>
#include <list>
#include <map>
#include <random>
#include <utility>
#include <vector>
#include "support/catch.hpp"

namespace matrices {
using dualcover::cip;
using dualcover::primal_dual;
using dualcover::set_cover;

struct compressed {
    std::vector<int> offsets{0};
    std::vector<int> indices;
    std::vector<int> values;
};

struct sample {
    static constexpr int items = 30;
    static constexpr int rows = 12;

    sample() {
        std::mt19937 random(5);
        for (int item = 0; item < items; ++item) { cost.push_back(1 + static_cast<int>(random() % 20)); }
        for (int row = 0; row < rows; ++row) {
            auto& line = cells.emplace_back();
            for (int item = 0; item < items; ++item) { line.push_back(random() % 3 == 0 ? 1 + (item + row) % 7 : 0); }
            demand.push_back(5 + row);
        }
        expected = primal_dual(cip{cost, dualcover::dense(cells), demand}).certificate;
    }

    [[nodiscard]] int cell(int row, int item) const {
        return cells[static_cast<std::size_t>(row)][static_cast<std::size_t>(item)];
    }

    [[nodiscard]] compressed compress(bool by_rows) const {
        compressed matrix;
        for (int outer = 0; outer < (by_rows ? rows : items); ++outer) {
            for (int inner = 0; inner < (by_rows ? items : rows); ++inner) {
                if (const int value = by_rows ? cell(outer, inner) : cell(inner, outer); value != 0) {
                    matrix.indices.push_back(inner);
                    matrix.values.push_back(value);
                }
            }
            matrix.offsets.push_back(static_cast<int>(matrix.indices.size()));
        }
        return matrix;
    }

    template <class Matrix>
    [[nodiscard]] bool same_answer(Matrix&& matrix) const {
        return primal_dual(cip{cost, std::forward<Matrix>(matrix), demand}).certificate == expected;
    }

    std::vector<int> cost;
    std::vector<std::vector<int>> cells;
    std::vector<int> demand;
    dualcover::certificate<double> expected;
};

TEST_CASE_METHOD(sample, "CSR and CSC arrays give the certificate of dense rows", "[matrices]") {
    REQUIRE(expected.y.size() > 5);
    const compressed by_rows = compress(true);
    const compressed by_columns = compress(false);
    CHECK(same_answer(dualcover::csr(by_rows.offsets, by_rows.indices, by_rows.values)));
    CHECK(same_answer(dualcover::csc(rows, by_columns.offsets, by_columns.indices, by_columns.values)));
}

TEST_CASE_METHOD(sample, "sparse rows, triplets and the builder do too, with zeros and repeats", "[matrices]") {
    std::vector<std::vector<std::pair<int, int>>> pairs(rows);
    std::list<std::map<long, int>> maps;
    struct triplet {
        int row;
        int column;
        int value;
    };
    std::vector<triplet> entries;
    dualcover::cip_builder<int> builder(cost);
    for (int row = 0; row < rows; ++row) {
        auto& line = pairs[static_cast<std::size_t>(row)];
        maps.emplace_back();
        for (int item = items - 1; item >= 0; --item) {
            const int value = maps.back()[item] = cell(row, item);
            line.insert(line.end(), {{item, value / 2}, {item, value - value / 2}});
            entries.insert(entries.begin(), {row, item, value});
        }
        builder.add_row(line, demand[static_cast<std::size_t>(row)]);
    }
    CHECK(same_answer(pairs));
    CHECK(same_answer(maps));
    CHECK(same_answer(dualcover::triplets(rows, entries)));
    CHECK(primal_dual(builder.build()).certificate == expected);
}

TEST_CASE_METHOD(sample, "a set cover is the cip of ones, and an item named twice counts once", "[matrices]") {
    std::vector<std::vector<int>> sets(rows);
    for (std::size_t row = 0; row < sets.size(); ++row) {
        for (int item = 0; item < items; ++item) {
            int& value = cells[row][static_cast<std::size_t>(item)];
            sets[row].insert(sets[row].end(), static_cast<std::size_t>(value), item);
            value = value > 0 ? 1 : 0;
        }
    }
    demand.assign(rows, 2);
    const compressed by_columns = compress(false);
    expected = primal_dual(cip{cost, dualcover::dense(cells), demand}).certificate;
    CHECK(primal_dual(set_cover{cost, sets, demand}).certificate == expected);
    CHECK(primal_dual(set_cover{cost, dualcover::csc(rows, by_columns.offsets, by_columns.indices), demand})
              .certificate == expected);
}

TEST_CASE_METHOD(sample, "a matrix stored by rows is not copied", "[matrices][lifetime]") {
    compressed by_rows = compress(true);
    const cip problem{
        cost,
        dualcover::csr(std::as_const(by_rows.offsets), std::as_const(by_rows.indices), std::as_const(by_rows.values)),
        std::as_const(demand)};
    by_rows.values.assign(by_rows.values.size(), 0);
    CHECK(primal_dual(problem).status == dualcover::status::infeasible);
}
}  // namespace matrices
