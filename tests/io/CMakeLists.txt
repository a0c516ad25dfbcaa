# The readers and writers, compiled once for these tests and the fuzz targets.
add_library(io_test_reading STATIC reading.cpp)
target_link_libraries(io_test_reading PRIVATE dualcover::dualcover)

file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
dualcover_add_test(io_test ${sources})
target_link_libraries(io_test PRIVATE io_test_reading)
set_source_files_properties(${sources} PROPERTIES
  COMPILE_DEFINITIONS DUALCOVER_SEEDS="${PROJECT_SOURCE_DIR}/tests/fuzz/seeds")
