#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/improve/covering/subproblem.hpp>
#include <limits>
#include <utility>
#include <vector>

namespace dualcover::detail {
/// Depth-first branch and bound on the Lagrangian bound, with reduced-cost fixing. Each node is a compacted copy of
/// what its fixings leave, so deep nodes are cheap, and their weights are capped anew. The stack is on the heap.
///
/// It offers every cover below the host's cutoff that has no item to spare, so it also finishes a proof where
/// the model's costs are only rounded and the cutoff stays a little above the best.
template <class Host>
class cover_tree {
public:
    cover_tree(subproblem root, std::size_t memory_limit, Host& host) : host_(host), memory_limit_(memory_limit) {
        current_ = std::move(root);
    }

    /// Works on one node.
    void step() {
        if (!current_) { return descend(); }
        subproblem& node = *current_;
        ++nodes_;
        if (node.is_solved() && node.taken_cost < host_.cutoff) { host_.offer(node.taken); }
        if (!node.feasible || node.is_solved() || node.bound >= host_.cutoff) { return close_current(); }
        std::vector<fixing> fixed = tighten(node, host_.cutoff, batches_for_node, host_);
        if (host_.stopped()) { return; }
        if (node.bound >= host_.cutoff) { return close_current(); }

        const index item = choose_branch(node, fixed);
        if (item != no_index) {
            fixed[item] = fixing::in;
            share_ /= 2;
        }
        subproblem child = narrow(node, fixed, host_);
        if (host_.stopped()) { return; }
        if (item != no_index) {
            fixed[item] = fixing::out;
            postpone(std::move(fixed));
        }
        current_ = std::move(child);
    }

    [[nodiscard]] bool is_finished() const { return !current_ && waiting_.empty(); }
    /// No cover of the root costs less than both this and the cutoff.
    [[nodiscard]] double bound() const {
        double least = (std::min)(dropped_bound_, current_ ? current_->bound : infinity);
        for (const branch& other : waiting_) { least = (std::min)(least, other.parent.bound); }
        return least;
    }
    /// The part of the tree that is closed, if the two branches of a node were equal.
    [[nodiscard]] double progress() const { return closed_; }
    [[nodiscard]] std::size_t nodes() const { return nodes_; }

private:
    static constexpr int batches_for_node = 6;
    static constexpr double infinity = std::numeric_limits<double>::infinity();

    struct branch {
        subproblem parent;
        std::vector<fixing> fixed;
        double share;
    };

    /// None if reduced costs have fixed so many items that the node is better looked at again.
    static index choose_branch(const subproblem& node, const std::vector<fixing>& fixed) {
        index best = no_index;
        double best_score = -1;
        std::size_t open = 0;
        for (index item = 0; item < fixed.size(); ++item) {
            if (fixed[item] != fixing::open) { continue; }
            ++open;
            const double x = node.point.x[item];
            const double score = (x * (1 - x) + 1e-3 * x) * (node.model.cost[item] + 1);
            if (score > best_score) {
                best_score = score;
                best = item;
            }
        }
        return 2 * open < fixed.size() ? no_index : best;
    }

    void close_current() {
        if (host_.stopped()) { return; }  // a node that was cut short looks infeasible
        closed_ += share_;
        current_.reset();
    }

    /// Beyond the memory limit a branch is dropped, and its bound stays as the limit of what can be proven.
    void postpone(std::vector<fixing> fixed) {
        if (memory_ + current_->bytes() > memory_limit_) {
            dropped_bound_ = (std::min)(dropped_bound_, current_->bound);
            return;
        }
        memory_ += current_->bytes();
        waiting_.push_back({std::move(*current_), std::move(fixed), share_});
    }

    void descend() {
        branch& next = waiting_.back();
        share_ = next.share;
        if (next.parent.bound < host_.cutoff) {
            subproblem child = narrow(next.parent, next.fixed, host_);
            if (host_.stopped()) { return; }
            current_ = std::move(child);
        } else {
            closed_ += share_;
        }
        memory_ -= next.parent.bytes();
        waiting_.pop_back();
    }

    Host& host_;
    std::size_t memory_limit_;
    std::size_t memory_ = 0;
    std::optional<subproblem> current_;
    std::vector<branch> waiting_;
    double dropped_bound_ = infinity;
    double share_ = 1;
    double closed_ = 0;
    std::size_t nodes_ = 0;
};
}  // namespace dualcover::detail
