#pragma once
#include <string>
#include <string_view>

namespace fuzz {
/// Runs the target of this name: a format, "detect", "certificate" or "solution". Returns whether the input was
/// accepted, and throws std::logic_error where the product did wrong. A certificate's input is a problem followed by
/// the JSON.
bool run_target(std::string_view target, const std::string& input);
}  // namespace fuzz
