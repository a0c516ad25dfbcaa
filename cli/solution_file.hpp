#pragma once
#include <ostream>
#include "engine.hpp"
#include "settings.hpp"

// Items by name: in solution files and on the command line.
namespace dualcover::cli {
/// A name that ends in ".sol" gets HiGHS's format; any other the chosen items, one a line.
void write_solution(std::ostream& stream, const std::string& path, const io::instance& file, const answer& found);

/// The warm start and the forced items of the command line, in the problem's terms.
void add_named_items(solve_options& plan, const settings& chosen, const io::instance& file);
}  // namespace dualcover::cli
