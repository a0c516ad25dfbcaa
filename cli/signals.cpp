#include "signals.hpp"
#include <atomic>
#include <csignal>
#include <cstdio>

#ifndef _WIN32
#include <unistd.h>
#endif

namespace dualcover::cli {
namespace {
std::atomic<const char*> watched_path{nullptr};
std::atomic<int> waiting_signal{0};

extern "C" void remove_file_and_end(int signal) {
    const char* const path = watched_path;
    if (path == nullptr) {
        waiting_signal = signal;
        return;
    }
#ifdef _WIN32
    std::remove(path);
#else
    unlink(path);
#endif
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

signal_handler::function handler_of(int signal) {
#ifdef _WIN32
    const signal_handler::function current = std::signal(signal, SIG_IGN);
    std::signal(signal, current);
    return current;
#else
    struct sigaction current{};
    sigaction(signal, nullptr, &current);
    return current.sa_handler;
#endif
}

void raise_waiting_signal() {
    if (const int signal = waiting_signal.exchange(0); signal != 0) { std::raise(signal); }
}
}  // namespace

signal_handler::signal_handler(std::initializer_list<int> signals, function handle) {
    for (const int signal : signals) {
        const function before = handler_of(signal);
        if (before == SIG_IGN) { continue; }
        replaced_.emplace_back(signal, before);
        std::signal(signal, handle);
    }
}

signal_handler::~signal_handler() {
    for (const auto& [signal, before] : replaced_) { std::signal(signal, before); }
}

signal_cleanup::signal_cleanup() {
#ifdef _WIN32
    handler_.emplace({SIGINT, SIGTERM}, remove_file_and_end);
#else
    handler_.emplace({SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU}, remove_file_and_end);
#endif
}

signal_cleanup::~signal_cleanup() {
    forget();
    handler_.reset();
    raise_waiting_signal();
}

void signal_cleanup::watch(std::string path) {
    path_ = std::move(path);
    watched_path = path_.c_str();
    raise_waiting_signal();
}

void signal_cleanup::forget() { watched_path = nullptr; }
}  // namespace dualcover::cli
