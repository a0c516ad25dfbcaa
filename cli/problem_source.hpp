#pragma once
#include <dualcover/io/instance.hpp>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>
#include "settings.hpp"

namespace dualcover::cli {
using edge_visitor = std::function<void(std::span<const io::edge>)>;

/// The problem in the command's input, with its edges in memory or left in the file.
class problem_source {
public:
    problem_source(const settings& chosen, bool may_stream);
    ~problem_source();

    [[nodiscard]] const io::instance& file() const { return file_; }
    [[nodiscard]] io::instance release() { return std::move(file_); }
    [[nodiscard]] bool is_streamed() const { return streamed_; }
    [[nodiscard]] std::uint64_t edge_count() const { return streamed_ ? streamed_edges_ : file_.edges.size(); }
    /// False once a pipe has been read.
    [[nodiscard]] bool has_another_pass() const;

    /// The reader's notes since the last call. Some come only at the end of a stream.
    [[nodiscard]] std::vector<std::string> take_notes() { return std::exchange(file_.notes, {}); }

    void for_each_block(const edge_visitor& visit);
    /// Reads the edges if nothing has yet, so that no error in them goes unseen.
    void finish();

private:
    struct pass;
    [[noreturn]] void fail(std::string_view cause) const;

    const settings& chosen_;
    io::instance file_;
    std::unique_ptr<pass> pass_;
    bool streamed_ = false;
    std::uint64_t streamed_edges_ = 0;
};

/// Runs `work` on the input, streamed where that is allowed and pays, and again from memory if weights come late.
int with_problem(const settings& chosen, bool may_stream, const std::function<int(problem_source&)>& work);
}  // namespace dualcover::cli
