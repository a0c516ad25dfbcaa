#pragma once
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace dualcover::cli {
/// Makes a closed pipe or a file-size limit an error of the write instead of a signal, and the standard streams binary.
void prepare_process();

class stopwatch {
public:
    [[nodiscard]] double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// One line of standard error that is redrawn in place, only on a terminal and only once the work proves long.
class status_line {
public:
    status_line();
    status_line(const status_line&) = delete;
    status_line& operator=(const status_line&) = delete;
    ~status_line() { clear(); }

    [[nodiscard]] bool is_due() const { return on_terminal_ && watch_.seconds() >= next_; }
    [[nodiscard]] double seconds() const { return watch_.seconds(); }
    void show(const std::string& text);
    void clear();

private:
    stopwatch watch_;
    bool on_terminal_;
    double next_ = 0.2;
    std::size_t width_ = 0;
};

/// While it lives, the first Ctrl-C or termination request calls `on_interrupt` instead of ending the process,
/// and the status line shows `describe()`. Both run on a thread of its own.
class search_monitor {
public:
    search_monitor(std::function<void()> on_interrupt, std::function<std::string()> describe);
    search_monitor(const search_monitor&) = delete;
    search_monitor& operator=(const search_monitor&) = delete;
    ~search_monitor();

private:
    std::mutex mutex_;
    std::condition_variable finished_;
    bool done_ = false;
    std::thread watcher_;
};

[[nodiscard]] bool was_interrupted();

[[nodiscard]] std::string fixed_point(double value, int places);
}  // namespace dualcover::cli
