# Each case of misuse.cpp must fail with one short error, and that must be the message written beside the case.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  return()
endif()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS misuse.cpp)
file(STRINGS misuse.cpp cases REGEX "^#ifdef ")
foreach(line IN LISTS cases)
  string(REGEX MATCH "^#ifdef ([A-Z_]+) +// (.+)$" line "${line}")
  string(TOLOWER "${CMAKE_MATCH_1}" name)
  add_test(NAME compile_fail.${name}
           COMMAND "${CMAKE_COMMAND}" "-DCOMPILER=${CMAKE_CXX_COMPILER}" "-DINCLUDE=${PROJECT_SOURCE_DIR}/include"
                   "-DCASE=${CMAKE_MATCH_1}" "-DMESSAGE=${CMAKE_MATCH_2}"
                   -P "${CMAKE_CURRENT_SOURCE_DIR}/expect_error.cmake")
endforeach()

add_test(NAME compile_fail.old_standard
         COMMAND "${CMAKE_COMMAND}" "-DCOMPILER=${CMAKE_CXX_COMPILER}" "-DINCLUDE=${PROJECT_SOURCE_DIR}/include"
                 -P "${CMAKE_CURRENT_SOURCE_DIR}/expect_old_standard.cmake")
