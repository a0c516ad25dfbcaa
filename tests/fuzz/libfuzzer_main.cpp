#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include "targets.hpp"

/// One program serves every target; DUALCOVER_FUZZ_TARGET names the one to run.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const char* const target = std::getenv("DUALCOVER_FUZZ_TARGET");
    fuzz::run_target(target != nullptr ? target : "detect", std::string(bytes, bytes + size));
    return 0;
}
