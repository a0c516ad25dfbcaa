// A packaged Catch2 main links with neither another standard library nor another processor.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
