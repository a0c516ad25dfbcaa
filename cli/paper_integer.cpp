#include "integer_family.hpp"
#include "paper.hpp"

namespace dualcover::cli {
template answer run_primal_dual<integer_family>(const task&, const detail::scaling&);
template verification run_verify<integer_family>(const task&, const saved_certificate&);
template answer make_answer(const std::shared_ptr<const prepared<integer_family>>&, result_of<integer_family>&&);
}  // namespace dualcover::cli
