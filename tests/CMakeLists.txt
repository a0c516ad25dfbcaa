find_package(Catch2 REQUIRED)

# The searches check themselves, and are optimised a little even in a debug build, where the tests would wait for them.
target_compile_definitions(dualcover_compiled PUBLIC DUALCOVER_AUDITS)
target_compile_options(dualcover_compiled PRIVATE "$<$<AND:$<CONFIG:Debug>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>")

# The oracle and its problems, optimised for the same reason.
add_library(test_oracle STATIC support/oracle.cpp support/families.cpp)
target_include_directories(test_oracle PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_oracle PRIVATE dualcover::dualcover)
target_compile_options(test_oracle PRIVATE "$<$<AND:$<CONFIG:Debug>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>")

# Built once and shared, with the precompiled header that every test starts from.
add_library(test_support STATIC support/precompiled.cpp)
target_include_directories(test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC dualcover::compiled test_oracle Catch2::Catch2WithMain Boost::headers)
target_precompile_headers(test_support PRIVATE support/precompiled.hpp)

# A Catch2 program, and a test of the same name with the label "library".
function(dualcover_add_test name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE test_support)
  target_precompile_headers(${name} REUSE_FROM test_support)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES LABELS library TIMEOUT 600)
endfunction()

foreach(folder IN ITEMS model certificate primal_dual improve)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  dualcover_add_test(${folder}_test ${sources})
  target_link_libraries(${folder}_test PRIVATE GMP::gmpxx)
endforeach()

# The tests of the engine's parts compile its inline functions too. The linker keeps the first copy: the optimised one.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  target_link_options(improve_test PRIVATE "$<TARGET_OBJECTS:dualcover_compiled>")
endif()
# Joined, the tests of `solve` instantiate it once for each type, and the others read the engine once.
set_target_properties(improve_test PROPERTIES UNITY_BUILD_MODE GROUP)
file(GLOB sources CONFIGURE_DEPENDS improve/*.cpp)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP parts)
list(FILTER sources INCLUDE REGEX "/solve_[a-z_]*\\.cpp$")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP solve)

foreach(folder IN ITEMS adaptors io cli fuzz compile_fail docs)
  add_subdirectory(${folder})
endforeach()

# Only the files that start threads, so that the thread sanitizer need not build the rest.
file(GLOB sources CONFIGURE_DEPENDS */*threads_test.cpp primal_dual/tuned_test.cpp)
add_executable(threads_test EXCLUDE_FROM_ALL ${sources})
target_link_libraries(threads_test PRIVATE test_support)
