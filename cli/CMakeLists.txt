find_package(nlohmann_json CONFIG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)

# The verbs for each family of numbers; the fuzz targets link these too. The slowest to compile come first.
foreach(pattern IN ITEMS search* paper* engine* engine/* *family* certificate_*)
  file(GLOB found CONFIGURE_DEPENDS "${pattern}.cpp")
  list(APPEND engine_sources ${found})
endforeach()
add_library(dualcover_engine STATIC ${engine_sources})
target_link_libraries(dualcover_engine PUBLIC dualcover::dualcover PRIVATE nlohmann_json::nlohmann_json Boost::headers)
target_include_directories(dualcover_engine INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")

file(GLOB command_sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM command_sources ${engine_sources})
add_executable(dualcover_cli ${command_sources})
target_link_libraries(dualcover_cli PRIVATE dualcover_engine ZLIB::ZLIB)
target_compile_definitions(dualcover_cli PRIVATE DUALCOVER_VERSION_TEXT="${PROJECT_VERSION}")
