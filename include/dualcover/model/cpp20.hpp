#pragma once
// A compiler goes on after #error and buries it under thousands of lines. It stops at a file that it cannot find.
#if __cplusplus <= 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG > 201703L)
#include "dualcover needs C++20, so compile with -std=c++20 or /std:c++20"
#endif
