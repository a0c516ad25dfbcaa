#pragma once
#include <dualcover/model/cpp20.hpp>
#include <ranges>
#include <type_traits>
#include <utility>

namespace dualcover::detail {
/// Stands for a part that a problem does not have.
struct absent {};

template <class T>
concept present = !std::same_as<std::remove_cvref_t<T>, absent>;

/// Views an lvalue and owns an rvalue. T is what a forwarding reference deduces.
template <class T>
class held {
    using value = std::remove_cvref_t<T>;
    // A named view is copied, so that a problem outlives the variable as the view's elements do.
    static constexpr bool owns =
        !std::is_lvalue_reference_v<T> ||
        (std::ranges::view<value> && std::ranges::forward_range<value> && std::copyable<value>);
    using stored = std::conditional_t<owns, value, std::remove_reference_t<T>*>;

public:
    explicit held(T&& source)
        requires owns
        : stored_(std::forward<T>(source)) {}
    explicit held(T&& source)
        requires(!owns)
        : stored_(&source) {}

    /// Const wherever that can be iterated: some lazy views cannot.
    [[nodiscard]] auto& get() const {
        if constexpr (std::ranges::range<const value>) {
            return std::as_const(as_stored());
        } else {
            return as_stored();
        }
    }
    /// What was given: the reference, or the owned value to move from.
    [[nodiscard]] decltype(auto) release() {
        if constexpr (owns) {
            return std::move(stored_);
        } else {
            return *stored_;
        }
    }

private:
    auto& as_stored() const {
        if constexpr (owns) {
            return stored_;
        } else {
            return *stored_;
        }
    }

    mutable stored stored_;
};

/// Holds a StandIn for a part that has been refused, so that one error is all that the user reads.
template <class StandIn>
struct refused : held<StandIn> {
    explicit refused(const auto& /*source*/) : held<StandIn>(StandIn()) {}
};
}  // namespace dualcover::detail
