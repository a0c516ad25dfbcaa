#pragma once
#include <cstddef>
#include <dualcover/io/certificate/reader.hpp>
#include <dualcover/io/certificate/saved_certificate.hpp>
#include <dualcover/io/certificate/writer.hpp>
#include <istream>
#include <ostream>

// A certificate's file, apart from any problem.
namespace dualcover::io {
inline void write_certificate(std::ostream& stream, const saved_certificate& saved) {
    detail::certificate_writer(stream, saved).write();
}

/// Checks the form alone, in memory linear in the stream's length. A number may have `longest_number` characters.
/// Throws invalid_input, as "name:line: expected ..., found ...".
[[nodiscard]] inline saved_certificate read_certificate(std::istream& stream, const read_options& options = {},
                                                        std::size_t longest_number = 20'000) {
    return detail::certificate_reader(stream, options, longest_number).read();
}
}  // namespace dualcover::io
