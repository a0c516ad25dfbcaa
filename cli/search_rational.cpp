#include "rational_family.hpp"
#include "search.hpp"

namespace dualcover::cli {
template answer run_search<rational_family>(const task&, const detail::scaling&, const solve_options&);
}  // namespace dualcover::cli
