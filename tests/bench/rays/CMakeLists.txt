add_executable(octray-bench main.c costs.c embree_calls.c first_frame.c frames.c race.c ray_sets.c
                            report_json.c report_text.c scalar.c settings.c tracers.c
                            views.c voxel_peers.c)
target_link_libraries(octray-bench PRIVATE bench_support)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  # The scalar baseline gets the same bit instructions as the vector kernels.
  set_source_files_properties(scalar.c PROPERTIES COMPILE_OPTIONS -mpopcnt)
  set(nanovdb_flags -mavx2 -mfma)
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
