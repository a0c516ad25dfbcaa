#include "problem_source.hpp"
#include <cstdio>
#include <dualcover/io/read.hpp>
#include "input_file.hpp"

namespace dualcover::cli {
namespace {
void make_covering_twin(io::instance& file, const std::string& name) {
    if (detail::is_packing(file.kind)) {
        detail::flip(file);
    } else if (!file.flipped) {
        throw invalid_input(detail::printable(name) +
                            ": --complement needs a knapsack, a KPCG or a packing, and this is a covering problem");
    }
    file.flipped = file.negated = false;
    file.constant = 0;
    for (io::fixed_item& fixed : file.fixed) { fixed.value = 1 - fixed.value; }
}
}  // namespace

struct problem_source::pass {
    explicit pass(const settings& chosen) : input(chosen.input, chosen.limits), text(input.stream(), chosen.reading) {}
    input_file input;
    detail::opened_file text;
};

problem_source::problem_source(const settings& chosen, bool may_stream)
    : chosen_(chosen), pass_(std::make_unique<pass>(chosen)) {
    detail::edge_file* const edges = may_stream ? pass_->text.edges() : nullptr;
    // Edges that take little more memory than the items are kept, which saves parsing them again for the verifier.
    streamed_ = edges != nullptr && (!can_reread(chosen.input) || edges->outweighs_items()) && edges->can_stream();
    file_ = streamed_ ? edges->without_edges() : pass_->text.read_all();
    if (!streamed_) { pass_.reset(); }
    if (chosen.complement) { make_covering_twin(file_, chosen.reading.name); }
    for (const std::string& note : file_.notes) {
        std::fprintf(stderr, "%s: %s\n", detail::printable(chosen.reading.name).c_str(), note.c_str());
    }
}

problem_source::~problem_source() = default;

bool problem_source::has_another_pass() const { return !streamed_ || pass_ || can_reread(chosen_.input); }

void problem_source::for_each_block(const edge_visitor& visit) {
    if (!streamed_) { return visit(file_.edges); }
    const bool again = !pass_;
    const std::unique_ptr<pass> current = again ? std::make_unique<pass>(chosen_) : std::move(pass_);
    detail::edge_file* const edges = current->text.edges();
    if (again && (edges == nullptr || !edges->can_stream() || !detail::same_problem(file_, edges->without_edges()))) {
        throw invalid_input(detail::printable(chosen_.reading.name) + ": the file changed while it was read");
    }
    streamed_edges_ = 0;
    edges->stream([&](std::span<const io::edge> block) {
        streamed_edges_ += block.size();
        visit(block);
    });
}

void problem_source::finish() {
    if (pass_) {
        for_each_block([](std::span<const io::edge>) {});
    }
}

int with_problem(const settings& chosen, bool may_stream, const std::function<int(problem_source&)>& work) {
    try {
        problem_source source(chosen, may_stream);
        return work(source);
    } catch (const detail::late_weight&) {
        if (!can_reread(chosen.input)) { throw; }
    }
    problem_source source(chosen, false);
    return work(source);
}
}  // namespace dualcover::cli
