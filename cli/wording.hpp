#pragma once
#include <dualcover/certificate/certificate.hpp>
#include <dualcover/io/instance.hpp>
#include <string>

// Figures and places as the command states them.
namespace dualcover::cli {
[[nodiscard]] double to_double(const io::decimal& value);

/// |objective − bound| / max(|objective|, |bound|), and 0 where both are 0.
[[nodiscard]] double gap_between(const io::decimal& objective, const io::decimal& bound);

/// "at most 1.25% above the optimum", rounded up.
[[nodiscard]] std::string distance_from_optimum(const io::decimal& objective, const io::decimal& bound);

/// "set cover, 1000 items, 200 rows"
[[nodiscard]] std::string describe_problem(const io::instance& file, std::uint64_t edges);

/// An item, edge or row as the file names it, safe for a terminal.
[[nodiscard]] std::string describe_place(const io::instance& file, const location& place);

/// The first few of the items by name, safe for a terminal.
[[nodiscard]] std::string list_items(const io::instance& file, const std::vector<std::uint32_t>& items,
                                     std::size_t most);

/// A JSON string. A byte that is not UTF-8 is taken for Latin-1.
[[nodiscard]] std::string json_string(std::string_view text);

[[nodiscard]] bool maximises(const io::instance& file);
}  // namespace dualcover::cli
