include(${CMAKE_CURRENT_LIST_DIR}/octray-targets.cmake)
