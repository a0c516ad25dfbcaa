#pragma once
#include <functional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace dualcover::cli {
/// Whether the path ends in this lower-case extension, in any letter case.
[[nodiscard]] bool has_extension(std::string_view path, std::string_view extension);

/// Writes to standard output ("-"), a device or a pipe, or replaces a file atomically; gzipped for a name in ".gz".
/// Throws on any failure, and then leaves a file as it was, as does a signal.
void write_output(const std::string& path, const std::function<void(std::ostream&)>& write);

/// Throws where an output is an input or another output, or could not be created. Empty paths are passed over.
void check_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);
}  // namespace dualcover::cli
