#include <cstdio>
#include <exception>
#include <new>
#include <string>
#include <string_view>
#include "commands.hpp"
#include "terminal.hpp"

namespace {
/// Turns a reader's "(the limit 'digits')" into the flag that raises it.
std::string with_flag(std::string message) {
    constexpr std::string_view mark = "(the limit '";
    const std::size_t begin = message.find(mark);
    const std::size_t end = message.find("')", begin);
    if (end == std::string::npos) { return message; }
    return message.erase(end, 1).replace(begin, mark.size(), "(the limit --max-");
}

int run_verb(const dualcover::cli::settings& chosen) {
    using namespace dualcover::cli;
    if (chosen.verb == verb::solve) { return solve_command(chosen); }
    return chosen.verb == verb::verify ? verify_command(chosen) : convert_command(chosen);
}
}  // namespace

int main(int count, char** arguments) {
    using namespace dualcover::cli;
    try {
        prepare_process();
        const std::variant<settings, int> parsed = parse_arguments(count, arguments);
        const int* const status = std::get_if<int>(&parsed);
        if (status == nullptr) { return run_verb(std::get<settings>(parsed)); }
        return std::fflush(stdout) == 0 && std::ferror(stdout) == 0 ? *status : exit_bad_input;
    } catch (const std::bad_alloc&) {
        std::fputs("dualcover: out of memory\n", stderr);
    } catch (const std::exception& error) { std::fprintf(stderr, "%s\n", with_flag(error.what()).c_str()); }
    return exit_bad_input;
}
