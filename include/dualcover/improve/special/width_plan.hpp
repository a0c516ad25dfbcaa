#pragma once
#include <dualcover/improve/core/schedule.hpp>

namespace dualcover::detail::improve {
/// The exact searches for programs of small width. `is_nested` where the program is a part within another search.
inline void add_width_searches(schedule& /*turns*/, const task& /*goal*/, const context& /*run*/, bool /*is_nested*/) {}
}  // namespace dualcover::detail::improve
