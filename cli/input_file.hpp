#pragma once
#include <cstdint>
#include <istream>
#include <memory>
#include <string>
#include <string_view>
#include "settings.hpp"

namespace dualcover::cli {
/// A file or standard input ("-"), unpacked where it holds gzip data. Throws invalid_input where it cannot be read.
class input_file {
public:
    input_file(const std::string& path, const command_limits& limits);
    ~input_file();

    [[nodiscard]] std::istream& stream() { return stream_; }
    /// The first few thousand bytes, which `stream` still has. Call it before any are read.
    [[nodiscard]] std::string_view opening();

private:
    class buffer;
    std::unique_ptr<buffer> buffer_;
    std::istream stream_;
};

/// Whether opening the path again gives the same bytes.
[[nodiscard]] bool can_reread(const std::string& path);
}  // namespace dualcover::cli
