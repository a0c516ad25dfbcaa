#pragma once
#include <dualcover/improve/options.hpp>
#include <dualcover/io/instance.hpp>
#include "settings.hpp"

namespace dualcover::cli {
/// The items of --force-in and --force-out, in the problem's terms.
void add_forced_items(solve_options& plan, const settings& chosen, const io::instance& file);
}  // namespace dualcover::cli
