find_package(benchmark REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS primal_dual/*.cpp)
if(sources)
  add_executable(primal_dual_bench ${sources})
  target_include_directories(primal_dual_bench PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(primal_dual_bench PRIVATE dualcover::dualcover benchmark::benchmark_main Boost::headers)
endif()

if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/io/CMakeLists.txt")
  add_subdirectory(io)
endif()
