#pragma once
#include <cstddef>

namespace bench {
/// Counted by this program's own operator new, on the calling thread.
struct heap_use {
    std::size_t allocations = 0;
    std::size_t bytes = 0;
};

heap_use heap_use_so_far();
}  // namespace bench
