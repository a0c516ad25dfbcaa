#include "option_parser.hpp"
#include <algorithm>
#include "wording.hpp"

namespace dualcover::cli {
namespace {
bool looks_like_option(std::string_view word) { return word.size() > 1 && word[0] == '-'; }

/// The value of `--flag=value`.
std::string truth_of(const std::string& value) {
    for (const std::string_view yes : {"true", "yes", "on", "1"}) {
        if (value == yes) { return "true"; }
    }
    for (const std::string_view no : {"false", "no", "off", "0"}) {
        if (value == no) { return "false"; }
    }
    throw usage_error(concat({"expected no value, true or false, found ", io::cited(value)}));
}

class word_reader {
public:
    word_reader(std::span<const std::string> words, const std::vector<option_group>& groups) : rest_(words) {
        for (const option_group& group : groups) {
            for (const option& one : group.options) {
                (looks_like_option(one.name) ? named_ : operands_).push_back(&one);
            }
        }
    }

    bool read_all() {
        for (bool only_operands = false; !rest_.empty();) {
            const std::string& word = next_word();
            if (only_operands || !looks_like_option(word)) {
                read_operand(word);
            } else if (word == "--") {
                only_operands = true;
            } else if (word == "--help" || word == "-h") {
                return false;
            } else {
                read_option(word);
            }
        }
        return true;
    }

private:
    const std::string& next_word() {
        const std::string& word = rest_.front();
        rest_ = rest_.subspan(1);
        return word;
    }

    void read_operand(const std::string& word) {
        if (operands_read_ == operands_.size()) { throw usage_error(concat({"one word too many: ", io::cited(word)})); }
        give(*operands_[operands_read_++], word);
    }

    void read_option(const std::string& word) {
        const std::size_t equals = word.find('=');
        const option& found = find(word.substr(0, equals));
        const bool is_flag = found.value.empty();
        if (!is_flag && !found.may_repeat && std::find(given_.begin(), given_.end(), &found) != given_.end()) {
            throw usage_error(concat({found.name, " is given twice"}));
        }
        given_.push_back(&found);
        if (equals != std::string::npos) { return give(found, word.substr(equals + 1)); }
        if (is_flag) { return give(found, "true"); }
        if (rest_.empty()) { throw usage_error(concat({found.name, ": expected ", found.value, ", found nothing"})); }
        give(found, next_word());
    }

    [[nodiscard]] const option& find(const std::string& name) const {
        std::string similar;
        for (const option* one : named_) {
            if (one->name == name) { return *one; }
            if (name.size() > 3 && one->name.starts_with(name)) {
                similar += concat({similar.empty() ? "; try " : " or ", one->name});
            }
        }
        throw usage_error(concat({"there is no option ", io::cited(name), similar}));
    }

    static void give(const option& to, const std::string& value) {
        try {
            to.take(looks_like_option(to.name) && to.value.empty() ? truth_of(value) : value);
        } catch (const usage_error& error) { throw usage_error(concat({to.name, ": ", error.what()})); }
    }

    std::span<const std::string> rest_;
    std::vector<const option*> named_, operands_, given_;
    std::size_t operands_read_ = 0;
};

/// Breaks the text between words, so that it fits a terminal when it starts in this column.
std::string wrapped(std::string text, std::size_t column) {
    constexpr std::size_t line_width = 100;
    for (std::size_t start = 0; text.size() - start > line_width - column;) {
        const std::size_t blank = text.rfind(' ', start + line_width - column);
        if (blank == std::string::npos || blank < start) { break; }
        text.replace(blank, 1, concat({"\n", std::string(column, ' ')}));
        start = blank + 1 + column;
    }
    return text;
}
}  // namespace

bool parse_options(std::span<const std::string> words, const std::vector<option_group>& groups) {
    return word_reader(words, groups).read_all();
}

std::string describe_options(const std::vector<option_group>& groups) {
    constexpr std::size_t help_column = 30;
    std::string text;
    for (const option_group& group : groups) {
        text += concat({"\n", group.title, ":\n"});
        for (const option& one : group.options) {
            text += concat(
                {padded(concat({"  ", one.name, " ", one.value}), help_column), wrapped(one.help, help_column), "\n"});
        }
    }
    return text;
}
}  // namespace dualcover::cli
