#include "input_file.hpp"
#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <dualcover/model/error.hpp>
#include <filesystem>
#include <vector>
#include <zlib.h>
#include "terminal.hpp"
#include "wording.hpp"

namespace dualcover::cli {
/// Serves only `sgetn`, straight into the reader's block.
class input_file::buffer : public std::streambuf {
public:
    buffer(const std::string& path, const command_limits& limits)
        : name_(io::printable(input_name(path))), expansion_(limits.expansion) {
        if (path != "-") {
            owned_.reset(std::fopen(path.c_str(), "rb"));
            if (!owned_) { fail_with_errno("cannot open"); }
            std::error_code unknown;
            size_ = can_reread(path) ? std::filesystem::file_size(path, unknown) : 0;
        }
        std::setvbuf(file(), nullptr, _IONBF, 0);
        fill(2);
        packed_ = zlib_.avail_in == 2 && packed_bytes_[0] == 0x1F && packed_bytes_[1] == 0x8B;
        if (packed_ && inflateInit2(&zlib_, 16 + MAX_WBITS) != Z_OK) { throw std::bad_alloc(); }
    }
    buffer(const buffer&) = delete;
    buffer& operator=(const buffer&) = delete;
    ~buffer() override {
        if (packed_) { inflateEnd(&zlib_); }
    }

    std::string_view opening() {
        if (opening_.empty()) {
            opening_.resize(opening_size);
            opening_.resize(produce(opening_.data(), opening_size));
        }
        return opening_;
    }

protected:
    std::streamsize showmanyc() override { return static_cast<std::streamsize>(packed_ ? 4 * size_ : size_); }

    std::streamsize xsgetn(char* out, std::streamsize room) override {
        const auto wanted = static_cast<std::size_t>((std::min<std::streamsize>)(room, 1 << 30));
        const std::size_t held = opening_.copy(out, wanted);
        opening_.erase(0, held);
        const std::size_t count = held + produce(out + held, wanted - held);
        if (count < wanted) {
            progress_.clear();
        } else if (progress_.is_due()) {
            const std::string whole = size_ == 0 ? "" : " of " + std::to_string(size_ / 1'000'000);
            progress_.show(concat({"reading: ", std::to_string(consumed_ / 1'000'000), whole, " MB"}));
        }
        return static_cast<std::streamsize>(count);
    }

private:
    [[nodiscard]] std::FILE* file() const { return owned_ ? owned_.get() : stdin; }

    [[noreturn]] void fail(std::string_view cause) const { throw invalid_input(concat({name_, ": ", cause})); }
    [[noreturn]] void fail_with_errno(const char* action) const { fail(concat({action, ": ", std::strerror(errno)})); }

    std::size_t produce(char* out, std::size_t room) { return packed_ ? unpack(out, room) : copy(out, room); }

    std::size_t read(void* out, std::size_t room) {
        if (std::feof(file()) != 0) { return 0; }
        const std::size_t count = std::fread(out, 1, room, file());
        if (std::ferror(file()) != 0) { fail_with_errno("cannot read"); }
        consumed_ += count;
        return count;
    }

    void fill(std::size_t count) {
        packed_bytes_.resize(count);
        zlib_.next_in = packed_bytes_.data();
        zlib_.avail_in = static_cast<uInt>(read(packed_bytes_.data(), count));
    }

    std::size_t copy(char* out, std::size_t room) {
        std::size_t count = 0;
        for (; count < room && zlib_.avail_in > 0; --zlib_.avail_in) {
            out[count++] = static_cast<char>(*zlib_.next_in++);
        }
        return count + read(out + count, room - count);
    }

    std::size_t unpack(char* out, std::size_t room) {
        zlib_.next_out = reinterpret_cast<Bytef*>(out);
        zlib_.avail_out = static_cast<uInt>(room);
        while (zlib_.avail_out > 0) {
            if (zlib_.avail_in == 0) { fill(1U << 16U); }
            if (zlib_.avail_in == 0 && !between_members_) {
                fail("expected more gzip data, found the end of the file");
            }
            if (zlib_.avail_in == 0) { break; }
            if (between_members_ && *zlib_.next_in == 0) {  // tapes and archivers pad a file to whole blocks
                ++zlib_.next_in;
                --zlib_.avail_in;
                continue;
            }
            const int state = inflate(&zlib_, Z_NO_FLUSH);
            if (state == Z_MEM_ERROR) { throw std::bad_alloc(); }
            if (state != Z_OK && state != Z_STREAM_END) { fail("expected gzip data, found damaged bytes"); }
            between_members_ = state == Z_STREAM_END;
            if (between_members_) { inflateReset(&zlib_); }
        }
        const std::size_t count = room - zlib_.avail_out;
        unpacked_ += count;
        if (unpacked_ > free_bytes && unpacked_ > expansion_ * (consumed_ - zlib_.avail_in)) {
            fail(concat({"expected gzip data that unpacks to at most ", std::to_string(expansion_),
                         " times its size (the limit --max-expansion), found more"}));
        }
        return count;
    }

    struct close_file {
        void operator()(std::FILE* opened) const { std::fclose(opened); }
    };
    static constexpr std::uint64_t free_bytes = 32'000'000;
    static constexpr std::size_t opening_size = 4096;

    std::string name_;
    std::string opening_;  // looked at, and not yet handed on
    std::uint64_t expansion_;
    std::unique_ptr<std::FILE, close_file> owned_;
    std::uint64_t size_ = 0;
    std::uint64_t consumed_ = 0;
    std::uint64_t unpacked_ = 0;
    std::vector<Bytef> packed_bytes_;
    z_stream zlib_{};
    bool packed_ = false;
    bool between_members_ = false;
    status_line progress_;
};

input_file::input_file(const std::string& path, const command_limits& limits)
    : buffer_(std::make_unique<buffer>(path, limits)), stream_(buffer_.get()) {}

input_file::~input_file() = default;

std::string_view input_file::opening() { return buffer_->opening(); }

bool can_reread(const std::string& path) {
    std::error_code unknown;
    return path != "-" && std::filesystem::is_regular_file(path, unknown);
}
}  // namespace dualcover::cli
