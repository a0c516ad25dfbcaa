#pragma once
#include <cstdint>
#include <dualcover/io/text/characters.hpp>
#include <optional>
#include <string_view>

// Where a format has no place for the objective's sense, scale or constant, tools state them in comments.
namespace dualcover::detail {
/// The first word after the lower-case `label` and a ':' or '=', where the comment opens with these.
[[nodiscard]] inline std::optional<std::string_view> value_in_comment(std::string_view comment,
                                                                      std::string_view label) {
    while (!comment.empty() && contains("*\\ \t", comment.front())) { comment.remove_prefix(1); }
    if (!is_keyword(comment.substr(0, label.size()), label)) { return std::nullopt; }
    comment = trimmed(comment.substr(label.size()));
    if (!comment.starts_with(':') && !comment.starts_with('=')) { return std::nullopt; }
    comment = trimmed(comment.substr(1));
    return comment.substr(0, comment.find_first_of(" \t*"));
}

[[nodiscard]] inline bool means_maximum(std::string_view word) {
    return is_any_keyword(word, {"max", "maximize", "maximise", "maximum", "maximization", "maximisation"});
}

[[nodiscard]] inline bool means_minimum(std::string_view word) {
    return is_any_keyword(word, {"min", "minimize", "minimise", "minimum", "minimization", "minimisation"});
}

[[nodiscard]] inline bool speaks_of_maximum(std::string_view text) {
    while (!text.empty()) {
        std::size_t length = 0;
        while (length < text.size() && (is_letter(text[length]) || text[length] == '_')) { ++length; }
        if (means_maximum(text.substr(0, length))) { return true; }
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return false;
}

/// Whether this is SCIP's comment on a scale other than 1, or on an offset other than 0.
[[nodiscard]] inline bool rescales_objective(std::string_view comment) {
    return value_in_comment(comment, "obj. scale").value_or("1") != "1" ||
           !is_any_keyword(value_in_comment(comment, "obj. offset").value_or("0"), {"0", "-0"});
}

/// A piece of the file, kept until it is known whether it matters.
struct remark {
    std::uint64_t line = 0;
    std::string_view text{};

    explicit operator bool() const { return line != 0; }
};
}  // namespace dualcover::detail
