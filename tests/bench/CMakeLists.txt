find_package(embree 3 QUIET)
if(NOT embree_FOUND)
  message(STATUS "Embree 3 was not found: the benchmarks are not built")
  return()
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_library(bench_support STATIC embree_scene.c timing.c)
target_include_directories(bench_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(bench_support PUBLIC liboctray embree)

add_executable(octray-bench main.c embree_calls.c frames.c race.c ray_sets.c report_json.c
                            report_text.c scalar.c settings.c spread.c tracers.c views.c)
target_link_libraries(octray-bench PRIVATE bench_support)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  # The scalar baseline gets the same bit instructions as the vector kernels.
  set_source_files_properties(scalar.c PROPERTIES COMPILE_OPTIONS -mpopcnt)
endif()

# No speed is tested: the benchmark fails if its tracers' hits disagree.
add_test(NAME bench.agreement
         COMMAND octray-bench ${PROJECT_SOURCE_DIR}/scenes/island.lua --side 64 --rounds 1)

add_subdirectory(edit)

add_executable(octray-bench-mesh mesh_main.c mesh_leaf_tests.c mesh_overlay.c mesh_trial.c)
target_link_libraries(octray-bench-mesh PRIVATE bench_support)
find_library(OPENVDB_LIBRARY openvdb)
find_path(OPENVDB_HEADERS openvdb/openvdb.h)
pkg_check_modules(TBB QUIET IMPORTED_TARGET tbb)
include(CheckLanguage)
check_language(CXX)
if(OPENVDB_LIBRARY AND OPENVDB_HEADERS AND TBB_FOUND AND CMAKE_CXX_COMPILER)
  enable_language(CXX)
  set_target_properties(octray-bench-mesh PROPERTIES CXX_STANDARD 17)
  target_sources(octray-bench-mesh PRIVATE mesh_openvdb.cpp)
  target_compile_definitions(octray-bench-mesh PRIVATE BENCH_HAS_OPENVDB)
  target_include_directories(octray-bench-mesh SYSTEM PRIVATE ${OPENVDB_HEADERS})
  target_link_libraries(octray-bench-mesh PRIVATE ${OPENVDB_LIBRARY} PkgConfig::TBB)
else()
  message(STATUS "OpenVDB was not found: octray-bench-mesh runs without it")
endif()
