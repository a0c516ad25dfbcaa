#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <dualcover/model/cpu.hpp>
#include <string>
#include <vector>

// The arithmetic of decimals that outgrow 64 bits. A limb holds 18 digits, and limb p counts units of 10^(18 p).
namespace dualcover::detail {
inline constexpr int limb_digits = 18;

inline constexpr std::array<std::int64_t, limb_digits + 1> limb_powers = [] {
    std::array<std::int64_t, limb_digits + 1> powers{1};
    for (std::size_t k = 1; k < powers.size(); ++k) { powers[k] = 10 * powers[k - 1]; }
    return powers;
}();
inline constexpr std::int64_t limb_base = limb_powers[limb_digits];

/// The limb that holds the digit for 10^exponent, and that digit's place within it.
struct limb_place {
    explicit limb_place(int exponent) {
        constexpr unsigned offset = 119'000'000;  // in limbs; dividing what is not negative rounds down
        const unsigned raised = static_cast<unsigned>(exponent) + offset * limb_digits;
        limb = static_cast<int>(raised / limb_digits) - static_cast<int>(offset);
        digit = raised % limb_digits;
    }

    int limb;
    std::size_t digit;
};

inline constexpr int largest_power = 306;

/// 10^k for k from −306 up, each with two roundings at most.
inline constexpr std::array<double, std::size_t{2} * largest_power> double_powers = [] {
    constexpr std::array units{1e-306, 1e-288, 1e-270, 1e-252, 1e-234, 1e-216, 1e-198, 1e-180, 1e-162,
                               1e-144, 1e-126, 1e-108, 1e-90,  1e-72,  1e-54,  1e-36,  1e-18,  1e0,
                               1e18,   1e36,   1e54,   1e72,   1e90,   1e108,  1e126,  1e144,  1e162,
                               1e180,  1e198,  1e216,  1e234,  1e252,  1e270,  1e288};
    std::array<double, std::size_t{2} * largest_power> powers{};
    for (std::size_t k = 0; k < powers.size(); ++k) {
        powers[k] = units[k / limb_digits] * static_cast<double>(limb_powers[k % limb_digits]);
    }
    return powers;
}();

[[nodiscard]] DUALCOVER_NOINLINE inline double times_extreme_power_of_ten(double value, int exponent) {
    const auto power = [](int wanted) {
        return double_powers[static_cast<unsigned>(std::clamp(wanted, -largest_power, largest_power - 1) +
                                                   largest_power)];
    };
    return value * power(exponent / 2) * power(exponent - exponent / 2);
}

[[nodiscard]] DUALCOVER_INLINE inline double times_power_of_ten(double value, int exponent) {
    const auto at = static_cast<unsigned>(exponent + largest_power);
    if (at < double_powers.size()) [[likely]] { return value * double_powers[at]; }
    return times_extreme_power_of_ten(value, exponent);
}

/// Whether doubles that came from decimals differ by more than their roundings, so that the decimals compare alike.
[[nodiscard]] DUALCOVER_INLINE inline bool differ_clearly(double a, double b) {
    return std::abs(a - b) > (std::abs(a) + std::abs(b)) * 0x1p-48 + 0x1p-1000;
}

/// An exact sum of terms mantissa × 10^exponent, each mantissa below 10^18 in magnitude. A term touches two limbs
/// wherever it lies, so its cost does not depend on the range of the others.
class limb_sum {
public:
    /// Keeps a narrow window, which the next sum is likely to need again.
    void clear() {
        constexpr std::size_t narrow_window = 8;
        if (limbs_.size() > narrow_window) { limbs_.clear(); }
        for (std::int64_t& limb : limbs_) { limb = 0; }
    }

    void add(std::int64_t mantissa, int exponent) {
        if (mantissa == 0) { return; }
        const term next(mantissa, exponent);
        if (next.limb < lowest_ || next.limb + 2 > highest()) [[unlikely]] { widen(next.limb, next.limb + 2); }
        std::int64_t* const limb = limbs_.data() + (next.limb - lowest_);
        const std::int64_t carry = add_to(limb[0], next.low);
        carry_from(limb + 2, add_to(limb[1], next.high + carry));
    }

    void add(const limb_sum& other, int factor) {
        for (int limb = other.lowest_; limb <= other.highest(); ++limb) {
            add(factor * other.at(limb), limb * limb_digits);
        }
    }

    [[nodiscard]] bool is_negative() const { return !limbs_.empty() && limbs_.back() < 0; }
    [[nodiscard]] int sign() const { return is_negative() ? -1 : static_cast<int>(leading() >= lowest_); }

    /// Compares with a positive term.
    [[nodiscard]] std::strong_ordering compare(std::int64_t mantissa, int exponent) const {
        const term other(mantissa, exponent);
        const int first = leading();
        if (first < lowest_ || at(first) < 0) { return std::strong_ordering::less; }
        if (first > other.limb + 1) { return std::strong_ordering::greater; }
        if (at(other.limb + 1) != other.high) { return at(other.limb + 1) <=> other.high; }
        if (at(other.limb) != other.low) { return at(other.limb) <=> other.low; }
        for (int limb = lowest_; limb < other.limb; ++limb) {
            if (at(limb) != 0) { return std::strong_ordering::greater; }
        }
        return std::strong_ordering::equal;
    }

    /// The next three are for a sum that is not negative.
    [[nodiscard]] double to_double() const {
        const int first = leading();
        const double leading_limbs = static_cast<double>(at(first)) + static_cast<double>(at(first - 1)) * 1e-18;
        return times_power_of_ten(leading_limbs, first * limb_digits);
    }
    [[nodiscard]] int exponent() const { return lowest_ * limb_digits; }
    /// With zeros at both ends.
    [[nodiscard]] std::string digits() const {
        std::string text(limbs_.size() * limb_digits, '0');
        for (std::size_t k = 0; k < limbs_.size(); ++k) {
            std::size_t end = text.size() - k * limb_digits;
            for (std::int64_t rest = limbs_[k]; rest != 0; rest /= 10) {
                text[--end] = static_cast<char>('0' + rest % 10);
            }
        }
        return text;
    }

private:
    /// A term cut at the border between two limbs.
    struct term : limb_place {
        term(std::int64_t mantissa, int exponent)
            : limb_place(exponent),
              high(mantissa / limb_powers[limb_digits - digit]),
              low(mantissa % limb_powers[limb_digits - digit] * limb_powers[digit]) {}

        std::int64_t high;
        std::int64_t low;
    };

    [[nodiscard]] int highest() const { return lowest_ + static_cast<int>(limbs_.size()) - 1; }
    [[nodiscard]] std::int64_t at(int limb) const {
        const auto offset = static_cast<std::size_t>(limb - lowest_);
        return offset < limbs_.size() ? limbs_[offset] : 0;
    }
    /// The highest limb that is not 0, or the one below the window.
    [[nodiscard]] int leading() const {
        std::size_t size = limbs_.size();
        while (size > 0 && limbs_[size - 1] == 0) { --size; }
        return lowest_ + static_cast<int>(size) - 1;
    }

    /// Gives the carry.
    static std::int64_t add_to(std::int64_t& limb, std::int64_t amount) {
        const std::int64_t sum = limb + amount;
        const std::int64_t carry = static_cast<std::int64_t>(sum >= limb_base) - static_cast<std::int64_t>(sum < 0);
        limb = sum - carry * limb_base;
        return carry;
    }

    void carry_from(std::int64_t* limb, std::int64_t carry) {
        for (; limb != &limbs_.back() && carry != 0; ++limb) { carry = add_to(*limb, carry); }
        *limb += carry;
    }

    DUALCOVER_NOINLINE void widen(int from, int to) {
        if (limbs_.empty()) {
            lowest_ = from;
            limbs_.push_back(0);
        }
        const int new_lowest = (std::min)(from, lowest_);
        std::vector<std::int64_t> wider(static_cast<std::size_t>((std::max)(to, highest()) - new_lowest) + 1);
        std::int64_t* const old_top =
            std::copy(limbs_.begin(), limbs_.end() - 1, wider.data() + (lowest_ - new_lowest));
        limbs_.swap(wider);
        lowest_ = new_lowest;
        carry_from(old_top, wider.back());
    }

    /// Each in [0, 10^18), but for the highest: it takes only carries, and has the sum's sign.
    std::vector<std::int64_t> limbs_;
    int lowest_ = 0;
};
}  // namespace dualcover::detail
