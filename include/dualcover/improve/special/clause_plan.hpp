#pragma once
#include <dualcover/improve/core/schedule.hpp>

namespace dualcover::detail::improve {
/// The exact searches for programs of clauses. `is_nested` where the program is a part within another search.
inline void add_clause_searches(schedule& /*turns*/, const task& /*goal*/, const context& /*run*/, bool /*is_nested*/) {}
}  // namespace dualcover::detail::improve
