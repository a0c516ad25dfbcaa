#include "answering.hpp"

namespace dualcover::cli {
answer answer_in_decimals(const shared_task& problem, const solve_options* plan) {
    return answer_with_double_duals<io::decimal>(problem, plan);
}
}  // namespace dualcover::cli
