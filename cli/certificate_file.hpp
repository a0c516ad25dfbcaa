#pragma once
#include <dualcover/certificate/certificate.hpp>
#include <dualcover/io/scaling.hpp>
#include <istream>
#include <ostream>
#include <string>
#include "settings.hpp"

namespace dualcover::cli {
/// A certificate as its file holds it (docs/certificate.md): numbers as text, and x as a list.
struct saved_certificate {
    std::string problem;
    std::uint64_t items = 0;
    bool rational = false;
    detail::scaling scales;
    std::vector<std::uint32_t> chosen;
    certificate<std::string> proof;  ///< its x is empty
};

void write_certificate(std::ostream& stream, const saved_certificate& saved);

/// Checks the form alone, in memory linear in the stream's length. Throws invalid_input with the line.
[[nodiscard]] saved_certificate read_certificate(std::istream& stream, const io::read_options& options,
                                                 const command_limits& limits);

/// A `min_knapsack` goes by the name of the `mkpfg` that it is.
[[nodiscard]] inline std::string_view certified_name(io::problem_kind kind) {
    constexpr std::array<std::string_view, 7> names{"vertex_cover", "mkpfg", "mkpfg",  "kpcg",
                                                    "set_cover",    "cip",   "packing"};
    return names[static_cast<std::size_t>(kind)];
}

inline constexpr std::array<std::string_view, 4> inequality_names{"cover", "edge", "clique", "odd_cycle"};
inline constexpr std::array<std::string_view, 4> part_names{"item", "edge", "row", "inequality"};
}  // namespace dualcover::cli
