#include "terminal.hpp"
#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

namespace dualcover::cli {
namespace {
std::atomic<bool> interrupted{false};

/// `timeout` and some shells send the signal twice in a row, so the handler stays; the watcher removes it later.
extern "C" void note_interrupt(int /*signal*/) { interrupted = true; }

void handle_interrupts(void (*handler)(int)) {
    for (const int signal : {SIGINT, SIGTERM}) { std::signal(signal, handler); }
}
}  // namespace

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

search_monitor::search_monitor(std::function<void()> on_interrupt, std::function<std::string()> describe) {
    watcher_ = std::thread([this, stop = std::move(on_interrupt), text = std::move(describe)] {
        status_line line;
        int ticks_since_interrupt = 0;
        std::unique_lock<std::mutex> lock(mutex_);
        while (!finished_.wait_for(lock, std::chrono::milliseconds(20), [this] { return done_; })) {
            if (interrupted && ++ticks_since_interrupt == 1) { stop(); }
            if (ticks_since_interrupt == 25) { handle_interrupts(SIG_DFL); }
            if (line.is_due()) { line.show(fixed_point(line.seconds(), 1) + " s  " + text()); }
        }
    });
    handle_interrupts(note_interrupt);
}

search_monitor::~search_monitor() {
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        done_ = true;
    }
    finished_.notify_one();
    watcher_.join();
}

bool was_interrupted() { return interrupted; }

std::string fixed_point(double value, int places) {
    std::array<char, 400> text{};
    std::snprintf(text.data(), text.size(), "%.*f", places, value);
    return text.data();
}
}  // namespace dualcover::cli
