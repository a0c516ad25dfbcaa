include("${CMAKE_CURRENT_LIST_DIR}/dualcoverTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/compiled.cmake")
