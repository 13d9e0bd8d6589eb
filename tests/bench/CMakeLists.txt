find_package(embree 3 QUIET)
if(NOT embree_FOUND)
  message(STATUS "Embree 3 was not found: the benchmarks are not built")
  return()
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_library(bench_support STATIC embree_scene.c spread.c timing.c edit/table.c
                                 ${PROJECT_SOURCE_DIR}/src/app/cli/json.c)
target_include_directories(bench_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(bench_support PUBLIC liboctray embree)

add_executable(octray-bench main.c costs.c embree_calls.c first_frame.c frames.c race.c ray_sets.c
                            report_json.c report_text.c scalar.c settings.c tracers.c
                            views.c voxel_peers.c)
target_link_libraries(octray-bench PRIVATE bench_support)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  # The scalar baseline gets the same bit instructions as the vector kernels.
  set_source_files_properties(scalar.c PROPERTIES COMPILE_OPTIONS -mpopcnt)
  set(nanovdb_flags -mavx2 -mfma)
endif()

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
endif()

# A peer's headers are built for speed, whatever the build's type.
function(bench_peer name is_found)
  if(NOT is_found OR NOT CMAKE_CXX_COMPILER)
    message(STATUS "${name} was not found: octray-bench runs without it")
    return()
  endif()
  string(TOLOWER peer_${name}.cpp source)
  target_sources(octray-bench PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS
                              "-O3;-DNDEBUG;-ffp-contract=fast;-fno-sanitize=all;${ARGN}")
endfunction()

set_target_properties(octray-bench PROPERTIES CXX_STANDARD 17)
find_path(NANOVDB_HEADERS nanovdb/util/GridBuilder.h)
bench_peer(NanoVDB "${NANOVDB_HEADERS}" ${nanovdb_flags})
if(NANOVDB_HEADERS)
  target_include_directories(octray-bench SYSTEM PRIVATE ${NANOVDB_HEADERS})
endif()
pkg_check_modules(OCTOMAP QUIET IMPORTED_TARGET octomap)
bench_peer(OctoMap "${OCTOMAP_FOUND}")
if(OCTOMAP_FOUND)
  target_link_libraries(octray-bench PRIVATE PkgConfig::OCTOMAP)
endif()

# No speed is tested: the benchmark fails if its tracers' hits disagree.
add_test(NAME bench.agreement
         COMMAND octray-bench ${PROJECT_SOURCE_DIR}/scenes/island.lua --side 64 --rounds 1)
find_program(PYTHON python3)
if(PYTHON)
  add_test(NAME bench.suite COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/suite/test_suite.py
                                    $<TARGET_FILE:octray-bench>)
endif()

add_subdirectory(edit)
add_subdirectory(editor)

add_executable(octray-bench-quad quad.c ../quad/model.c)
target_link_libraries(octray-bench-quad PRIVATE bench_support)

add_executable(octray-bench-mesh mesh_main.c mesh_leaf_tests.c mesh_overlay.c mesh_trial.c)
target_link_libraries(octray-bench-mesh PRIVATE bench_support)
find_library(OPENVDB_LIBRARY openvdb)
find_path(OPENVDB_HEADERS openvdb/openvdb.h)
pkg_check_modules(TBB QUIET IMPORTED_TARGET tbb)
if(OPENVDB_LIBRARY AND OPENVDB_HEADERS AND TBB_FOUND AND CMAKE_CXX_COMPILER)
  set_target_properties(octray-bench-mesh PROPERTIES CXX_STANDARD 17)
  target_sources(octray-bench-mesh PRIVATE mesh_openvdb.cpp)
  target_compile_definitions(octray-bench-mesh PRIVATE BENCH_HAS_OPENVDB)
  target_include_directories(octray-bench-mesh SYSTEM PRIVATE ${OPENVDB_HEADERS})
  target_link_libraries(octray-bench-mesh PRIVATE ${OPENVDB_LIBRARY} PkgConfig::TBB)
else()
  message(STATUS "OpenVDB was not found: octray-bench-mesh runs without it")
endif()
