#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace dualcover::io {
enum class format : std::uint8_t {
    mkpfg,
    scp,
    rail,
    steiner,
    knapsack,
    kpcg,
    dimacs,
    metis,
    pace,
    edges,
    mps,
    lp,
    opb
};

/// In the order of `format`.
inline constexpr std::array<std::string_view, 13> format_names{
    "mkpfg", "scp", "rail", "steiner", "knapsack", "kpcg", "dimacs", "metis", "pace", "edges", "mps", "lp", "opb"};

[[nodiscard]] constexpr std::string_view name_of(format which) { return format_names[static_cast<std::size_t>(which)]; }

[[nodiscard]] constexpr std::optional<format> format_named(std::string_view name) {
    for (std::size_t k = 0; k < format_names.size(); ++k) {
        if (format_names[k] == name) { return static_cast<format>(k); }
    }
    return std::nullopt;
}

/// What a reader accepts at most. Fields are only ever appended.
struct read_limits {
    std::uint64_t items = 2'147'483'647;         ///< also rows; no larger value has an effect
    std::uint64_t nonzeros = 1'000'000'000'000;  ///< also edges
    std::uint64_t unlisted = 10'000'000;         ///< items or rows that a header claims beyond what the data could name
    std::size_t token_length = 4096;             ///< bytes of a name or a number
    std::size_t digits = 1000;                   ///< digits of a number
    int exponent = 1000;                         ///< magnitude of a number's exponent; at most 10^8 has an effect
    std::size_t line_length = 1'000'000'000;     ///< bytes
};

/// Fields are only ever appended.
struct read_options {
    std::string name = "input";          ///< opens every message; its extension helps to find the format
    std::optional<io::format> format{};  ///< found from the content where empty
    std::uint64_t instance = 1;          ///< which one to read from a file of several, counted from 1
    bool keep_rows = false;  ///< leave an MPS, LP or OPB model a `cip` or a `packing`, whatever its structure
    unsigned threads = 1;    ///< for the edges of `mkpfg`, `dimacs` and `pace` files
    read_limits limits{};
};
}  // namespace dualcover::io
