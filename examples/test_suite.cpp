// Keep the quickest set of tests that still runs every function: a set cover over the program's own structs.
#include <dualcover/dualcover.hpp>
#include <iostream>
#include <map>
#include <ranges>
#include <string>
#include <vector>

struct test {
    std::string name;
    int seconds;
    std::vector<std::string> functions;
};

int main() try {
    const std::vector<test> suite{
        {"end_to_end", 90, {"parse", "plan", "execute", "cache", "log"}},
        {"parser", 5, {"parse"}},
        {"planner", 12, {"parse", "plan"}},
        {"executor", 30, {"plan", "execute", "log"}},
        {"cache", 8, {"cache"}},
        {"warm_start", 41, {"execute", "cache"}},
    };
    std::map<std::string, std::vector<std::size_t>> tests_of_function;
    for (std::size_t index = 0; index < suite.size(); ++index) {
        for (const std::string& function : suite[index].functions) { tests_of_function[function].push_back(index); }
    }

    const dualcover::set_cover problem{suite | std::views::transform(&test::seconds),
                                       tests_of_function | std::views::values};
    const auto result = dualcover::solve(problem);

    for (const std::size_t index : result.selected()) { std::cout << "keep " << suite[index].name << '\n'; }
    std::cout << result.objective << " s" << (result.status == dualcover::status::optimal ? ", optimal\n" : "\n");
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

// Prints:
// keep parser
// keep executor
// keep cache
// 43 s, optimal
