#pragma once
// Solution files, ours and other solvers': reading, checking and writing.
#include <dualcover/io/solution/check.hpp>
#include <dualcover/io/solution/item_index.hpp>
#include <dualcover/io/solution/reader.hpp>
#include <dualcover/io/solution/writer.hpp>
