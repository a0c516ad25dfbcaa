#include <dualcover/io/scaling.hpp>
#include <dualcover/io/text/edge_lines.hpp>
#include <locale>
#include "mutation.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace io_test {
namespace {
io::decimal number(const std::string& text) { return dualcover::detail::number_shape(text).value(); }

std::string replaced(const std::string& text, char from, const std::string& to) {
    std::string result;
    for (const char c : text) { result += c == from ? to : std::string(1, c); }
    return result;
}

std::string as_utf16(const std::string& ascii, bool big_endian) {
    std::string result;
    for (const char c : ascii) { result.append({big_endian ? '\0' : c, big_endian ? c : '\0'}); }
    return result;
}
}  // namespace

TEST_CASE("a decimal keeps every digit", "[decimal]") {
    CHECK(number("+5.0").to_string() == "5");
    CHECK(number("1e3").to_string() == "1000");
    CHECK(number("-.0250").to_string() == "-0.025");
    CHECK(number("1.3e+21").to_string() == "1300000000000000000000");
    CHECK(number("2e-300").to_string() == "2e-300");
    CHECK(number("0.12345678901234567890123").to_string() == "0.12345678901234567890123");
    CHECK((number("0.1") + number("0.7")).to_string() == "0.8");
    CHECK((number("1e21") - number("0.001")).to_string() == "999999999999999999999.999");
    CHECK((number("-99999999999.5") * number("99999999999.5")).to_string() == "-9999999999900000000000.25");
    CHECK(io::decimal((std::numeric_limits<std::int64_t>::min)()).to_string() == "-9223372036854775808");
    CHECK(number("1e-40") < number("1e-39"));
}

TEST_CASE("wide decimals compute as narrow ones do", "[decimal]") {
    std::mt19937 random(1);
    const io::decimal wide = number("1000000000000000000000.0000001");
    for (int round = 0; round < 2000; ++round) {
        const std::int64_t a = static_cast<std::int64_t>(random() % 2'000'001) - 1'000'000;
        const std::int64_t b = static_cast<std::int64_t>(random() % 2'000'001) - 1'000'000;
        REQUIRE((wide * a + wide * b).to_string() == (wide * (a + b)).to_string());
        REQUIRE(((wide + a) - (wide + b)).to_string() == std::to_string(a - b));
        REQUIRE((wide * a < wide * b) == (a < b));
    }
}

TEST_CASE("integers of every length are read, and line feeds found, alike on every path", "[tokenizer]") {
    std::string digits;
    for (const char digit : std::string("98765432109876543210")) {
        digits += digit;
        CHECK(parse("p edge 1 0\nn 1 " + digits + "\n").cost[0].to_string() == digits);
    }
    std::mt19937 random(2);
    for (int round = 0; round < 500; ++round) {
        std::array<char, 64> bytes{};
        std::uint64_t expected = 0;
        for (std::size_t k = 0; k < bytes.size(); ++k) {
            bytes[k] = random() % 4 == 0 ? '\n' : static_cast<char>(random());
            expected |= std::uint64_t{bytes[k] == '\n'} << k;
        }
        REQUIRE(dualcover::detail::mask_of(bytes.data(), '\n') == expected);
        REQUIRE(dualcover::detail::portable_mask_of(bytes.data(), '\n') == expected);
    }
}

TEST_CASE("long rows are read in bulk with the same values and line numbers", "[tokenizer]") {
    std::mt19937 random(6);
    constexpr std::array<const char*, 6> gaps{" ", "\n", "  ", "\r\n", "\t", ".0 +"};
    std::vector<std::uint32_t> expected;
    std::string text = "100 12345\n" + replaced(std::string(12345, '1'), '1', "1 ");
    for (int row = 0; row < 100; ++row) {
        const auto size = 1 + random() % 1500;
        text += "\n" + std::to_string(size);
        for (unsigned k = 0; k < size; ++k) {
            expected.push_back(static_cast<std::uint32_t>(random() % 12345 >> random() % 12));
            text += gaps[random() % (row % 3 == 0 ? 6 : 4)] + std::to_string(expected.back() + 1);
        }
    }
    CHECK((parse(text).indices == expected));
    CHECK((parse(text, {.format = io::format::scp}).indices == expected));
    const std::size_t at = text.find("\r\n", text.size() - 3000) + 1;
    const auto line = 1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(at), '\n');
    CHECK(refusal(text.insert(at, "12346"), {.format = io::format::scp}) ==
          "input:" + std::to_string(line) + ": expected a column from 1 to 12345, found '12346'");
}

TEST_CASE("each format is detected, and reads the same however it was saved", "[tokenizer]") {
    for (const std::string_view name : io::format_names) {
        for (const std::string& clean : seeds_of(name)) {
            CAPTURE(clean);
            const io::read_options detected = options_for(io::format_named(name));
            io::read_options given = detected;
            given.format = io::format_named(name);
            CHECK(io::name_of(parse(clean, detected).format) == name);
            const std::string expected = summary(clean, given);
            std::string capitals = clean;
            for (char& c : capitals) { c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; }
            const std::string tabbed = clean.find('"') == std::string::npos ? replaced(clean, ' ', "\t") : clean;
            for (const std::string& saved :
                 {replaced(clean, '\n', "\r\n"), replaced(clean, '\n', "\r"), replaced(clean, '\n', " \t\n"), tabbed,
                  capitals, "\xEF\xBB\xBF" + clean, "\xFF\xFE" + as_utf16(clean, false),
                  "\xFE\xFF" + as_utf16(clean, true), as_utf16(clean, false), "\n\n" + clean + "\n\n",
                  clean.substr(0, clean.size() - 1)}) {
                CAPTURE(saved);
                CHECK(summary(saved, detected) == expected);
            }
        }
    }
    CHECK(summary("p edge 2e0 +1\nn 1.0 1e3\nn +2 5.0\ne 1e0 +2.0\n") == "vertex_cover cost 1000 5 edges 0-1");
    CHECK(summary("3 2\n\n2\n\n1 3\n\n2\n\n") == "vertex_cover cost 1 1 1 edges 0-1 1-2");
    const std::string clef = "\xFF\xFE" + as_utf16("a b", false) + std::string("\x34\xD8\x1E\xDD\xE9\x00", 6);
    CHECK(parse(clef).item_name(1) == "b\xF0\x9D\x84\x9E\xC3\xA9");
}

TEST_CASE("a locale with a decimal comma changes nothing", "[tokenizer]") {
    struct commas : std::numpunct<char> {
        [[nodiscard]] char do_decimal_point() const override { return ','; }
        [[nodiscard]] std::string do_grouping() const override { return "\3"; }
    };
    const std::string text = "p mkpfg 1 0 1234.5\nn 1 1000000 0.25\n";
    const std::locale before = std::locale::global(std::locale(std::locale::classic(), new commas));
    const std::string copy = written(parse(text), io::format::mkpfg);
    std::locale::global(before);
    CHECK(copy == text);
}

TEST_CASE("a limit is named when it is passed, and can be raised", "[limits]") {
    CHECK(refusal("p edge 1000000000000 0\n") ==
          "input:1: expected a number of vertices of at most 2147483647 (the limit 'items'), found '1000000000000'");
    for (const char* claim : {"p edge 2000000000 0\n", "p hs 2000000000 1\n1\n", "p ds 2000000000 0\n"}) {
        CHECK_THAT(refusal(claim),
                   mentions("input:1: expected at most 10000000 vertices beyond the data (the limit 'unlisted')"));
    }
    CHECK_THAT(refusal("2000000000 0\n", {.format = io::format::rail}), mentions("'unlisted'"));
    CHECK_THAT(refusal("2000000000 0\n", {.format = io::format::steiner}), mentions("'unlisted'"));
    for (const io::format format : {io::format::scp, io::format::knapsack, io::format::metis}) {
        CHECK_THAT(refusal("2000000000 2000000000\n", {.format = format}),
                   mentions("found the end of the file after 0"));
    }
    CHECK_THAT(refusal("p mkpfg 2000000000 9 1\nn 1999999999 1 1\n"), mentions("input:2: expected the 9 edges"));
    CHECK_THAT(refusal("p edge 1 0\nn 1 1e999999999\n"),
               mentions("input:2: expected a weight with an exponent of at most 1000"));
    CHECK(parse("p edge 1 0\nn 1 1e2000\n", {.limits = {.exponent = 2000}}).cost[0] == io::decimal(1, 2000));
    CHECK_THAT(refusal("p edge 1 0\nn 1 " + std::string(1001, '7')), mentions("'digits'"));
    CHECK_THAT(refusal("a " + std::string(5000, 'b')), mentions("'token-length'"));
    CHECK_THAT(refusal("a b\n" + std::string(2'000'000, 'b')),
               mentions("input:2: expected a token of at most 4096 bytes"));
    CHECK_THAT(refusal(std::string(300'000, ' '), {.limits = {.line_length = 1000}}), mentions("'line-length'"));
    CHECK_THAT(refusal("p td 3 2\n1 2\n2 3\n", {.limits = {.nonzeros = 1}}), mentions("'nonzeros'"));
    CHECK_THAT(refusal("a b\nb d\n", {.limits = {.items = 2}}), mentions("'items'"));
    CHECK(refusal(std::string(100, '\0')) == "input:1: expected text, found binary data");
    CHECK(refusal("") == "input:1: expected a problem, found the end of the file");
}
}  // namespace io_test
