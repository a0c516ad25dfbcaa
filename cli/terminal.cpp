#include "terminal.hpp"
#include <algorithm>
#include <csignal>
#include <cstdio>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

namespace dualcover::cli {
void prepare_process() {
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#else
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

#ifdef _WIN32
status_line::status_line() : on_terminal_(_isatty(_fileno(stderr)) != 0) {}
#else
status_line::status_line() : on_terminal_(isatty(STDERR_FILENO) != 0) {}
#endif

void status_line::show(const std::string& text) {
    constexpr std::size_t narrow_terminal = 79;
    std::string line = text.substr(0, narrow_terminal);
    width_ = (std::max)(width_, line.size());
    line.resize(width_, ' ');
    std::fprintf(stderr, "\r%s", line.c_str());
    next_ = watch_.seconds() + 0.1;
}

void status_line::clear() {
    if (width_ > 0) { std::fprintf(stderr, "\r%s\r", std::string(width_, ' ').c_str()); }
    width_ = 0;
}
}  // namespace dualcover::cli
