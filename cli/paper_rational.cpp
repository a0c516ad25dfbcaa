#include "paper.hpp"
#include "rational_family.hpp"

namespace dualcover::cli {
template answer run_primal_dual<rational_family>(const task&, const detail::scaling&);
template verification run_verify<rational_family>(const task&, const saved_certificate&);
template answer make_answer(const std::shared_ptr<const prepared<rational_family>>&, result_of<rational_family>&&);
}  // namespace dualcover::cli
