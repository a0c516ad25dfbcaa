#pragma once
#include <cmath>
#include <dualcover/certificate/result.hpp>
#include <dualcover/improve/core/context.hpp>
#include <string_view>

namespace dualcover::detail::improve {
/// Keeps the progress that the caller sees, in the problem's own sense.
class announcer {
public:
    announcer(const solve_options& options, const deadline& limit, bool maximises)
        : options_(options), limit_(limit), sense_(maximises ? -1 : 1) {}

    /// Tells the caller if either side has moved by more than rounding. Without a finder, the answer is the last one's.
    DUALCOVER_NOINLINE void announce(double objective, double bound, std::string_view finder = {}) {
        const auto exceeds = [&](double a, double b) { return sense_ * (a - b) > 1e-9 * std::abs(b); };
        const bool better_answer = !has_shown_ || exceeds(shown_.objective, objective);
        const bool better_bound = !has_shown_ || exceeds(bound, shown_.bound);
        if (!better_answer && !better_bound) { return; }
        has_shown_ = true;
        shown_.seconds = limit_.seconds();
        if (better_answer) {
            shown_.objective = objective;
            shown_.found_by = finder.empty() ? shown_.found_by : finder;
            found_after_ = shown_.seconds;
        }
        if (better_bound) { shown_.bound = bound; }
        shown_.gap = relative_gap(shown_.objective, shown_.bound);
        if (options_.on_improvement) { options_.on_improvement(shown_); }
    }

    [[nodiscard]] bool is_close_enough() const { return options_.gap_limit > 0 && shown_.gap <= options_.gap_limit; }
    [[nodiscard]] const progress& shown() const { return shown_; }
    [[nodiscard]] double found_after() const { return found_after_; }

private:
    const solve_options& options_;
    const deadline& limit_;
    double sense_;
    progress shown_{.found_by = statistics{}.found_by};
    bool has_shown_ = false;
    double found_after_ = 0;
};
}  // namespace dualcover::detail::improve
