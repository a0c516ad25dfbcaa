#pragma once
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <dualcover/io/text/characters.hpp>
#include <dualcover/io/text/decoder.hpp>
#include <istream>
#include <string>
#include <string_view>

namespace dualcover::detail {
/// The tokens of a JSON text, one at a time and each of bounded length.
class json_tokens {
public:
    enum class kind : std::uint8_t { mark, string, word, end };

    json_tokens(std::istream& stream, const io::read_options& options, std::size_t longest)
        : decoder_(stream, options), options_(options), longest_(longest) {
        advance();
    }

    /// A mark is one of `{}[],:`. A word is all else that stands without quotes: a number, `null`, or a mistake.
    [[nodiscard]] kind type() const { return type_; }
    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] bool is_mark(char mark) const { return type_ == kind::mark && text_[0] == mark; }

    void advance() {
        text_.clear();
        length_ = 0;
        std::uint64_t lines = 0;
        while (!ended() && is_space(peek())) { lines += take() == '\n' ? 1U : 0U; }
        type_ = ended() ? kind::end : peek() == '"' ? kind::string : is_punctuation(peek()) ? kind::mark : kind::word;
        if (type_ == kind::end) { return; }
        line_ += lines;
        if (type_ == kind::string) { return read_string(); }
        text_.push_back(take());
        while (type_ == kind::word && !ended() && !is_space(peek()) && !is_punctuation(peek())) {
            text_.push_back(take());
        }
    }

    [[noreturn]] void fail(std::string_view expected, std::string_view found) const {
        throw syntax_error(options_, line_, expected_found(expected, found));
    }
    /// At the token in hand.
    [[noreturn]] void fail(std::string_view expected) const {
        fail(expected, type_ == kind::end ? "the end of the file" : cited(text_));
    }

private:
    static bool is_punctuation(char c) { return c == ',' || c == '[' || c == ']' || c == ':' || c == '{' || c == '}'; }

    bool ended() {
        if (at_ < block_.size()) { return false; }
        block_.resize(std::size_t{1} << 16U);
        block_.resize(decoder_.read(block_.data(), block_.size()));
        at_ = 0;
        return block_.empty();
    }

    [[nodiscard]] char peek() const { return block_[at_]; }

    /// The blanks before a token count towards its length, so that endless ones are refused too.
    char take() {
        constexpr std::size_t spacing = 256;
        if (peek() == '\0') { fail("text", "a zero byte"); }
        ++length_;
        if (length_ > spacing && length_ - spacing > longest_) {
            fail(join({"a token of ", within_limit(longest_, " characters", "certificate-digits")}), "a longer one");
        }
        return block_[at_++];
    }

    char take_in_string() {
        if (ended() || peek() == '\n') { fail("a closing quote", ended() ? "the end of the file" : "a new line"); }
        return take();
    }

    void read_string() {
        take();
        for (char next = take_in_string(); next != '"'; next = take_in_string()) {
            text_.push_back(next == '\\' ? read_escape() : next);
        }
    }

    /// Every word that a certificate knows is ASCII, so other characters need not be told apart.
    char read_escape() {
        constexpr std::string_view letters = "\"\\/bfnrt";
        constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
        std::string escape(1, take_in_string());
        if (contains(letters, escape[0])) { return meanings[letters.find(escape[0])]; }
        while (escape[0] == 'u' && escape.size() < 5) { escape.push_back(take_in_string()); }
        unsigned code = 0;
        const char* const end = escape.data() + escape.size();
        if (escape[0] != 'u' || std::from_chars(escape.data() + 1, end, code, 16).ptr != end) {
            fail("an escape of JSON", cited(join({"\\", escape})));
        }
        return code < 0x80 ? static_cast<char>(code) : '?';
    }

    decoder decoder_;
    const io::read_options& options_;
    std::size_t longest_;
    std::string block_;
    std::size_t at_ = 0;
    kind type_ = kind::end;
    std::string text_;
    std::size_t length_ = 0;
    std::uint64_t line_ = 1;
};
}  // namespace dualcover::detail
