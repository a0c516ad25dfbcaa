#pragma once
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace dualcover::cli {
/// A fault of the command line itself.
class usage_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// `--name`, `--name VALUE` or `--name=VALUE`; or, for a name without dashes, an operand.
struct option {
    std::string_view name;
    std::string_view value;  ///< what the help calls it; empty for a flag or an operand
    std::string help;
    /// A flag gets "true" or "false". Throws a usage_error, before which the parser puts the name.
    std::function<void(const std::string&)> take;
    bool may_repeat = false;
};

struct option_group {
    std::string_view title;
    std::vector<option> options;
};

/// Hands each word to its option, in order; after `--` all are operands. Returns false on meeting `--help` or `-h`.
[[nodiscard]] bool parse_options(std::span<const std::string> words, const std::vector<option_group>& groups);

[[nodiscard]] std::string describe_options(const std::vector<option_group>& groups);
}  // namespace dualcover::cli
