#pragma once
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>
#include "engine.hpp"
#include "problem_source.hpp"
#include "settings.hpp"

namespace dualcover::cli {
/// Each carries out a verb, and returns the exit status. They throw on bad input and on a failed write.
int solve_command(const settings& chosen);
int verify_command(const settings& chosen);
int convert_command(settings chosen);

[[nodiscard]] task task_of(problem_source& source, const settings& chosen);

/// Throws where several of the inputs are "-".
void check_standard_input(std::initializer_list<std::string_view> paths);

/// On standard error, for a person who does not see them in a report.
void print_notes(const settings& chosen, const std::vector<std::string>& notes);
}  // namespace dualcover::cli
