#!/usr/bin/env bash
# Builds all tests in build-test/ and runs them. Arguments go to CMake, such as -DDUALCOVER_WERROR=ON.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/dependencies.sh
need cmake make python boost zlib catch2 eigen gmp lemon

cmake --preset test "$@"
cmake --build --preset test --parallel "$(cores)"
ctest --preset test --parallel "$(cores)" --no-tests=error
