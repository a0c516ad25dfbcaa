#include "monitor.hpp"
#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include "wording.hpp"

namespace dualcover::cli {
namespace {
constexpr std::chrono::milliseconds watch_interval{20};
/// `timeout` and some shells send their signal twice in a row, so for this long a second one counts as the first.
constexpr std::chrono::milliseconds echo_time{500};
/// The log waits until the time has grown by this factor, which keeps it to about ten lines for each tenfold.
constexpr double log_spacing = 1.25;

std::atomic<bool> interrupted{false};

extern "C" void note_interrupt(int /*signal*/) { interrupted = true; }

std::string describe_progress(const progress& now) {
    std::array<char, 100> line{};
    std::snprintf(line.data(), line.size(), "objective %.12g  bound %.12g  gap %.2f%%", now.objective, now.bound,
                  100 * now.gap);
    return line.data();
}
}  // namespace

search_monitor::search_monitor(bool verbose) : verbose_(verbose), watcher_([this] { watch(); }) {}

search_monitor::~search_monitor() {
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        done_ = true;
    }
    finished_.notify_one();
    watcher_.join();
    if (interrupted) { std::this_thread::sleep_for(watch_interval); }  // the search may have stopped before the echo
}

void search_monitor::catch_interrupts() {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (!handler_ && !interrupted) { handler_.emplace({SIGINT, SIGTERM}, note_interrupt); }
}

void search_monitor::release_interrupts() {
    const std::lock_guard<std::mutex> lock(mutex_);
    handler_.reset();
}

void search_monitor::report(const progress& now) {
    const std::lock_guard<std::mutex> lock(mutex_);
    latest_ = now;
    logged_ = false;
    log_if_due();
}

void search_monitor::log_if_due() {
    if (!verbose_ || logged_ || !latest_ || (!done_ && clock_.seconds() < next_log_)) { return; }
    const std::string finder = latest_->found_by.empty() ? "" : concat({"  (", latest_->found_by, ")"});
    std::fprintf(stderr, "%9.3f s  %s%s\n", latest_->seconds, describe_progress(*latest_).c_str(), finder.c_str());
    logged_ = true;
    next_log_ = log_spacing * clock_.seconds();
}

bool search_monitor::was_interrupted() { return interrupted; }

void search_monitor::watch() {
    status_line line;
    std::chrono::milliseconds since_interrupt{0};
    std::unique_lock<std::mutex> lock(mutex_);
    while (!finished_.wait_for(lock, watch_interval, [this] { return done_; })) {
        if (interrupted) { since_interrupt += watch_interval; }
        if (handler_ && since_interrupt >= echo_time) {
            handler_.reset();
            line.clear();
            std::fputs("dualcover: finishing the answer; interrupt again to end without it\n", stderr);
        }
        log_if_due();
        if (!verbose_ && line.is_due()) {
            line.show(
                concat({fixed_point(clock_.seconds(), 1), " s  ", latest_ ? describe_progress(*latest_) : "starting"}));
        }
    }
    log_if_due();
}
}  // namespace dualcover::cli
