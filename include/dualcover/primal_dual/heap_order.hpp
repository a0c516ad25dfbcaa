#pragma once
#include <algorithm>
#include <cstddef>
#include <dualcover/model/buffer.hpp>
#include <dualcover/model/concepts.hpp>
#include <utility>

namespace dualcover::detail {
/// An item that a row may still pick. `ratio` is slack / weight: the time at which it is tight if it stays small.
template <class Number, class Weight>
struct candidate {
    candidate() {}  // NOLINT(modernize-use-equals-default): buffers of millions must not be zeroed first
    candidate(Number time, index number, Weight size) : ratio(std::move(time)), item(number), weight(std::move(size)) {}

    Number ratio;
    index item;
    Weight weight;

    friend bool operator<(const candidate& a, const candidate& b) {
        return a.ratio < b.ratio || (a.ratio == b.ratio && a.item < b.item);
    }
};

/// Hands out a row's candidates by rising (ratio, item), for any number type.
/// A row has `size()` positions, and `for_each(begin, end, visit)` visits the candidates among them.
template <class Candidate>
class heap_order {
public:
    template <class Row, class Number, class Workers>
    void start(const Row& row, const Number& /*demand*/, const Workers& /*workers*/) {
        heap_.clear();
        row.for_each(0, row.size(), [&](Candidate next) { heap_.push_back(std::move(next)); });
        std::make_heap(heap_.begin(), heap_.end(), later);
        left_ = heap_.size();
    }

    /// The next few, or none at the end.
    template <class Row, class Workers>
    array_view<const Candidate> next(const Row& /*row*/, const Workers& /*workers*/) {
        if (left_ == 0) { return {}; }
        std::pop_heap(heap_.begin(), heap_.begin() + left_, later);
        const Candidate* const least = &heap_[--left_];
        return {least, least + 1};
    }

private:
    static constexpr auto later = [](const Candidate& a, const Candidate& b) { return b < a; };

    buffer<Candidate> heap_;
    std::size_t left_ = 0;
};
}  // namespace dualcover::detail
