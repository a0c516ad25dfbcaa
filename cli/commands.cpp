#include "commands.hpp"
#include <algorithm>
#include <cstdio>
#include "wording.hpp"

namespace dualcover::cli {
task task_of(problem_source& source, const settings& chosen) {
    task job{.file = source.file(), .threads = chosen.reading.threads};
    if (source.is_streamed()) {
        job.stream = [&source](const edge_visitor& visit) { source.for_each_block(visit); };
    }
    return job;
}

void check_standard_input(std::initializer_list<std::string_view> paths) {
    if (std::count(paths.begin(), paths.end(), "-") > 1) {
        throw invalid_input("standard input cannot hold both files");
    }
}

void print_notes(const settings& chosen, const std::vector<std::string>& notes) {
    for (const std::string& note : notes) {
        std::fprintf(stderr, "%s: %s\n", io::printable(chosen.reading.name).c_str(), note.c_str());
    }
}
}  // namespace dualcover::cli
