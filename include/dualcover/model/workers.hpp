#pragma once
#include <cstddef>
#include <dualcover/model/cpp20.hpp>
#include <exception>
#include <thread>
#include <utility>
#include <vector>

namespace dualcover {
/// How many threads a verb may use, its caller's included; 0 is one for each core.
struct threads {
    unsigned count = 1;
};
}  // namespace dualcover

namespace dualcover::detail {
/// The calling thread alone. Code that is given this compiles none of the threading.
struct one_worker {
    static constexpr bool parallel = false;
    static constexpr unsigned count = 1;

    template <class Job>
    void run(const Job& job) const {
        job(0U);
    }
};

struct worker_team {
    static constexpr bool parallel = true;
    unsigned count;

    static worker_team of(unsigned asked) {
        const unsigned wanted = asked == 0 ? std::thread::hardware_concurrency() : asked;
        return {wanted == 0 ? 1 : wanted > 256 ? 256 : wanted};
    }

    /// Runs job(0) here and the others beside it, then rethrows the exception of the lowest that threw.
    template <class Job, class Thread = std::thread, class Error = std::exception_ptr>
    void run(const Job& job) const {
        std::vector<Error> errors(count);
        const auto guarded = [&](unsigned worker) {
            try {
                job(worker);
            } catch (...) { errors[worker] = std::current_exception(); }
        };
        std::vector<Thread> others;
        others.reserve(count);
        unsigned started = 1;
        try {
            for (; started < count; ++started) { others.emplace_back(guarded, started); }
        } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): this thread takes the jobs that got none
        }
        guarded(0);
        for (; started < count; ++started) { guarded(started); }
        for (Thread& thread : others) { thread.join(); }
        for (const Error& error : errors) {
            if (error) { std::rethrow_exception(error); }
        }
    }
};

/// One worker's part of [0, size), cut at multiples of 64 so that no two share a word of a bit set.
inline std::pair<std::size_t, std::size_t> share_of(std::size_t size, unsigned worker, unsigned workers) {
    const std::size_t part = (size / workers / 64 + 1) * 64;
    const auto cut = [&](std::size_t parts) { return parts * part < size ? parts * part : size; };
    return {cut(worker), cut(worker + std::size_t{1})};
}
}  // namespace dualcover::detail
