#pragma once
#include <condition_variable>
#include <dualcover/improve/options.hpp>
#include <mutex>
#include <optional>
#include <thread>
#include "signals.hpp"
#include "terminal.hpp"

namespace dualcover::cli {
/// Stands between a search and the person who waits for it: shows its progress, and passes on Ctrl-C.
class search_monitor {
public:
    /// A verbose one logs the improvements; another keeps one line up to date on a terminal.
    explicit search_monitor(bool verbose);
    search_monitor(const search_monitor&) = delete;
    search_monitor& operator=(const search_monitor&) = delete;
    ~search_monitor();

    /// From now on, the first Ctrl-C or termination request sets `was_interrupted` instead of ending the process.
    void catch_interrupts();
    void release_interrupts();
    void report(const progress& now);

    [[nodiscard]] static bool was_interrupted();

private:
    void watch();
    void log_if_due();

    bool verbose_;
    stopwatch clock_;
    std::mutex mutex_;
    std::condition_variable finished_;
    bool done_ = false;
    std::optional<progress> latest_;
    bool logged_ = false;
    double next_log_ = 0;
    std::optional<signal_handler> handler_;
    std::thread watcher_;
};
}  // namespace dualcover::cli
