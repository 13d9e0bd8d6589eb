if(NOT TARGET octray_viewer)
  return()
endif()

add_executable(octray-bench-editor main.c routine.c set_ups.c)
target_link_libraries(octray-bench-editor PRIVATE bench_support octray_viewer octray_app
                                                  PkgConfig::VIEWER_LIBRARIES)

# No speed is tested: it fails if no frame comes, or if a click adds no voxel.
add_test(NAME bench.editor COMMAND octray-bench-editor ${PROJECT_SOURCE_DIR}/tests/viewer/cube.lua
                                   --only not_presented --seconds 1 --clicks 1)
