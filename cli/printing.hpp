#pragma once
#include <optional>
#include <ostream>
#include "engine.hpp"

namespace dualcover::cli {
/// All that `solve` has to tell.
struct solve_outcome {
    const io::instance& file;
    const answer& found;
    std::uint64_t edges = 0;
    std::optional<verification> checked{};  ///< empty for a pipe
    bool exact = false;
    bool interrupted = false;
    double read_seconds = 0, solve_seconds = 0, verify_seconds = 0;
};

void print_answer(std::ostream& stream, const solve_outcome& outcome);
void print_answer_as_json(std::ostream& stream, const solve_outcome& outcome);

void print_verification(std::ostream& stream, const io::instance& file, const verification& checked,
                        const std::optional<location>& unmet);
void print_verification_as_json(std::ostream& stream, const io::instance& file, const verification& checked,
                                const std::optional<location>& unmet);
}  // namespace dualcover::cli
