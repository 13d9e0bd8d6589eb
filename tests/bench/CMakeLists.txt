find_package(embree 3 QUIET)
if(NOT embree_FOUND)
  message(STATUS "Embree 3 was not found: the benchmarks are not built")
  return()
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_library(bench_support STATIC embree_scene.c timing.c)
target_include_directories(bench_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(bench_support PUBLIC liboctray embree)

add_executable(octray-bench main.c frames.c race.c ray_sets.c scalar.c tracers.c)
target_link_libraries(octray-bench PRIVATE bench_support)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  # The scalar baseline gets the same bit instructions as the vector kernels.
  set_source_files_properties(scalar.c PROPERTIES COMPILE_OPTIONS -mpopcnt)
endif()

add_subdirectory(edit)
