#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/packing_task.hpp>
#include <dualcover/improve/random.hpp>
#include <span>
#include <vector>

namespace dualcover::detail {
/// A pool of clique and odd-cycle inequalities of the conflict graph (Padberg), found as fractional packings break
/// them.
template <class Host>
class conflict_cuts {
public:
    /// At most `limit` of its members are packed.
    struct row {
        std::uint32_t begin, size, limit;
        std::uint32_t idle;  ///< Counts up while the multiplier is of no use.
        double multiplier;
    };

    explicit conflict_cuts(packing_task<Host>& task)
        : task_(task), mark_(task.size()), parent_(task.size()), known_(8 * std::size_t{task.size()} + 64) {}

    [[nodiscard]] std::span<const std::uint32_t> members(const row& cut) const {
        return {members_.data() + cut.begin, cut.size};
    }

    /// Adds rows that `x` breaks. It is 0 on the items that are not `open`.
    void separate(const std::vector<std::uint32_t>& open, const std::vector<float>& x, bool with_cycles) {
        support_.clear();
        for (const std::uint32_t item : open) {
            if (x[item] > 0.02F) { support_.push_back(item); }
        }
        for (const std::uint32_t item : support_) {
            if (x[item] > 0.2F && !grow_clique(item, x)) { return; }
        }
        if (with_cycles) { find_cycles(x); }
    }

    /// Forgets the rows that have long been idle.
    void purge() {
        std::fill(known_.begin(), known_.end(), 0);
        std::vector<std::uint32_t> kept;
        std::erase_if(rows, [](const row& cut) { return cut.idle > 12; });
        for (row& cut : rows) {
            const auto list = members(cut);
            is_new(list);
            cut.begin = static_cast<std::uint32_t>(kept.size());
            kept.insert(kept.end(), list.begin(), list.end());
        }
        members_.swap(kept);
        task_.meter.spend(known_.size() / 8 + 3 * members_.size());
    }

    std::vector<row> rows;

private:
    /// By a table of hashes that may forget, which only lets a row in twice.
    bool is_new(std::span<const std::uint32_t> list) {
        std::uint64_t hash = 0;
        for (const std::uint32_t item : list) { hash += random_source(item).next(); }
        std::uint32_t& slot = known_[((hash >> 32U) * known_.size()) >> 32U];
        const bool fresh = slot != static_cast<std::uint32_t>(hash);
        slot = static_cast<std::uint32_t>(hash);
        return fresh;
    }

    void add_found(std::size_t limit) {
        task_.meter.spend(10 + 3 * found_.size());
        if (members_.size() > 64 * std::size_t{task_.size()} || !is_new(found_)) { return; }
        rows.push_back({static_cast<std::uint32_t>(members_.size()), static_cast<std::uint32_t>(found_.size()),
                        static_cast<std::uint32_t>(limit), 0, 0});
        members_.insert(members_.end(), found_.begin(), found_.end());
    }

    bool grow_clique(std::uint32_t item, const std::vector<float>& x) {
        float sum = x[item];
        float reach = sum;
        for (const std::uint32_t other : task_.neighbours(item)) { reach += x[other]; }
        if (!task_.meter.persist(8 + task_.neighbours(item).size())) { return false; }
        if (reach < 1.02F) { return true; }
        found_.assign(1, item);
        queue_.assign(task_.neighbours(item).begin(), task_.neighbours(item).end());
        while (!queue_.empty()) {
            const std::uint32_t any = queue_[random_.below(queue_.size())];
            const std::uint32_t next =
                found_.size() == 1 && x[any] > 0.1F
                    ? any
                    : *std::max_element(queue_.begin(), queue_.end(), [&](auto a, auto b) { return x[a] < x[b]; });
            found_.push_back(next);
            sum += x[next];
            for (const std::uint32_t other : task_.neighbours(next)) { mark_[other] = 1; }
            if (!task_.meter.persist(20 + 2 * (queue_.size() + task_.neighbours(next).size()))) { return false; }
            std::erase_if(queue_, [&](std::uint32_t other) { return mark_[other] == 0; });
            for (const std::uint32_t other : task_.neighbours(next)) { mark_[other] = 0; }
        }
        if (sum > 1.02F) { add_found(1); }
        return true;
    }

    /// Grows breadth-first trees over the nearly tight edges. An edge within one level closes an odd cycle.
    void find_cycles(const std::vector<float>& x) {
        const auto fractional = [&](std::uint32_t item) { return x[item] > 0.02F && x[item] < 0.98F; };
        std::erase_if(support_, [&](std::uint32_t item) { return !fractional(item); });
        for (int tree = 0; tree < 2 && !support_.empty(); ++tree) {
            const auto tight = static_cast<float>(1 - 0.3 * random_.fraction());
            const std::size_t first = random_.below(support_.size());
            queue_.clear();
            for (std::size_t at = 0, roots = 0; at < support_.size(); ++at) {
                while (at == queue_.size()) {
                    const std::uint32_t root = support_[(first + roots++) % support_.size()];
                    if (mark_[root] == 0) {
                        mark_[root] = 1;
                        queue_.push_back(root);
                    }
                }
                const std::uint32_t item = queue_[at];
                for (const std::uint32_t other : task_.neighbours(item)) {
                    if (x[item] + x[other] < tight || !fractional(other)) { continue; }
                    if (mark_[other] == 0) {
                        mark_[other] = mark_[item] + 1;
                        parent_[other] = item;
                        queue_.push_back(other);
                    } else if (mark_[other] == mark_[item] && other < item) {
                        close_cycle(item, other, x);
                    }
                }
                if (!task_.meter.persist(20 + 2 * task_.neighbours(item).size())) { return; }
            }
            for (const std::uint32_t item : queue_) { mark_[item] = 0; }
        }
    }

    void close_cycle(std::uint32_t a, std::uint32_t b, const std::vector<float>& x) {
        found_.clear();
        float excess = 0;
        for (; a != b; a = parent_[a], b = parent_[b]) {
            if (mark_[a] == 1 || found_.size() > 40) { return; }
            found_.insert(found_.end(), {a, b});
            excess += x[a] + x[b] - 1;
            task_.meter.spend(6);
        }
        found_.push_back(a);
        if (excess + x[a] > 0.15) { add_found(found_.size() / 2); }
    }

    packing_task<Host>& task_;
    random_source random_{1};
    std::vector<std::uint32_t> members_, mark_, parent_, known_, support_, queue_, found_;
};
}  // namespace dualcover::detail
