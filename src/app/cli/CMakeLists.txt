add_subdirectory(cluster)

add_executable(
  octray
  completion.c help.c json.c main.c man_page.c messages.c row_stream.c
  batch/outputs.c batch/queue.c batch/renderer.c
  commands/cast.c commands/convert.c commands/edit.c commands/extrude.c commands/generate.c
  commands/info.c commands/measure.c commands/render.c commands/samples.c commands/sight.c
  commands/slice.c commands/view.c commands/viewshed.c
  options/camera.c options/frames.c options/light.c options/load.c options/options.c
  options/slice_layers.c options/units.c options/values.c
  cluster/follower.c cluster/leader.c cluster/ranks.c)
target_link_libraries(octray PRIVATE liboctray octray_cluster octray_gl_backend octray_project
                                     PkgConfig::IO_LIBRARIES)
if(TARGET octray_viewer)
  target_link_libraries(octray PRIVATE octray_viewer)
  target_compile_definitions(octray PRIVATE OCT_HAS_VIEWER)
endif()
