find_package(CLI11 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)

# Each verb is instantiated for two families of numbers, in files of their own; the slowest to compile come first.
add_executable(dualcover_cli
  paper_rational.cpp paper_integer.cpp
  arguments.cpp certificate_reader.cpp certificate_writer.cpp commands.cpp engine.cpp input_file.cpp main.cpp
  output_file.cpp printing.cpp problem_source.cpp solution_file.cpp terminal.cpp wording.cpp)
target_link_libraries(dualcover_cli PRIVATE
  dualcover::dualcover CLI11::CLI11 nlohmann_json::nlohmann_json ZLIB::ZLIB Boost::headers)
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_DEFINITIONS DUALCOVER_VERSION_TEXT="${PROJECT_VERSION}")
# Parsing a command line gains nothing from the optimiser, which is slow on CLI11.
set_property(SOURCE arguments.cpp PROPERTY COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>")
