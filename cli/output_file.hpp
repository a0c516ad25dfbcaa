#pragma once
#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace dualcover::cli {
/// Writes to standard output ("-"), a device or a pipe, or replaces a file atomically; gzipped for a name in ".gz".
/// Throws on any failure, and then leaves a file as it was.
void write_output(const std::string& path, const std::function<void(std::ostream&)>& write);

/// Throws where an output is an input or another output, or could not be created. Empty paths are passed over.
void check_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);
}  // namespace dualcover::cli
