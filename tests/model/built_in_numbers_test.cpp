#include <cstdint>
#include "money.hpp"
#include "number_suite.hpp"

namespace number_suite {
using enum kind;

TEMPLATE_TEST_CASE("integers of every width give a true answer or name the overflow", "[numbers]",
                   (with<mkpfg, std::int8_t>), (with<cip, std::uint8_t>), (with<kpcg, std::int16_t>),
                   (with<mkpfg, std::uint16_t>), (searched<cip, std::int32_t>), (with<mkpfg, std::uint32_t>),
                   (searched<mkpfg, std::int64_t>), (searched<kpcg, std::uint64_t>)) {
    run<TestType>();
}

TEMPLATE_TEST_CASE("floating-point numbers give a true answer or name the overflow", "[numbers]", (with<mkpfg, float>),
                   (searched<mkpfg, double>), (searched<cip, double>), (with<kpcg, long double>),
                   (with<cip, std::int64_t, float, float>)) {
    run<TestType>();
}

TEMPLATE_TEST_CASE("a user's type joins through number_traits", "[numbers]", (searched<mkpfg, money, double>),
                   (with<cip, money>)) {
    run<TestType>();
}

#ifdef __SIZEOF_INT128__
__extension__ using int128 = __int128;

TEST_CASE("128-bit integers give a true answer or name the overflow", "[numbers]") { run<with<mkpfg, int128>>(); }
#endif
}  // namespace number_suite
