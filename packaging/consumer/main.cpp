#include <dualcover/dualcover.hpp>
#include <iostream>
#include <utility>
#include <vector>

int main() {  // NOLINT(bugprone-exception-escape)
    const dualcover::vertex_cover problem{std::vector{3, 2, 4}, std::vector<std::pair<int, int>>{{0, 1}, {1, 2}}};
    const auto result = dualcover::primal_dual(problem, dualcover::threads{2});
    std::cout << "cost " << result.objective << ", bound " << result.bound << '\n';
    return result.objective == 2 && result.status == dualcover::status::optimal ? 0 : 1;
}
