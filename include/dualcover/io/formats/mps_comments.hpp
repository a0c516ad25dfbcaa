#pragma once
#include <dualcover/io/linear/comments.hpp>
#include <dualcover/io/linear/linear_model.hpp>

namespace dualcover::detail {
/// What the comments of an MPS file say about its objective.
class mps_comments {
public:
    void read(std::uint64_t line, std::string_view comment) {
        const std::string_view sense = value_in_comment(comment, "sense").value_or("");
        const std::string_view layout = value_in_comment(comment, "format").value_or("");
        if (means_maximum(sense) || means_minimum(sense)) {
            sense_ = {line, comment};
            maximum_ = means_maximum(sense);
        } else if (rescales_objective(comment)) {
            rescaling_ = {line, comment};
        } else if (!hint_ && speaks_of_maximum(comment)) {
            hint_ = {line, comment};
        }
        has_class_ = has_class_ || value_in_comment(comment, "class").has_value();
        if (has_class_ && (layout == "Free" || layout == "Fixed")) { glpk_ = {line, comment}; }
    }

    void apply_to(linear_model& model) const {
        const auto note = [&](const remark& said, std::string_view fact) {
            model.notes.add(said.line, said.text, fact);
        };
        if (sense_ && !model.states_sense) {
            model.states_sense = true;
            model.maximise = maximum_;
            if (maximum_) { note(sense_, "is how PuLP states the sense, so the objective is maximised"); }
        } else if (sense_ && model.maximise != maximum_) {
            note(sense_, "is overruled by OBJSENSE");
        } else if (hint_ && !model.states_sense) {
            note(hint_, "speaks of a maximum, but without OBJSENSE the objective is minimised");
        }
        if (rescaling_) { note(rescaling_, "is a comment and is not applied"); }
        if (glpk_ && model.constant.sign() != 0) {
            model.constant = -model.constant;
            note(glpk_, "marks a file of GLPK, so the objective's right side is its constant, not minus that");
        }
    }

private:
    remark sense_;
    remark hint_;
    remark rescaling_;
    remark glpk_;
    bool maximum_ = false;
    bool has_class_ = false;
};
}  // namespace dualcover::detail
