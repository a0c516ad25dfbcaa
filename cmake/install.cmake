# A relocatable package: headers, CMake files and a pkg-config file, none of which names the prefix.
include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_DATADIR}/cmake/dualcover")
set(pkgconfig_dir "${CMAKE_INSTALL_DATADIR}/pkgconfig")

install(DIRECTORY include/dualcover TYPE INCLUDE)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/dualcover")
install(TARGETS dualcover EXPORT dualcover)
install(EXPORT dualcover NAMESPACE dualcover:: FILE dualcoverTargets.cmake DESTINATION "${package_dir}")
install(FILES cmake/dualcoverConfig.cmake cmake/compiled.cmake cmake/engine.cpp DESTINATION "${package_dir}")

# Every release keeps the interface of all earlier ones.
write_basic_package_version_file(dualcoverConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES "${PROJECT_BINARY_DIR}/dualcoverConfigVersion.cmake" DESTINATION "${package_dir}")

file(RELATIVE_PATH pkgconfig_to_include "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
if(UNIX AND NOT APPLE)
  set(pkgconfig_libs -pthread)
endif()
configure_file(cmake/dualcover.pc.in dualcover.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/dualcover.pc" DESTINATION "${pkgconfig_dir}")
