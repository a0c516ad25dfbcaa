#include <dualcover/io/visit.hpp>
#include "reading.hpp"
#include "support/catch.hpp"

namespace io_test {
TEST_CASE("visit passes scaled integers, and objective and selected speak as the file does", "[visit]") {
    const auto first_cost = [](const auto& problem) -> std::int64_t { return dualcover::detail::costs(problem)[0]; };
    const io::instance file = parse("max 1.25 a + 2 b + 4 c + 10\nst\na + b <= 1\nbounds\nc = 1\nbin\na b\nend\n");
    CHECK(io::visit(file, first_cost) == 125);
    CHECK(io::objective(file, 125) == 16);
    CHECK(file.selected(std::vector<bool>{true, false, true}) == std::vector<std::uint32_t>{1, 2});
    CHECK_THROWS_WITH(io::visit(parse("p edge 2 0\nn 1 1e30\nn 2 1\n"), first_cost),
                      mentions("do not fit 64-bit integers"));
}

namespace {
struct chosen_scales {
    explicit chosen_scales(const std::string& text) : file(parse(text)), numbers(file) {}
    io::instance file;
    io::scaled_instance numbers;
};
}  // namespace

TEST_CASE("costs and each row are scaled to integers where they fit", "[scaling]") {
    const chosen_scales small("p mkpfg 2 0 1.15\nn 1 0.5 0.57\nn 2 3 0.58\n");
    CHECK(small.numbers.fits_integers());
    CHECK((small.numbers.scales().cost == 1 && small.numbers.scales().rows == std::vector{2}));
    const chosen_scales huge("p edge 2 0\nn 1 3e20\nn 2 25e20\n");
    CHECK((huge.numbers.fits_integers() && huge.numbers.scales().cost == -20));
    CHECK_FALSE(chosen_scales("p edge 2 0\nn 1 1.3e21\nn 2 0.02\n").numbers.fits_integers());
    std::string total = "p edge 10 0\n";
    for (int item = 1; item <= 10; ++item) { total += "n " + std::to_string(item) + " 999999999999999999\n"; }
    CHECK_FALSE(chosen_scales(total).numbers.fits_integers());
}

TEST_CASE("other numbers are brought within the range of a double where a scale can do it", "[scaling]") {
    CHECK(chosen_scales("p edge 2 0\nn 1 1.3e21\nn 2 0.020000000000000004\n").numbers.fits_doubles());
    CHECK(chosen_scales("p mkpfg 2 0 1\nn 1 1e900 4.9406564584124654e-324\nn 2 1e870 1\n").numbers.fits_doubles());
    CHECK_FALSE(chosen_scales("p edge 2 0\nn 1 1e-300\nn 2 1e300\n").numbers.fits_doubles());
    CHECK_FALSE(chosen_scales("p mkpfg 2 0 1\nn 1 1e300 1e-300\nn 2 1 1\n").numbers.fits_doubles());
}

TEST_CASE("a bound in the file's units is rounded away from the optimum", "[scaling]") {
    const chosen_scales cover("p edge 1 0\nn 1 0.5\n");
    const chosen_scales packing("max a + b + c\nst\n2 a + 3 b + 4 c <= 5\nbin\na b c\nend\n");
    CHECK(cover.numbers.bound(0.1).to_string() == "0.01");
    CHECK(cover.numbers.bound(0.3).to_string() == "0.029999999999999998");
    CHECK(cover.numbers.bound(0x1p62).to_string() == "461168601842738790.4");
    CHECK(packing.numbers.bound(0.3).to_string() == "0.29999999999999999");
    CHECK(packing.numbers.bound(0x1p70).to_string() == "1180591620717411400000");
}
}  // namespace io_test
