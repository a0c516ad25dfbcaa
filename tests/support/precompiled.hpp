#pragma once
// What nearly every test includes. No test may rely on it: each still names its own headers.
#include <algorithm>
#include <dualcover/dualcover.hpp>
#include <random>
#include <ranges>
#include <sstream>
#include <vector>
#include "support/catch.hpp"
