find_package(CLI11 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)

# The verbs for two families of numbers, and the certificate file; the fuzz targets link these too.
add_library(dualcover_engine STATIC
  search_rational.cpp search_integer.cpp paper_rational.cpp paper_integer.cpp
  engine.cpp certificate_reader.cpp certificate_writer.cpp)
target_link_libraries(dualcover_engine PUBLIC dualcover::dualcover PRIVATE nlohmann_json::nlohmann_json Boost::headers)
target_include_directories(dualcover_engine INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")

add_executable(dualcover_cli
  commands.cpp input_file.cpp main.cpp output_file.cpp printing.cpp problem_source.cpp
  solution_file.cpp terminal.cpp wording.cpp arguments.cpp)
target_link_libraries(dualcover_cli PRIVATE dualcover_engine CLI11::CLI11 ZLIB::ZLIB)
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_DEFINITIONS DUALCOVER_VERSION_TEXT="${PROJECT_VERSION}")
# The optimiser is slow on CLI11. The file comes last, so that the linker takes shared inline functions from the others.
set_property(SOURCE arguments.cpp PROPERTY COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:$<$<CONFIG:Release>:-O1>>")
