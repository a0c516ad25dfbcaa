#pragma once
#include <cstddef>
#include <dualcover/improve/core/schedule.hpp>
#include <dualcover/improve/heuristics/guide.hpp>
#include <dualcover/improve/lp/root_bound.hpp>
#include <memory>
#include <optional>

namespace dualcover::detail::improve {
/// What all threads know of one part's LP. The leading thread writes it.
struct guidance {
    std::optional<root_bound> root;
    std::shared_ptr<const guide> latest;
};

/// Works on the root's bound, and makes guides of it: ever more rarely and ever wider, as the multipliers improve and
/// the cutoff falls.
class guiding_search : public search {
public:
    guiding_search(task& goal, guidance& shared, context& run) : goal_(goal), shared_(shared), run_(run) {}

    void advance() override {
        if (!wants_guide()) { return shared_.root->step(); }
        auto next = std::make_shared<const guide>(goal_, *shared_.root, first_spare + guides_++ / 2, run_);
        next_guide_ = run_.spent() + (run_.spent() - start_) / 2 * 3;
        // The heuristics would lose what they have learnt for nothing.
        const auto is_whole = [&](const guide& each) { return each.listed.problem.items() == goal_.problem.items(); };
        if (!shared_.latest || !is_whole(*shared_.latest) || !is_whole(*next)) { shared_.latest = std::move(next); }
    }

    [[nodiscard]] double share() const override { return wants_guide() ? 1 : shared_.root->share(); }

private:
    static constexpr std::size_t first_spare = 4;

    [[nodiscard]] bool wants_guide() const {
        return !goal_.problem.is_packing() && shared_.root->has_guidance() && run_.spent() >= next_guide_;
    }

    task& goal_;
    guidance& shared_;
    context& run_;
    std::size_t guides_ = 0;
    std::uint64_t start_ = run_.spent();
    std::uint64_t next_guide_ = 0;
};
}  // namespace dualcover::detail::improve
