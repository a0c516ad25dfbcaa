#pragma once
#include <string>
#include "brute_force.hpp"
#include "reading.hpp"

namespace io_test {
inline std::string lp_model(const std::string& objective, const std::string& rows,
                            const std::string& tail = "bin\na b c") {
    return objective + "\nst\n" + rows + "\n" + tail + "\nend\n";
}

/// The optimum of a small model by enumeration, in the file's own terms.
inline std::string best_value(const std::string& text, const io::read_options& options = {}) {
    const std::optional<io::decimal> best = optimum_of(parse(text, options));
    return best ? best->to_string() : "infeasible";
}

/// The reader's notes, one a line.
inline std::string notes_on(const std::string& text, const io::read_options& options = {}) {
    std::string all;
    for (const std::string& note : parse(text, options).notes) { all.append(all.empty() ? "" : "\n").append(note); }
    return all;
}

inline std::string with_replaced(std::string text, const std::string& old_part, const std::string& new_part) {
    return text.replace(text.find(old_part), old_part.size(), new_part);
}
}  // namespace io_test
