# A project that uses dualcover: from a folder, from a Git URL, or by default as an installed package.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(DEFINED FROM_FOLDER)
  add_subdirectory("${FROM_FOLDER}" dualcover)
elseif(DEFINED FROM_GIT)
  include(FetchContent)
  FetchContent_Declare(dualcover GIT_REPOSITORY "${FROM_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(dualcover)
else()
  find_package(dualcover 0.1 CONFIG REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE dualcover::dualcover)

if(WITH_COMPILED)
  add_executable(searcher searcher.cpp)
  target_link_libraries(searcher PRIVATE dualcover::compiled)
endif()

if(DEFINED dualcover_SOURCE_DIR)
  get_directory_property(targets DIRECTORY "${dualcover_SOURCE_DIR}" BUILDSYSTEM_TARGETS)
  get_directory_property(folders DIRECTORY "${dualcover_SOURCE_DIR}" SUBDIRECTORIES)
  if(NOT targets STREQUAL "dualcover;dualcover_compiled" OR folders OR CMAKE_BUILD_TYPE)
    message(FATAL_ERROR "As a subproject dualcover must define its two library targets and nothing else.")
  endif()
endif()
