#pragma once
#include <algorithm>
#include <cstdint>
#include <dualcover/io/instance.hpp>
#include <limits>
#include <optional>
#include <vector>

// Decimals become integers when the costs, and each row, are multiplied by a power of ten of their own.
namespace dualcover::detail {
/// Numbers that share a scale: the costs, or a row's weights and its demand.
struct number_group {
    const io::decimals& numbers;
    std::size_t begin;
    std::size_t end;
    io::decimal extra{};

    template <class Visit>
    void for_each(Visit visit) const {
        for (std::size_t k = begin; k < end; ++k) { visit(numbers[k]); }
        visit(extra);
    }

    /// The least scale of at least 0 that makes all whole.
    [[nodiscard]] int whole_scale() const {
        int scale = (std::max)(0, -extra.exponent());
        if (numbers.integers() == nullptr) {
            for_each([&](const io::decimal& value) { scale = (std::max)(scale, -value.exponent()); });
        }
        return scale;
    }

    /// The least scale of all that makes all whole: negative where all end in zeros.
    [[nodiscard]] int tightest_scale() const {
        std::optional<int> scale;
        for_each([&](const io::decimal& value) {
            if (value.sign() == 0) { return; }
            const std::string digits = value.digits();
            const int needed = -value.exponent() - static_cast<int>(digits.size() - 1 - digits.find_last_not_of('0'));
            scale = (std::max)(scale.value_or(needed), needed);
        });
        return scale.value_or(0);
    }

    /// Whether all are whole at this scale, and the total of their magnitudes is below 2^62.
    [[nodiscard]] bool fits(int scale) const {
        constexpr std::uint64_t most = std::uint64_t{1} << 62U;
        std::uint64_t sum = 0;
        for_each([&](const io::decimal& value) {
            const io::decimal scaled = scale == 0 ? value : value.shifted(scale);
            const auto size = static_cast<std::uint64_t>(scaled.integer() * scaled.sign());
            sum = scaled.is_small_integer() ? (std::min)(sum + size, most) : most;
        });
        return sum < most;
    }

    /// A scale at which the group fits, and true; or one that suits wider numbers, and false.
    [[nodiscard]] std::pair<int, bool> choose_scale() const {
        const int whole = whole_scale();
        if (fits(whole)) { return {whole, true}; }
        if (const int tight = tightest_scale(); tight < whole && fits(tight)) { return {tight, true}; }
        return {whole <= 60 ? whole : 0, false};  // a larger one could take the numbers out of a double's range
    }
};

[[nodiscard]] inline number_group costs_of(const io::instance& file) { return {file.cost, 0, file.items()}; }

[[nodiscard]] inline number_group row_of(const io::instance& file, std::size_t row) {
    const auto [begin, end] = weights_of_row(file, row);
    return {file.weight, begin, end, file.demand[row]};
}

/// The powers of ten by which the costs and the rows are multiplied.
struct scaling {
    int cost = 0;
    std::vector<int> rows{};  ///< empty where all are 0

    [[nodiscard]] int row(std::size_t at) const { return rows.empty() ? 0 : rows[at]; }
};

/// The scales, and whether 64-bit integers then hold every number and total.
[[nodiscard]] inline std::pair<scaling, bool> choose_scaling(const io::instance& file) {
    auto [cost, fits] = costs_of(file).choose_scale();
    scaling scales{cost};
    for (std::size_t row = 0; file.kind != io::problem_kind::set_cover && row < file.demand.size(); ++row) {
        const auto [scale, row_fits] = row_of(file, row).choose_scale();
        fits = fits && row_fits;
        if (scale == 0) { continue; }
        scales.rows.resize(file.demand.size());
        scales.rows[row] = scale;
    }
    return {std::move(scales), fits};
}

[[nodiscard]] inline bool fits_integers(const io::instance& file, const scaling& scales) {
    bool fits = costs_of(file).fits(scales.cost);
    for (std::size_t row = 0; fits && row < file.demand.size(); ++row) {
        fits = row_of(file, row).fits(scales.row(row));
    }
    return fits;
}

/// An instance's numbers after scaling. Integers that need none are not copied, so the instance must outlive this.
template <class Number>
class scaled_numbers {
public:
    /// `convert` takes a scaled decimal to a Number.
    template <class Convert>
    scaled_numbers(const io::instance& file, const scaling& scales, Convert convert) {
        const auto append = [&](std::vector<Number>& to, const io::decimals& from, std::array<std::size_t, 2> part,
                                int scale) {
            for (std::size_t k = part[0]; k < part[1]; ++k) {
                to.push_back(convert(scale == 0 ? from[k] : from[k].shifted(scale)));
            }
        };
        if constexpr (std::is_same_v<Number, std::int64_t>) {
            cost_view_ = scales.cost == 0 ? file.cost.integers() : nullptr;
            weight_view_ = scales.rows.empty() ? file.weight.integers() : nullptr;
        }
        if (cost_view_ == nullptr) { append(cost_, file.cost, {0, file.items()}, scales.cost); }
        for (std::size_t row = 0; row < file.demand.size(); ++row) {
            if (weight_view_ == nullptr) { append(weight_, file.weight, weights_of_row(file, row), scales.row(row)); }
            append(demand_, file.demand, {row, row + 1}, scales.row(row));
        }
    }

    [[nodiscard]] const std::vector<Number>& cost() const { return cost_view_ != nullptr ? *cost_view_ : cost_; }
    [[nodiscard]] const std::vector<Number>& weight() const {
        return weight_view_ != nullptr ? *weight_view_ : weight_;
    }
    [[nodiscard]] const std::vector<Number>& demand() const { return demand_; }

private:
    std::vector<Number> cost_, weight_, demand_;
    const std::vector<Number>* cost_view_ = nullptr;
    const std::vector<Number>* weight_view_ = nullptr;
};
}  // namespace dualcover::detail
