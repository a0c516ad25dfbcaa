#pragma once
#include <atomic>
#include <cstddef>
#include <dualcover/model/cpu.hpp>
#include <string>
#include <string_view>
#include <utility>

namespace dualcover::detail {
/// The digits of a long number, shared by its copies, or nothing. Unlike a std::shared_ptr, an empty one is a single
/// null word that a loop over short numbers keeps in a register or drops.
class shared_digits {
public:
    shared_digits() = default;
    explicit shared_digits(std::string_view digits) : record_(new record{std::string(digits)}) {}
    DUALCOVER_INLINE shared_digits(const shared_digits& other) : record_(other.record_) {
        if (record_ != nullptr) [[unlikely]] { retain(record_); }
    }
    DUALCOVER_INLINE shared_digits(shared_digits&& other) noexcept : record_(std::exchange(other.record_, nullptr)) {}
    DUALCOVER_INLINE shared_digits& operator=(shared_digits other) noexcept {
        std::swap(record_, other.record_);
        return *this;
    }
    DUALCOVER_INLINE ~shared_digits() {
        if (record_ != nullptr) [[unlikely]] { release(record_); }
    }

    explicit operator bool() const { return record_ != nullptr; }
    const std::string& operator*() const { return record_->digits; }

private:
    struct record {
        std::string digits;
        std::atomic<std::size_t> owners{1};
    };

    DUALCOVER_NOINLINE static void retain(record* shared) noexcept { ++shared->owners; }
    DUALCOVER_NOINLINE static void release(record* shared) noexcept {
        if (--shared->owners == 0) { delete shared; }
    }

    record* record_ = nullptr;
};
}  // namespace dualcover::detail
