#pragma once
#include "settings.hpp"

namespace dualcover::cli {
/// Carries out the command line, and returns the exit status. Throws on bad input and on a failed write.
int run(const settings& chosen);
}  // namespace dualcover::cli
