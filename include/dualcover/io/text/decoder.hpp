#pragma once
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <dualcover/io/text/syntax_error.hpp>
#include <istream>
#include <string>
#include <string_view>

namespace dualcover::detail {
/// The bytes of a stream as UTF-8 with line feeds: drops a byte-order mark, and converts UTF-16 and lone returns.
class decoder {
public:
    decoder(std::istream& in, const io::read_options& options) : in_(in), options_(options) {
        if (!in) { throw syntax_error(options, 1, expected_found("a readable file", "a stream that has failed")); }
        size_hint_ = static_cast<std::uint64_t>((std::max<std::streamsize>)(in.rdbuf()->in_avail(), 0));
        ready_.resize(opening);
        ready_.resize(read_raw(ready_.data(), opening));
        find_encoding();
        if (contains(ready_, '\0')) {
            const char* found = ready_.starts_with("\x1f\x8b") ? "gzip data" : "binary data";
            if (ready_.starts_with("PK\x03\x04")) { found = "a zip archive; save a spreadsheet as CSV"; }
            const auto line = std::count(ready_.begin(), std::find(ready_.begin(), ready_.end(), '\0'), '\n');
            throw syntax_error(options, static_cast<std::uint64_t>(line) + 1, expected_found("text", found));
        }
        returns_end_lines_ = !contains(ready_, '\n') && contains(ready_, '\r');
    }

    /// How many bytes the stream said that it holds; 0 where it does not know.
    [[nodiscard]] std::uint64_t size_hint() const { return size_hint_; }

    /// Returns 0 only at the end.
    std::size_t read(char* out, std::size_t room) {
        std::size_t count = 0;
        if (taken_ == ready_.size() && utf16_) {
            std::string raw(opening, '\0');
            raw.resize(read_raw(raw.data(), raw.size()));
            convert_utf16(raw);
        }
        if (taken_ < ready_.size()) {
            count = ready_.copy(out, room, taken_);
            taken_ += count;
        } else if (!utf16_) {
            count = read_raw(out, room);
        }
        for (std::size_t k = 0; returns_end_lines_ && k < count; ++k) {
            const char c = out[k];
            out[k] = c == '\r' ? '\n' : c == '\n' && after_return_ ? '\r' : c;
            after_return_ = c == '\r';
        }
        return count;
    }

private:
    static constexpr std::size_t opening = 8192;

    /// Goes to the buffer itself, so that its exceptions come through and the stream's exception mask plays no part.
    std::size_t read_raw(char* out, std::size_t room) {
        try {
            return static_cast<std::size_t>(in_.rdbuf()->sgetn(out, static_cast<std::streamsize>(room)));
        } catch (const std::ios_base::failure& error) {
            throw invalid_input(join({printable(options_.name), ": cannot read: ", error.what()}));
        }
    }

    void find_encoding() {
        if (ready_.starts_with("\xEF\xBB\xBF")) { ready_.erase(0, 3); }
        if (ready_.size() < 4) { return; }
        const bool marked = ready_.starts_with("\xFF\xFE") || ready_.starts_with("\xFE\xFF");
        const auto zeros_at = [&](std::size_t k) { return ready_[k] == 0 && ready_[k + 2] == 0 && ready_[1 - k] != 0; };
        utf16_ = marked || zeros_at(0) || zeros_at(1);
        if (!utf16_) { return; }
        big_endian_ = marked ? ready_[0] == '\xFE' : zeros_at(0);
        convert_utf16(ready_.substr(marked ? 2 : 0));
    }

    /// Half a character becomes U+FFFD, which no number or keyword contains.
    void convert_utf16(const std::string& raw) {
        ready_.clear();
        taken_ = 0;
        for (std::size_t k = 0; k + 1 < raw.size(); k += 2) {
            const auto byte = [&](bool second) -> char32_t { return static_cast<unsigned char>(raw[k + second]); };
            const char32_t unit = byte(!big_endian_) << 8U | byte(big_endian_);
            const bool low = unit >= 0xDC00 && unit < 0xE000;
            if (low != (high_ != 0)) { append_utf8(ready_, 0xFFFD); }
            if (low && high_ != 0) { append_utf8(ready_, 0x10000 + ((high_ - 0xD800) << 10U) + (unit - 0xDC00)); }
            high_ = unit >= 0xD800 && unit < 0xDC00 ? unit : 0;
            if (!low && high_ == 0) { append_utf8(ready_, unit); }
        }
        if (raw.size() % 2 != 0 || (ready_.empty() && high_ != 0)) {
            append_utf8(ready_, 0xFFFD);
            high_ = 0;
        }
    }

    std::istream& in_;
    const io::read_options& options_;
    std::uint64_t size_hint_ = 0;
    std::string ready_;
    std::size_t taken_ = 0;
    char32_t high_ = 0;
    bool utf16_ = false;
    bool big_endian_ = false;
    bool returns_end_lines_ = false;
    bool after_return_ = false;
};
}  // namespace dualcover::detail
