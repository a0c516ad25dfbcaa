#pragma once
#include <atomic>
#include <cstdint>
#include <dualcover/model/cpp20.hpp>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace dualcover::detail {
/// Each thread repeats fetch (one at a time; false at the end), prepare (side by side) and deliver (in the order of
/// fetching) on a Work of its own, so a block stays in one core's cache. The first error in that order is rethrown.
template <class Work, class Fetch, class Prepare, class Deliver>
void run_in_order(unsigned threads, Fetch fetch, Prepare prepare, Deliver deliver) {
    std::mutex fetching;
    std::uint64_t fetched = 0;
    bool ended = false;
    std::atomic<std::uint64_t> delivered{0};
    std::atomic<bool> failed{false};
    std::exception_ptr first_error;
    const auto loop = [&] {
        for (Work work;;) {
            std::unique_lock<std::mutex> lock(fetching);
            if (ended || failed) { return; }
            const std::uint64_t turn = fetched++;
            std::exception_ptr error;
            bool has_work = false;
            try {
                ended = true;
                has_work = fetch(work);
                ended = !has_work;
                lock.unlock();
                if (has_work) { prepare(work); }
            } catch (...) { error = std::current_exception(); }
            if (lock.owns_lock()) { lock.unlock(); }
            for (std::uint64_t now = delivered; now != turn; now = delivered) { delivered.wait(now); }
            try {
                if (has_work && !error && !failed) { deliver(work); }
            } catch (...) { error = std::current_exception(); }
            if (error && !failed.exchange(true)) { first_error = error; }
            ++delivered;
            delivered.notify_all();
        }
    };
    std::vector<std::thread> helpers;
    helpers.reserve(threads);
    try {
        while (helpers.size() + 1 < threads) { helpers.emplace_back(loop); }
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads give the same result
    }
    loop();
    for (std::thread& helper : helpers) { helper.join(); }
    if (first_error) { std::rethrow_exception(first_error); }
}
}  // namespace dualcover::detail
