#include "heap_use.hpp"
#include <cstdlib>
#include <new>

namespace {
thread_local bench::heap_use counted;
}

bench::heap_use bench::heap_use_so_far() { return counted; }

void* operator new(std::size_t size) {
    ++counted.allocations;
    counted.bytes += size;
    void* const memory = std::malloc(size == 0 ? 1 : size);
    if (memory == nullptr) { throw std::bad_alloc(); }
    return memory;
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }
