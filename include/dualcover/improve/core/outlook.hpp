#pragma once
#include <cstdint>

namespace dualcover::detail::improve {
/// Guesses whether a search that raises a bound will close its gap. Each doubling of its work tends to gain as much as
/// the last.
class outlook {
public:
    /// It is trusted for `trial` work, and afterwards while this many doublings would do.
    outlook(std::uint64_t trial, double most_doublings)
        : trial_(trial), most_doublings_(most_doublings), next_look_(trial / 4) {}

    void note(std::uint64_t more_work, double bound, double limit) {
        work_ += more_work;
        if (work_ < next_look_) { return; }
        const double gain = last_bound_ > 0 && bound > 0 ? bound - last_bound_ : 0;
        is_hopeful_ = is_on_trial() || limit - bound < most_doublings_ * gain;
        last_bound_ = bound;
        next_look_ = 2 * work_;
    }

    [[nodiscard]] bool is_on_trial() const { return work_ < trial_; }
    [[nodiscard]] bool is_hopeful() const { return is_hopeful_; }
    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    std::uint64_t trial_;
    double most_doublings_;
    std::uint64_t next_look_;
    std::uint64_t work_ = 0;
    double last_bound_ = 0;
    bool is_hopeful_ = true;
};
}  // namespace dualcover::detail::improve
