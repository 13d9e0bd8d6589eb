include(CheckLanguage)
check_language(CXX)
find_path(OPENVDB_INCLUDE_DIR openvdb/openvdb.h)
find_library(OPENVDB_LIBRARY openvdb)
find_path(BOOST_INCLUDE_DIR boost/version.hpp) # OpenVDB's headers need it
pkg_check_modules(TBB QUIET IMPORTED_TARGET tbb)
if(NOT CMAKE_CXX_COMPILER OR NOT OPENVDB_INCLUDE_DIR OR NOT OPENVDB_LIBRARY OR NOT BOOST_INCLUDE_DIR
   OR NOT TBB_FOUND)
  message(STATUS "OpenVDB, Boost or TBB was not found: octray-bench-edit is not built")
  return()
endif()
enable_language(CXX)

add_executable(octray-bench-edit booleans.c brush.c main.c plain_octree.c solids.c
                                 translations.c vdb.cpp)
set_target_properties(octray-bench-edit PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
target_include_directories(octray-bench-edit SYSTEM PRIVATE ${OPENVDB_INCLUDE_DIR}
                                                            ${BOOST_INCLUDE_DIR})
target_link_libraries(octray-bench-edit PRIVATE bench_support ${OPENVDB_LIBRARY} PkgConfig::TBB)
