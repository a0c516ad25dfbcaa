#pragma once
#include <dualcover/io/instance.hpp>
#include <string>

namespace io_test {
namespace io = dualcover::io;

/// Compiled once, in reading.cpp.
io::instance parse(const std::string& text, const io::read_options& options = {});
std::string written(const io::instance& file, io::format target);

/// The message with which the text is refused, or "accepted".
std::string refusal(const std::string& text, const io::read_options& options = {});

/// The kind and all numbers on one line, with items counted from 0: "mkpfg cost 1 2 weight 3 4 demand 5 edges 0-1".
std::string summary(const io::instance& file);
inline std::string summary(const std::string& text, const io::read_options& options = {}) {
    return summary(parse(text, options));
}
}  // namespace io_test
