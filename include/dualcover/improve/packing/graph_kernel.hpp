#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <dualcover/improve/packing/packing_task.hpp>
#include <optional>
#include <span>
#include <vector>

namespace dualcover::detail {
/// Shrinks a model whose capacity does not bind, keeping its optimum: neighbourhood removal, simplicial weight transfer
/// and folding (Lamm and others), and the single-edge and degree-two rules of Gu and others.
template <class Host>
class graph_kernel {
public:
    struct component {
        packing_model model;
        std::vector<std::uint32_t> items;
    };

    /// The connected components of what is left. Nothing if the model is better used as it is; incomplete if the meter
    /// has stopped.
    std::optional<std::vector<component>> reduce(packing_task<Host>& task) {
        meter_ = &task.meter;
        cost_ = task.memory_cost();
        const std::uint32_t size = task.size();
        vertices_.reserve(size);
        // Lists that grow move to the end. The pool itself never moves, so spans into it stay valid.
        pool_.reserve(2 * task.model.neighbours.size() + 1024);
        for (std::uint32_t item = 0; item < size; ++item) {
            const auto list = task.neighbours(item);
            const auto degree = static_cast<std::uint32_t>(list.size());
            vertices_.push_back({task.model.profit[item], pool_.size(), degree, degree});
            pool_.insert(pool_.end(), list.begin(), list.end());
            if (!meter_->persist(30 + 2 * list.size())) { return {}; }
        }
        alive_.assign(size, true);
        queued_.assign(size, false);
        mark_.assign(size, 0);
        for (const bool thorough : {false, true}) {
            deadline_ =
                thorough ? meter_->used() + std::clamp<std::uint64_t>(60 * pool_.size(), 1'000'000, 100'000'000) : 0;
            for (std::uint32_t item = 0; item < size && meter_->persist(3); ++item) { enqueue(item); }
            for (std::vector<std::uint32_t> round; !queue_.empty(); round.clear()) {
                round.swap(queue_);
                for (const std::uint32_t item : round) {
                    queued_[item] = false;
                    if (alive_[item]) { examine(item); }
                    if (!meter_->persist(5)) { return {}; }
                }
            }
        }
        // Copying a large graph that has hardly shrunk would cost more than it brings.
        if (size > 100'000 && removed_ < size / 50 && task.model.neighbours.size() > 8 * std::size_t{size}) {
            return {};
        }
        std::vector<component> parts = split();
        vertices_ = std::vector<vertex>();
        pool_ = std::vector<std::uint32_t>();
        mark_ = std::vector<std::uint32_t>();
        return parts;
    }

    /// The profit that `lift` adds at least.
    [[nodiscard]] std::int64_t offset() const { return offset_; }

    /// Turns a packing of the components, flagged by original item, into one of the model.
    void lift(std::vector<std::uint8_t>& packed) const {
        std::size_t end = rivals_.size();
        for (std::size_t at = steps_.size(); at-- > 0;) {
            const undo& step = steps_[at];
            const auto rivals = std::span(rivals_).subspan(end - step.rivals, step.rivals);
            end -= step.rivals;
            if (step.linked && packed[rivals[0]] != 0) { packed[rivals[1]] = 1; }
            packed[step.item] = std::none_of(rivals.begin(), rivals.end(), [&](auto rival) { return packed[rival]; });
        }
    }

private:
    struct vertex {
        std::int64_t profit;
        std::size_t begin;
        std::uint32_t size;  ///< Of its list, which may still name removed vertices.
        std::uint32_t room;
    };
    /// The item is packed unless one of its rivals is. If they are linked, the first brings the second with it.
    struct undo {
        std::uint32_t item;
        std::uint32_t rivals;
        bool linked;
    };

    std::span<std::uint32_t> neighbours(std::uint32_t item) {
        vertex& v = vertices_[item];
        std::uint32_t* const list = pool_.data() + v.begin;
        meter_->spend(15 * cost_ + 2 * std::uint64_t{v.size});
        v.size =
            static_cast<std::uint32_t>(std::remove_if(list, list + v.size, [&](auto u) { return !alive_[u]; }) - list);
        return {list, v.size};
    }

    void enqueue(std::uint32_t item) {
        if (alive_[item] && !queued_[item]) {
            queued_[item] = true;
            queue_.push_back(item);
        }
    }

    void remove(std::uint32_t item) {
        alive_[item] = false;
        for (const std::uint32_t other : neighbours(item)) { enqueue(other); }
        deadline_ += deadline_ > 0 ? 2000 : 0;
        ++removed_;
    }

    void lower(std::uint32_t item, std::int64_t amount) {
        vertices_[item].profit -= amount;
        if (vertices_[item].profit <= 0) { return remove(item); }
        enqueue(item);
        if (vertices_[item].size > 64) { return; }
        for (const std::uint32_t other : neighbours(item)) { enqueue(other); }
    }

    /// Banks the item's profit and removes it.
    void settle(std::uint32_t item, std::span<const std::uint32_t> rivals, bool linked) {
        offset_ += vertices_[item].profit;
        steps_.push_back({item, static_cast<std::uint32_t>(rivals.size()), linked});
        rivals_.insert(rivals_.end(), rivals.begin(), rivals.end());
        alive_[item] = false;
        ++removed_;
    }

    void examine(std::uint32_t item) {
        const std::int64_t profit = vertices_[item].profit;
        if (profit == 0) { return remove(item); }
        const bool thorough = meter_->used() < deadline_;
        if (!thorough && vertices_[item].size > 64) { return; }
        const auto list = neighbours(item);
        std::int64_t around = 0;
        for (const std::uint32_t other : list) {
            around += vertices_[other].profit;
            meter_->spend(cost_);
            if (around > profit && list.size() > 2 && !thorough) { return; }
        }
        if (list.size() <= 1 || profit >= around) { return transfer(item, list); }
        if (!thorough && (vertices_[list[0]].size > 64 || vertices_[list[1]].size > 64)) { return; }
        // shared_[k] is the profit that the item's k-th neighbour conflicts with among the others. The longest list
        // need not be read, as each of its edges is seen from the other end.
        std::swap(list[0], *std::max_element(list.begin(), list.end(),
                                             [&](auto a, auto b) { return vertices_[a].size < vertices_[b].size; }));
        shared_.assign(list.size(), 0);
        for (std::uint32_t at = 0; at < list.size(); ++at) { mark_[list[at]] = at + 1; }
        std::size_t read = 1;
        for (; read < list.size() && !meter_->stopped(); ++read) {
            for (const std::uint32_t other : neighbours(list[read])) {
                if (mark_[other] != 0) { shared_[read] += vertices_[other].profit; }
                if (other == list[0]) { shared_[0] += vertices_[list[read]].profit; }
            }
        }
        bool clique = true;
        for (std::size_t at = 0; at < list.size(); ++at) {
            mark_[list[at]] = 0;
            clique = clique && shared_[at] + vertices_[list[at]].profit == around;
        }
        if (clique) { return transfer(item, list); }
        for (std::size_t at = 0; at < list.size(); ++at) {
            // A packing with this neighbour is no worse for taking the item instead.
            if (profit >= around - shared_[at]) { return remove(list[at]); }
        }
        if (list.size() == 2) { fold(item, list[0], list[1]); }
    }

    /// For an item that outweighs its neighbours together, or whose neighbours form a clique.
    void transfer(std::uint32_t item, std::span<const std::uint32_t> list) {
        settle(item, list, false);
        for (const std::uint32_t other : list) { lower(other, vertices_[item].profit); }
    }

    /// For an item between two that do not conflict. The lighter is then of use only together with the heavier, so it
    /// stands for both and inherits the other's conflicts.
    void fold(std::uint32_t item, std::uint32_t light, std::uint32_t heavy) {
        const std::int64_t profit = vertices_[item].profit;
        if (vertices_[light].profit > profit) { std::swap(light, heavy); }
        if (vertices_[light].profit > profit) { return; }
        std::size_t needed = 4 * (std::size_t{vertices_[light].size} + vertices_[heavy].size + 1);
        for (const std::uint32_t other : neighbours(heavy)) { needed += 2 * std::size_t{vertices_[other].size} + 2; }
        if (pool_.capacity() - pool_.size() < needed) { return; }
        const std::array pair{light, heavy};
        settle(item, pair, true);
        const auto inherited = neighbours(heavy);
        vertices_[light].profit -= (std::max<std::int64_t>)(0, profit - vertices_[heavy].profit);
        lower(heavy, profit);
        for (const std::uint32_t other : neighbours(light)) { mark_[other] = 1; }
        for (const std::uint32_t other : inherited) {
            if (mark_[other] == 0) {
                append(light, other);
                append(other, light);
            }
        }
        for (const std::uint32_t other : neighbours(light)) {
            mark_[other] = 0;
            enqueue(other);
        }
        enqueue(light);
    }

    void append(std::uint32_t item, std::uint32_t other) {
        vertex& v = vertices_[item];
        if (v.size == v.room && neighbours(item).size() == v.room) {
            const std::size_t begin = pool_.size();
            v.room = 2 * v.size + 2;
            pool_.resize(begin + v.room);
            std::copy_n(pool_.data() + v.begin, v.size, pool_.data() + begin);
            v.begin = begin;
        }
        pool_[v.begin + v.size++] = other;
    }

    /// Numbers each component breadth first, which keeps neighbours near in memory.
    std::vector<component> split() {
        std::vector<component> parts;
        for (std::uint32_t seed = 0; seed < vertices_.size(); ++seed) {
            if (!alive_[seed] || mark_[seed] != 0) { continue; }
            auto& [model, items] = parts.emplace_back();
            items.push_back(seed);
            mark_[seed] = 1;
            std::size_t ends = 0;
            for (std::size_t at = 0; at < items.size(); ++at) {
                for (const std::uint32_t other : neighbours(items[at])) {
                    if (mark_[other] == 0) {
                        items.push_back(other);
                        mark_[other] = static_cast<std::uint32_t>(items.size());
                    }
                    ++ends;
                }
                if (!meter_->persist(20 * cost_)) { return {}; }
            }
            model.neighbours.reserve(ends);
            model.profit.reserve(items.size());
            model.weight.reserve(items.size());
            model.offsets.reserve(items.size() + 1);
            model.offsets.push_back(0);
            for (const std::uint32_t item : items) {
                for (const std::uint32_t other : neighbours(item)) { model.neighbours.push_back(mark_[other] - 1); }
                model.offsets.push_back(static_cast<std::uint32_t>(model.neighbours.size()));
                model.profit.push_back(vertices_[item].profit);
                model.weight.push_back(0);
                if (!meter_->persist(20 * cost_)) { return {}; }
            }
        }
        return parts;
    }

    packing_meter<Host>* meter_ = nullptr;
    std::uint64_t cost_ = 1;
    std::vector<vertex> vertices_;
    std::vector<std::uint32_t> pool_, queue_, mark_, rivals_;
    std::vector<bool> alive_, queued_;
    std::vector<std::int64_t> shared_;
    std::vector<undo> steps_;
    std::int64_t offset_ = 0;
    std::size_t removed_ = 0;
    std::uint64_t deadline_ = 0;  ///< For the dearer rules, on the meter. Each removal extends it.
};
}  // namespace dualcover::detail
