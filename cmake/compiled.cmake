# dualcover::compiled is the library with the searches of `solve` built once, in the project that links it and with its
# flags. So the package holds no binary.
if(CMAKE_CXX_COMPILER_LOADED AND NOT TARGET dualcover::compiled)
  add_library(dualcover_compiled STATIC EXCLUDE_FROM_ALL "${CMAKE_CURRENT_LIST_DIR}/engine.cpp")
  add_library(dualcover::compiled ALIAS dualcover_compiled)
  target_link_libraries(dualcover_compiled PUBLIC dualcover::dualcover)
  target_compile_definitions(dualcover_compiled PUBLIC DUALCOVER_COMPILED)
endif()
