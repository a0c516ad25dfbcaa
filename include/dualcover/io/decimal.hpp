#pragma once
#include <algorithm>
#include <charconv>
#include <compare>
#include <cstdint>
#include <dualcover/io/text/digit_strings.hpp>
#include <limits>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace dualcover::io {
/// A number exactly as a file states it: digits × 10^exponent, of any length.
class decimal {
public:
    decimal() = default;
    decimal(std::int64_t digits, int exponent = 0) : mantissa_(digits) {
        if (exponent == 0 && digits < narrow_limit && digits > -narrow_limit) { return; }
        assign(digits, exponent);
    }
    /// `digits` holds nothing but the characters 0 to 9.
    decimal(bool negative, std::string_view digits, int exponent) { assign(negative, digits, exponent); }

    [[nodiscard]] int sign() const { return static_cast<int>(mantissa_ > 0) - static_cast<int>(mantissa_ < 0); }
    /// 0 for an integer below 10^18; otherwise the digits end in no zero.
    [[nodiscard]] int exponent() const { return exponent_; }
    [[nodiscard]] std::string digits() const { return wide_ ? *wide_ : std::to_string(mantissa_ * sign()); }
    /// Whether this is an integer below 10^18 in magnitude, which `integer` then returns.
    [[nodiscard]] bool is_small_integer() const { return exponent_ == 0 && !wide_; }
    [[nodiscard]] std::int64_t integer() const { return mantissa_; }
    /// This number × 10^places.
    [[nodiscard]] decimal shifted(int places) const {
        return wide_ ? decimal(mantissa_ < 0, *wide_, exponent_ + places) : decimal(mantissa_, exponent_ + places);
    }

    /// Every digit, in any locale; with an exponent only where that saves more than 30 zeros.
    [[nodiscard]] std::string to_string() const {
        if (is_small_integer()) { return std::to_string(mantissa_); }
        std::string text = digits();
        const int before_point = static_cast<int>(text.size()) + exponent_;
        if (exponent_ > 30 || before_point < -30) {
            text.append("e").append(std::to_string(exponent_));
        } else if (exponent_ >= 0) {
            text.append(static_cast<std::size_t>(exponent_), '0');
        } else if (before_point > 0) {
            text.insert(static_cast<std::size_t>(before_point), 1, '.');
        } else {
            text = std::string("0.").append(static_cast<std::size_t>(-before_point), '0').append(text);
        }
        return mantissa_ < 0 ? std::string("-").append(text) : text;
    }

    friend decimal operator-(decimal a) {
        a.mantissa_ = -a.mantissa_;
        return a;
    }
    friend decimal operator+(const decimal& a, const decimal& b) {
        if (a.is_small_integer() && b.is_small_integer()) { return a.mantissa_ + b.mantissa_; }
        return a.exponent_ <= b.exponent_ ? aligned_sum(a, b) : aligned_sum(b, a);
    }
    friend decimal operator-(const decimal& a, const decimal& b) { return a + -b; }
    friend decimal operator*(const decimal& a, const decimal& b) {
        return {a.sign() != b.sign(), detail::digit_strings::product(a.digits(), b.digits()),
                a.exponent_ + b.exponent_};
    }
    friend bool operator==(const decimal& a, const decimal& b) { return (a <=> b) == 0; }
    friend std::strong_ordering operator<=>(const decimal& a, const decimal& b) {
        if (a.exponent_ == b.exponent_ && !a.wide_ && !b.wide_) { return a.mantissa_ <=> b.mantissa_; }
        return (a - b).sign() <=> 0;
    }
    friend std::ostream& operator<<(std::ostream& out, const decimal& a) { return out << a.to_string(); }

private:
    friend class decimals;
    static constexpr std::int64_t narrow_limit = 1'000'000'000'000'000'000;

    /// Multiplies by 10^places where the result stays narrow.
    static bool widen(std::int64_t& value, int places) {
        std::int64_t result = value;
        for (; places > 0; --places) {
            if (result >= narrow_limit / 10 || result <= -narrow_limit / 10) { return false; }
            result *= 10;
        }
        value = result;
        return true;
    }

    void assign(std::int64_t digits, int exponent) {
        if (digits >= narrow_limit || digits <= -narrow_limit) {
            const std::string text = std::to_string(digits);
            assign(digits < 0, std::string_view(text).substr(digits < 0 ? 1 : 0), exponent);
        } else {
            assign_narrow(digits, exponent);
        }
    }

    void assign_narrow(std::int64_t digits, int exponent) {
        mantissa_ = digits;
        if (digits == 0) { return; }
        for (; mantissa_ % 10 == 0; mantissa_ /= 10) { ++exponent; }
        exponent_ = exponent > 0 && widen(mantissa_, exponent) ? 0 : exponent;
    }

    void assign(bool negative, std::string_view digits, int exponent) {
        digits.remove_prefix((std::min)(digits.find_first_not_of('0'), digits.size()));
        for (; digits.ends_with('0'); digits.remove_suffix(1)) { ++exponent; }
        if (digits.size() <= 18) {
            std::int64_t value = 0;
            for (const char digit : digits) { value = value * 10 + (digit - '0'); }
            assign_narrow(negative ? -value : value, exponent);
            return;
        }
        mantissa_ = negative ? -1 : 1;
        exponent_ = exponent;
        wide_ = std::make_shared<const std::string>(digits);
    }

    static decimal aligned_sum(const decimal& fine, const decimal& coarse) {
        if (fine.sign() == 0 || coarse.sign() == 0) { return fine.sign() == 0 ? coarse : fine; }
        const int places = coarse.exponent_ - fine.exponent_;
        if (std::int64_t other = coarse.mantissa_; !fine.wide_ && !coarse.wide_ && widen(other, places)) {
            return {fine.mantissa_ + other, fine.exponent_};
        }
        std::string larger = coarse.digits().append(static_cast<std::size_t>(places), '0');
        std::string smaller = fine.digits();
        const bool swapped = detail::digit_strings::less(larger, smaller);
        if (swapped) { larger.swap(smaller); }
        larger.insert(larger.begin(), '0');
        detail::digit_strings::accumulate(larger, smaller, fine.sign() * coarse.sign(), 0);
        return {(swapped ? fine : coarse).sign() < 0, larger, fine.exponent_};
    }

    std::int64_t mantissa_ = 0;  // only the sign where wide_ is set
    int exponent_ = 0;
    std::shared_ptr<const std::string> wide_;
};

/// A list of decimals that takes eight bytes for each as long as all are small integers.
class decimals {
public:
    decimals() = default;
    decimals(std::size_t count, std::int64_t small_integer) : mantissas_(count, small_integer) {}

    [[nodiscard]] std::size_t size() const { return mantissas_.size(); }
    [[nodiscard]] bool empty() const { return mantissas_.empty(); }
    /// The list itself as integers, or null once it has held any other number.
    [[nodiscard]] const std::vector<std::int64_t>* integers() const {
        return exponents_.empty() ? &mantissas_ : nullptr;
    }

    [[nodiscard]] decimal operator[](std::size_t position) const {
        decimal value;
        value.mantissa_ = mantissas_[position];
        if (exponents_.empty()) { return value; }
        value.exponent_ = exponents_[position];
        return value.exponent_ == wide_mark ? wide_[static_cast<std::size_t>(value.mantissa_)] : value;
    }

    void set(std::size_t position, const decimal& value) {
        mantissas_[position] = value.mantissa_;
        if (exponents_.empty() && value.is_small_integer()) { return; }
        exponents_.resize(mantissas_.size());
        exponents_[position] = value.wide_ ? wide_mark : value.exponent_;
        if (value.wide_) {
            mantissas_[position] = static_cast<std::int64_t>(wide_.size());
            wide_.push_back(value);
        }
    }

    void push_back(const decimal& value) {
        mantissas_.push_back(value.mantissa_);
        if (!exponents_.empty() || !value.is_small_integer()) { set(size() - 1, value); }
    }

    void reserve(std::size_t count) { mantissas_.reserve(count); }

    friend bool operator==(const decimals& a, const decimals& b) {
        bool equal = a.size() == b.size();
        for (std::size_t k = 0; equal && k < a.size(); ++k) { equal = a[k] == b[k]; }
        return equal;
    }

private:
    static constexpr int wide_mark = (std::numeric_limits<int>::min)();
    std::vector<std::int64_t> mantissas_;  // an index into wide_ where the exponent is wide_mark
    std::vector<int> exponents_;
    std::vector<decimal> wide_;
};
}  // namespace dualcover::io
