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
}  // namespace io_test
