#pragma once
#include <array>
#include <charconv>
#include <concepts>
#include <dualcover/io/decimal.hpp>
#include <ostream>
#include <string>
#include <string_view>

namespace dualcover::detail {
/// Buffers text for a stream, and formats numbers the same in any locale. `flush` must follow.
class text_writer {
public:
    explicit text_writer(std::ostream& out) : out_(out) {}

    text_writer& operator<<(std::string_view text) {
        buffer_.append(text);
        column_ = text.ends_with('\n') ? 0 : column_ + text.size();
        if (buffer_.size() >= 1U << 16U) { flush(); }
        return *this;
    }
    text_writer& operator<<(const io::decimal& value) {
        return value.is_small_integer() ? *this << value.integer() : *this << value.to_string();
    }
    template <std::integral Integer>
    text_writer& operator<<(Integer value) {
        std::array<char, 24> digits{};
        const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
        return *this << std::string_view(digits.data(), static_cast<std::size_t>(end - digits.data()));
    }

    /// Starts a new line if this one has reached `width`.
    text_writer& wrap(std::size_t width = 100) { return column_ >= width ? *this << "\n" : *this; }

    /// Blanks up to `column`, and at least one.
    text_writer& tab(std::size_t column) { return *this << std::string(column > column_ ? column - column_ : 1, ' '); }

    void flush() {
        out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
        buffer_.clear();
    }

private:
    std::ostream& out_;
    std::string buffer_;
    std::size_t column_ = 0;
};
}  // namespace dualcover::detail
