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

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
endif()

add_subdirectory(edit)
add_subdirectory(editor)
add_subdirectory(mesh)
add_subdirectory(rays)

# No speed is tested: the benchmark fails if its tracers' hits disagree.
add_test(NAME bench.agreement
         COMMAND octray-bench ${PROJECT_SOURCE_DIR}/scenes/island.lua --side 64 --rounds 1)
find_program(PYTHON python3)
if(PYTHON)
  add_test(NAME bench.suite COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/suite/test_suite.py
                                    $<TARGET_FILE:octray-bench>)
endif()

add_executable(octray-bench-quad quad.c ../quad/model.c)
target_link_libraries(octray-bench-quad PRIVATE bench_support)
