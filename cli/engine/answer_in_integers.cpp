#include <cstdint>
#include "answering.hpp"

namespace dualcover::cli {
answer answer_in_integers(const shared_task& problem, const solve_options* plan) {
    return answer_with_double_duals<std::int64_t>(problem, plan);
}
}  // namespace dualcover::cli
