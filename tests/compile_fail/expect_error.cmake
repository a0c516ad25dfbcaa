set(most_lines 20)

execute_process(COMMAND "${CMAKE_COMMAND}" -E env LC_ALL=C "${COMPILER}" -std=c++20 -fsyntax-only "-I${INCLUDE}"
                        "-D${CASE}" "${CMAKE_CURRENT_LIST_DIR}/misuse.cpp"
                ERROR_VARIABLE output)
string(REGEX MATCHALL ": error: " errors "${output}")
string(REGEX MATCHALL "\n" lines "${output}")
list(LENGTH errors error_count)
list(LENGTH lines line_count)
string(FIND "${output}" "dualcover: ${MESSAGE}" position)

if(NOT error_count EQUAL 1 OR position EQUAL -1 OR line_count GREATER most_lines)
  message("${output}")
  message(FATAL_ERROR "Expected one error, '${MESSAGE}', in at most ${most_lines} lines; "
                      "found ${error_count} in ${line_count}.")
endif()
