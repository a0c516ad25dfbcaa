#pragma once
#include <dualcover/model/cpp20.hpp>
// What we ask of the compiler beyond standard C++. Defining DUALCOVER_PORTABLE turns all of it off.

#if defined(__GNUC__) && !defined(DUALCOVER_PORTABLE)
#define DUALCOVER_INLINE __attribute__((always_inline))
#define DUALCOVER_NOINLINE __attribute__((noinline))
// Without the empty asm, GCC finds that a function which only prefetches has no effect, and drops the calls to it.
#define DUALCOVER_PREFETCH(address)  \
    do {                             \
        __builtin_prefetch(address); \
        __asm__ volatile("");        \
    } while (false)
#if defined(__x86_64__) && !defined(_WIN32)  // MinGW misaligns 256-bit spills
#define DUALCOVER_AVX2
#endif
#else
#define DUALCOVER_INLINE
#define DUALCOVER_NOINLINE
#define DUALCOVER_PREFETCH(address) static_cast<void>(address)
#endif

namespace dualcover::detail {
/// Lets tests and benchmarks compare the instruction sets.
inline bool vector_instructions_allowed = true;

#ifdef DUALCOVER_AVX2
// No FMA: fusing would round differently from the portable code, and change the picks.
template <class Kernel>
__attribute__((target("avx2,bmi,bmi2"))) auto run_with_avx2(const Kernel& kernel) {
    return kernel();
}
#endif

/// Runs a DUALCOVER_INLINE lambda, compiled for the widest instructions that this processor has.
template <class Kernel>
auto run_vectorised(const Kernel& kernel) {
#ifdef DUALCOVER_AVX2
    if (vector_instructions_allowed && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
        return run_with_avx2(kernel);
    }
#endif
    return kernel();
}
}  // namespace dualcover::detail
