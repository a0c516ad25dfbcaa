#pragma once
#include <chrono>
#include <cstddef>
#include <string>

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
    void show(const std::string& text);
    void clear();

private:
    stopwatch watch_;
    bool on_terminal_;
    double next_ = 0.2;
    std::size_t width_ = 0;
};
}  // namespace dualcover::cli
