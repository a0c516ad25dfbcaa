#pragma once
#include <array>
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dualcover::io {
enum class solution_format : std::uint8_t {
    list,     ///< the chosen items
    pace,     ///< the same under their count, or under `s vc N K`
    values,   ///< lines of a name and a value: Gurobi, SCIP, MIPLIB
    highs,    ///< raw, sparse or pretty
    glpk,     ///< of `glpsol -w` or `glpsol -o`
    cbc,      ///< lines of an index, a name and a value
    literals  ///< the `v` lines of pseudo-Boolean and MaxSAT solvers
};

/// In the order of `solution_format`.
inline constexpr std::array<std::string_view, 7> solution_format_names{"list", "pace", "values",  "highs",
                                                                       "glpk", "cbc",  "literals"};

/// A solution as its file states it.
struct solution {
    solution_format format = solution_format::list;
    decimals values{};  ///< by item, as the problem's file means them; 0 where the solution names none
    std::optional<decimal> stated_objective{};
    std::vector<std::string> notes{};  ///< choices of the reader that a person should hear of

    /// The values rounded to an x of the problem, as `solve_options::warm_start` takes it.
    [[nodiscard]] std::vector<bool> x(const instance& file) const {
        std::vector<bool> rounded(values.size());
        for (std::size_t item = 0; item < values.size(); ++item) {
            const decimal value = values[item];
            rounded[item] = (value.is_small_integer() ? value.sign() > 0 : value > decimal(5, -1)) != file.flipped;
        }
        return rounded;
    }
};

/// Fields are only ever appended.
struct solution_read_options {
    std::string name = "solution";            ///< opens every message
    std::optional<solution_format> format{};  ///< found from the content where empty
    read_limits limits{};
    /// For a warm start, which cannot make an answer wrong: takes repeats, missing lines and doubtful layouts.
    bool lenient = false;
};
}  // namespace dualcover::io
