// Spend a budget on the most valuable projects, where some exclude each other: a knapsack with a conflict graph.
#include <chrono>
#include <dualcover/dualcover.hpp>
#include <iostream>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

struct project {
    std::string name;
    int value;
    int price;
};

int main() try {
    const std::vector<project> projects{
        {"repair the roof", 30, 20}, {"replace the roof", 70, 55}, {"solar panels", 48, 30}, {"roof garden", 26, 15},
        {"heat pump", 52, 40},       {"gas boiler", 24, 12},       {"new windows", 33, 28},
    };
    const std::vector<std::pair<int, int>> either_or{{0, 1}, {2, 3}, {4, 5}};

    const dualcover::kpcg problem{projects | std::views::transform(&project::value),
                                  projects | std::views::transform(&project::price), 100, either_or};
    const auto result = dualcover::solve(problem, {.time_limit = std::chrono::seconds(10)});

    for (const std::size_t index : result.selected()) { std::cout << projects[index].name << '\n'; }
    std::cout << "value " << result.objective << ", and no plan is worth more than " << result.bound << '\n';
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

// Prints:
// replace the roof
// solar panels
// gas boiler
// value 142, and no plan is worth more than 142
