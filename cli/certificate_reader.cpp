#include <algorithm>
#include <charconv>
#include <dualcover/io/text/decoder.hpp>
#include <dualcover/io/text/numbers.hpp>
#include <iterator>
#include <nlohmann/json.hpp>
#include <set>
#include "certificate_file.hpp"

namespace dualcover::cli {
namespace {
using detail::cited;
using detail::join;

/// The characters of the file, with the line and with a limit on each token, which the JSON parser does not have.
class json_text {
public:
    json_text(std::istream& stream, const io::read_options& options, std::size_t longest)
        : decoder_(stream, options), options_(options), longest_(longest) {}

    struct iterator {
        using iterator_category = std::input_iterator_tag;
        using value_type = char;
        using difference_type = std::ptrdiff_t;
        using pointer = const char*;
        using reference = char;

        char operator*() const { return text->block_[text->at_]; }
        iterator& operator++() { return text->step(), *this; }
        bool operator==(const iterator& /*end*/) const { return text->ended(); }
        json_text* text;
    };

    void note_token() { since_token_ = 0; }

    [[noreturn]] void fail(std::string_view expected, std::string_view found) const {
        throw detail::syntax_error(options_, line_, detail::expected_found(expected, found));
    }

private:
    bool ended() {
        if (at_ < block_.size()) { return false; }
        block_.resize(1U << 16U);
        block_.resize(decoder_.read(block_.data(), block_.size()));
        at_ = 0;
        return block_.empty();
    }

    void step() {
        line_ += std::exchange(after_line_feed_, block_[at_] == '\n') ? 1U : 0U;
        if (block_[at_++] == '\0') { fail("text", "a zero byte"); }
        constexpr std::size_t spacing = 256;
        if (++since_token_ > longest_ + spacing) {
            fail(join({"a token of ", detail::within_limit(longest_, " characters", "certificate-digits")}),
                 "a longer one");
        }
    }

    detail::decoder decoder_;
    const io::read_options& options_;
    std::size_t longest_;
    std::string block_;
    std::size_t at_ = 0;
    std::size_t since_token_ = 0;
    std::uint64_t line_ = 1;
    bool after_line_feed_ = false;
};

/// Fills a certificate from the parser's events, so that no document is built and no nesting is followed.
class certificate_builder final : public nlohmann::json_sax<nlohmann::json> {
public:
    certificate_builder(json_text& text, const io::read_limits& limits) : text_(text), limits_(limits) {}

    saved_certificate saved;

    bool null() override { return key_ == "unmet" && depth_ == 1 ? seen() : unexpected("null"); }
    bool boolean(bool /*value*/) override { return unexpected("a truth value"); }
    bool number_integer(number_integer_t value) override { return scalar(std::to_string(value)); }
    bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value)); }
    bool number_float(number_float_t /*value*/, const string_t& text) override { return scalar(text); }
    bool string(string_t& text) override { return scalar(text); }
    bool binary(binary_t& /*value*/) override { return unexpected("binary data"); }

    bool start_object(std::size_t /*size*/) override { return depth_++ == 0 ? seen() : unexpected("an object"); }

    bool key(string_t& name) override {
        if (std::find(keys.begin(), keys.end(), name) == keys.end()) { text_.fail("a key of version 1", cited(name)); }
        if (!keys_seen_.insert(name).second) { text_.fail("each key once", join({cited(name), " again"})); }
        key_ = name;
        certificate<std::string>& proof = saved.proof;
        list_ = key_ == "x"            ? &saved.chosen
                : key_ == "order"      ? &proof.order
                : key_ == "forced_in"  ? &proof.forced_in
                : key_ == "forced_out" ? &proof.forced_out
                                       : nullptr;
        width_ = key_ == "y" ? 3 : key_ == "z" || key_ == "inequalities" ? 4 : 0;
        return seen();
    }

    bool end_object() override {
        for (const std::string_view name : keys) {
            if (!keys_seen_.contains(name)) { text_.fail(join({"the key ", cited(name)}), "none"); }
        }
        return seen();
    }

    bool start_array(std::size_t /*size*/) override {
        const bool is_list = list_ != nullptr || width_ > 0 || key_ == "row_scales" || key_ == "unmet";
        if (!(depth_ == 1 && is_list) && !(depth_ == 2 && width_ > 0) && !(depth_ == 3 && at_inequality_items())) {
            unexpected("a list");
        }
        if (++depth_ < 4) { fields_.clear(); }
        return seen();
    }

    bool end_array() override {
        if (--depth_ == 3) { fields_.emplace_back(); }
        if (depth_ == 2) { finish_tuple(); }
        if (depth_ == 1 && key_ == "unmet") {
            if (fields_.size() != 2) { unexpected("a list of another length"); }
            saved.proof.unmet = {static_cast<location::part>(choice(fields_[0], part_names)), position(fields_[1])};
        }
        return seen();
    }

    bool parse_error(std::size_t /*position*/, const std::string& token,
                     const nlohmann::json::exception& /*error*/) override {
        text_.fail("the JSON of a certificate", token.empty() ? "the end of the file" : cited(token));
    }

private:
    static constexpr std::array<std::string_view, 16> keys{
        "format", "version", "problem",   "items",      "arithmetic", "cost_scale", "row_scales",   "bound",
        "x",      "order",   "forced_in", "forced_out", "y",          "z",          "inequalities", "unmet"};

    bool seen() {
        text_.note_token();
        if (++events_ / 8 > limits_.nonzeros) {
            text_.fail(detail::within_limit(limits_.nonzeros, " entries", "nonzeros"), "more");
        }
        return true;
    }

    bool unexpected(std::string_view found) const {
        text_.fail(key_.empty() ? "the JSON object of a certificate" : join({"a value that fits ", cited(key_)}),
                   found);
    }

    [[nodiscard]] bool at_inequality_items() const { return key_ == "inequalities" && fields_.size() == 2; }

    template <class Integer>
    Integer integer(const std::string& text, Integer least, Integer most) const {
        Integer value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
            text_.fail(join({"a whole number from ", std::to_string(least), " to ", std::to_string(most), " in ",
                             cited(key_)}),
                       cited(text));
        }
        return value;
    }
    [[nodiscard]] std::uint32_t index(const std::string& text) const {
        return integer<std::uint32_t>(text, 0, 0xFFFFFFFF);
    }
    [[nodiscard]] std::uint64_t position(const std::string& text) const {
        return integer<std::uint64_t>(text, 0, ~std::uint64_t{0});
    }
    [[nodiscard]] int scale(const std::string& text) const { return integer<int>(text, -300'000'000, 300'000'000); }

    template <std::size_t Size>
    [[nodiscard]] std::size_t choice(const std::string& text, const std::array<std::string_view, Size>& names) const {
        const auto found = std::find(names.begin(), names.end(), text);
        if (found == names.end()) { unexpected(cited(text)); }
        return static_cast<std::size_t>(found - names.begin());
    }

    /// A decimal, or a fraction of two.
    [[nodiscard]] std::string number(std::string text) const {
        const std::string_view whole = text;
        const std::size_t slash = whole.find('/');
        for (const std::string_view part :
             {whole.substr(0, slash), slash == std::string_view::npos ? "1" : whole.substr(slash + 1)}) {
            if (!detail::is_number(part)) { text_.fail(join({"a number in ", cited(key_)}), cited(text)); }
            if (detail::number_shape(part).has_too_large_exponent(limits_)) {
                const auto most = static_cast<std::uint64_t>(limits_.exponent);
                text_.fail(join({"an exponent of ", detail::within_limit(most, "", "exponent")}), cited(text));
            }
        }
        if (slash != std::string_view::npos && detail::number_shape(whole.substr(slash + 1)).value().sign() <= 0) {
            text_.fail("a positive denominator", cited(text));
        }
        return text;
    }

    bool scalar(const std::string& text) {
        if (depth_ == 4) {
            items_.push_back(index(text));
        } else if ((depth_ == 3 && fields_.size() < width_ && !at_inequality_items()) ||
                   (depth_ == 2 && key_ == "unmet" && fields_.size() < 2)) {
            fields_.push_back(text);
        } else if (depth_ == 2 && list_ != nullptr) {
            list_->push_back(index(text));
        } else if (depth_ == 2 && key_ == "row_scales") {
            saved.scales.rows.push_back(scale(text));
        } else if (depth_ != 1 || !read_heading(text)) {
            unexpected(cited(text));
        }
        return seen();
    }

    bool read_heading(const std::string& text) {
        if (key_ == "version" && text != "1") { text_.fail("version 1, the one that this release reads", cited(text)); }
        if (key_ == "problem") { saved.problem = text; }
        if (key_ == "items") { saved.items = integer<std::uint64_t>(text, 0, limits_.items); }
        if (key_ == "arithmetic") { saved.rational = choice<2>(text, {"binary64", "rational"}) == 1; }
        if (key_ == "cost_scale") { saved.scales.cost = scale(text); }
        if (key_ == "bound") { saved.proof.bound = number(text); }
        return key_ == "format"
                   ? text == "dualcover-certificate"
                   : detail::is_any_keyword(key_, {"version", "problem", "items", "arithmetic", "cost_scale", "bound"});
    }

    void finish_tuple() {
        if (fields_.size() != width_) { unexpected("a list of another length"); }
        std::string value = number(std::move(fields_.back()));
        certificate<std::string>& proof = saved.proof;
        if (key_ == "y") {
            proof.y.push_back({index(fields_[0]), index(fields_[1]), std::move(value)});
        } else if (key_ == "z") {
            proof.z.push_back({{position(fields_[0]), index(fields_[1]), index(fields_[2])}, std::move(value)});
        } else {
            const auto kind = static_cast<inequality_kind>(choice(fields_[0], inequality_names));
            proof.inequalities.push_back({kind, index(fields_[1]), std::exchange(items_, {}), std::move(value)});
        }
    }

    json_text& text_;
    const io::read_limits& limits_;
    std::set<std::string, std::less<>> keys_seen_;
    std::string key_;
    int depth_ = 0;
    std::vector<std::uint32_t>* list_ = nullptr;  // that the key names, if it is one of items
    std::size_t width_ = 0;                       // of the key's tuples, if it has some
    std::vector<std::string> fields_;
    std::vector<std::uint32_t> items_;
    std::uint64_t events_ = 0;
};
}  // namespace

saved_certificate read_certificate(std::istream& stream, const io::read_options& options,
                                   const command_limits& limits) {
    json_text text(stream, options, limits.certificate_digits);
    certificate_builder builder(text, options.limits);
    nlohmann::json::sax_parse(json_text::iterator{&text}, json_text::iterator{&text}, &builder);
    return std::move(builder.saved);
}
}  // namespace dualcover::cli
