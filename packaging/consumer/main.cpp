#include <dualcover/paper.hpp>
#include <iostream>
#include <utility>
#include <vector>

#if !__has_include(<dualcover/dualcover.hpp>) || !__has_include(<dualcover/improve/engine_run.hpp>)
#error "The package lacks the headers that searcher.cpp needs."
#endif

int main() {  // NOLINT(bugprone-exception-escape)
    const dualcover::vertex_cover problem{std::vector{3, 2, 4}, std::vector<std::pair<int, int>>{{0, 1}, {1, 2}}};
    const auto result = dualcover::primal_dual(problem, dualcover::threads{2});
    std::cout << "cost " << result.objective << ", bound " << result.bound << '\n';
    return result.objective == 2 && result.status == dualcover::status::optimal ? 0 : 1;
}
