// Prints the least time of `primal_dual` on a file's problem once that is in memory: time_file FILE
#include <algorithm>
#include <chrono>
#include <dualcover/io/read.hpp>
#include <dualcover/io/visit.hpp>
#include <dualcover/primal_dual/primal_dual.hpp>
#include <fstream>
#include <iostream>

int main(int count, char** arguments) try {
    if (count != 2) { throw dualcover::invalid_input("usage: time_file FILE"); }
    std::ifstream text(arguments[1], std::ios::binary);
    const dualcover::io::instance file = dualcover::io::read(text, {.name = arguments[1]});
    dualcover::io::visit(file, [](const auto& problem) {
        using clock = std::chrono::steady_clock;
        std::chrono::duration<double> least = std::chrono::hours(1);
        std::int64_t objective = 0;
        for (int run = 0; run < 3; ++run) {
            const clock::time_point start = clock::now();
            objective = dualcover::primal_dual(problem).objective;
            least = std::min<std::chrono::duration<double>>(least, clock::now() - start);
        }
        std::cout << R"({"seconds": )" << least.count() << R"(, "objective": )" << objective << "}\n";
    });
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
