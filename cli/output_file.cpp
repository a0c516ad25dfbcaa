#include "output_file.hpp"
#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <utility>
#include <zlib.h>
#include "signals.hpp"
#include "wording.hpp"

#ifndef _WIN32
#include <unistd.h>
#endif

namespace dualcover::cli {
namespace {
namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, std::string_view cause) {
    const std::string name = path == "-" ? "standard output" : io::printable(path);
    throw std::runtime_error(concat({name, ": cannot write: ", cause}));
}

/// Where the bytes go: the destination itself, or a temporary file beside it until `commit`.
class destination {
public:
    explicit destination(const std::string& path) : path_(path) {
        if (is_direct(path)) {
            file_ = path == "-" ? stdout : std::fopen(path.c_str(), "ab");
        } else {
            std::error_code unknown;
            target_ = fs::weakly_canonical(path, unknown);
            if (unknown) { fail(path, unknown.message()); }
            cleanup_.emplace();
            for (int attempt = 0; file_ == nullptr && attempt < 1000 && (attempt == 0 || errno == EEXIST); ++attempt) {
                temporary_ = target_.parent_path() / (".dualcover-" + std::to_string(attempt) + ".tmp");
                file_ = std::fopen(temporary_.string().c_str(), "wbx");
            }
        }
        if (file_ == nullptr) { fail(path, std::strerror(errno)); }
        if (cleanup_) { cleanup_->watch(temporary_.string()); }
        std::error_code absent;
        const fs::file_status old = fs::status(target_, absent);
        if (!absent) { fs::permissions(temporary_, old.permissions(), absent); }
    }
    destination(const destination&) = delete;
    destination& operator=(const destination&) = delete;
    ~destination() {
        if (file_ != nullptr && file_ != stdout) { std::fclose(file_); }
        if (cleanup_) { cleanup_->forget(); }
        std::error_code gone;
        if (!temporary_.empty()) { fs::remove(temporary_, gone); }
    }

    static bool is_direct(const std::string& path) {
        std::error_code unknown;
        return path == "-" || path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with("/dev/fd/") ||
               (fs::exists(path, unknown) && !fs::is_regular_file(path, unknown));
    }

    void put(const void* bytes, std::size_t count) { require(std::fwrite(bytes, 1, count, file_) == count); }

    void commit() {
        require(std::fflush(file_) == 0);
#ifndef _WIN32
        require(temporary_.empty() || fsync(fileno(file_)) == 0 || errno == EINVAL);
#endif
        require(file_ == stdout || std::fclose(std::exchange(file_, nullptr)) == 0);
        if (cleanup_) { cleanup_->forget(); }
        std::error_code error;
        if (!temporary_.empty()) { fs::rename(temporary_, target_, error); }
        if (error) { fail(path_, error.message()); }
        temporary_.clear();
    }

private:
    void require(bool success) const {
        if (!success) { fail(path_, std::strerror(errno)); }
    }

    std::optional<signal_cleanup> cleanup_;
    std::string path_;
    fs::path target_;
    fs::path temporary_;
    std::FILE* file_ = nullptr;
};

class output_buffer : public std::streambuf {
public:
    output_buffer(destination& to, bool packed) : to_(to), packed_(packed) {
        if (packed &&
            deflateInit2(&zlib_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    output_buffer(const output_buffer&) = delete;
    output_buffer& operator=(const output_buffer&) = delete;
    ~output_buffer() override {
        if (packed_) { deflateEnd(&zlib_); }
    }

    void finish() {
        if (packed_) { pack(Z_FINISH); }
    }

protected:
    std::streamsize xsputn(const char* bytes, std::streamsize count) override {
        if (packed_) {
            zlib_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes));
            zlib_.avail_in = static_cast<uInt>(count);
            pack(Z_NO_FLUSH);
        } else {
            to_.put(bytes, static_cast<std::size_t>(count));
        }
        return count;
    }

    int_type overflow(int_type c) override {
        const char byte = traits_type::to_char_type(c);
        if (c != traits_type::eof()) { xsputn(&byte, 1); }
        return traits_type::not_eof(c);
    }

private:
    void pack(int mode) {
        std::array<Bytef, 1U << 14U> packed{};
        do {
            zlib_.next_out = packed.data();
            zlib_.avail_out = static_cast<uInt>(packed.size());
            deflate(&zlib_, mode);
            to_.put(packed.data(), packed.size() - zlib_.avail_out);
        } while (zlib_.avail_out == 0);
    }

    destination& to_;
    bool packed_;
    z_stream zlib_{};
};

bool is_same_file(const std::string& a, const std::string& b) {
    std::error_code unknown;
    if (fs::equivalent(a, b, unknown)) { return true; }
    const fs::path first = fs::weakly_canonical(fs::absolute(a, unknown), unknown);
    return !first.empty() && first == fs::weakly_canonical(fs::absolute(b, unknown), unknown);
}
}  // namespace

bool has_extension(std::string_view path, std::string_view extension) {
    const auto is_same_letter = [](char lower, char any) {
        return lower == std::tolower(static_cast<unsigned char>(any));
    };
    return path.size() >= extension.size() &&
           std::equal(extension.rbegin(), extension.rend(), path.rbegin(), is_same_letter);
}

void write_output(const std::string& path, const std::function<void(std::ostream&)>& write) {
    destination to(path);
    output_buffer buffer(to, has_extension(path, ".gz"));
    std::ostream stream(&buffer);
    stream.exceptions(std::ios::badbit);
    write(stream);
    buffer.finish();
    to.commit();
}

void check_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs) {
    for (std::size_t k = 0; k < outputs.size(); ++k) {
        const std::string& path = outputs[k];
        if (path.empty()) { continue; }
        std::error_code unknown;
        if (fs::is_directory(path, unknown)) { fail(path, "it is a directory"); }
        if (destination::is_direct(path)) { continue; }
        for (const std::string& input : inputs) {
            if (!input.empty() && is_same_file(path, input == "-" ? "/dev/stdin" : input)) {
                fail(path, "it is an input");
            }
        }
        for (std::size_t other = 0; other < k; ++other) {
            if (!outputs[other].empty() && is_same_file(path, outputs[other])) {
                fail(path, "two outputs have this name");
            }
        }
        const destination trial(path);
    }
}
}  // namespace dualcover::cli
