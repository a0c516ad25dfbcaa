# The readers and writers, compiled once for these tests and the fuzz targets.
add_library(io_test_reading STATIC reading.cpp)
target_link_libraries(io_test_reading PRIVATE dualcover::dualcover)

dualcover_add_test(io_test
  edge_threads_test.cpp formats_test.cpp linear_test.cpp text_test.cpp visit_test.cpp write_test.cpp)
target_link_libraries(io_test PRIVATE io_test_reading)
set_source_files_properties(text_test.cpp write_test.cpp PROPERTIES
  COMPILE_DEFINITIONS DUALCOVER_SEEDS="${PROJECT_SOURCE_DIR}/tests/fuzz/seeds")
