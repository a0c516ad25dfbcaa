# Whichever of these headers a program includes first, a standard before C++20 gives one error, which says so.
file(GLOB headers RELATIVE "${INCLUDE}/dualcover" "${INCLUDE}/dualcover/*.hpp" "${INCLUDE}/dualcover/io/*.hpp")
list(APPEND headers model/problems.hpp primal_dual/primal_dual.hpp improve/solve.hpp certificate/verify.hpp)

foreach(header IN LISTS headers)
  execute_process(COMMAND "${CMAKE_COMMAND}" -E env LC_ALL=C "${COMPILER}" -std=c++17 -fsyntax-only "-I${INCLUDE}"
                          -x c++ "${INCLUDE}/dualcover/${header}"
                  ERROR_VARIABLE output)
  string(REGEX MATCHALL "error: " errors "${output}")
  list(LENGTH errors error_count)
  if(NOT error_count EQUAL 1 OR NOT output MATCHES "dualcover needs C\\+\\+20")
    message(SEND_ERROR "Expected from ${header} one error that asks for C++20; found ${error_count}.")
  endif()
endforeach()
