#include <dualcover/dualcover.hpp>
#include <utility>
#include <vector>

int main() {  // NOLINT(bugprone-exception-escape)
    const std::vector<std::pair<int, int>> triangle{{0, 1}, {1, 2}, {0, 2}};
    const auto result = dualcover::solve(dualcover::vertex_cover{std::vector{3, 2, 4}, triangle});
    return result.objective == 5 && result.status == dualcover::status::optimal ? 0 : 1;
}
