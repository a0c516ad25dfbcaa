#include <cstdint>
#include "model/number_suite.hpp"

// The part of the number suite that meets what differs between platforms: long double, the sign of char, the width
// of long, and fused multiply-add.
namespace number_suite {
TEMPLATE_TEST_CASE("answers and bounds are true on this platform", "[numbers]", (searched<kind::mkpfg, double>),
                   (with<kind::cip, long double, char>), (with<kind::kpcg, std::int64_t, long>)) {
    run<TestType>(20);
}
}  // namespace number_suite
