# The targets run the command's own engine, so they exist only where the command does.
if(NOT TARGET dualcover_engine)
  return()
endif()

add_library(fuzz_targets STATIC targets.cpp)
target_link_libraries(fuzz_targets PRIVATE dualcover_engine io_test_reading)
target_include_directories(fuzz_targets PRIVATE "${PROJECT_SOURCE_DIR}/tests")

add_executable(fuzz_test seeded_test.cpp)
target_link_libraries(fuzz_test PRIVATE fuzz_targets test_support)
target_precompile_headers(fuzz_test REUSE_FROM test_support)
set_source_files_properties(seeded_test.cpp PROPERTIES
  COMPILE_DEFINITIONS DUALCOVER_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/seeds")
add_test(NAME fuzz_test COMMAND fuzz_test)
set_tests_properties(fuzz_test PROPERTIES LABELS cli TIMEOUT 600)

# run.sh builds this one, with Clang.
add_executable(fuzzer EXCLUDE_FROM_ALL libfuzzer_main.cpp)
target_link_libraries(fuzzer PRIVATE fuzz_targets)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
