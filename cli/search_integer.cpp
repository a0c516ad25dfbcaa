#include "integer_family.hpp"
#include "search.hpp"

namespace dualcover::cli {
template answer run_search<integer_family>(const task&, const detail::scaling&, const solve_options&);
}  // namespace dualcover::cli
