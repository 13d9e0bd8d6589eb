add_executable(octray
  main.c cast.c convert.c edit.c info.c measure.c render.c sight.c view.c viewshed.c
  camera_options.c help.c interrupt.c json.c light_options.c messages.c options.c outputs.c
  row_stream.c script_limits.c units.c values.c)
target_sources(octray PRIVATE extrude.c slice.c slice_layers.c slice_report.c)
target_sources(octray PRIVATE completion.c generate.c manual.c samples.c)
target_sources(octray PRIVATE frames.c ledger.c ranks.c render_alone.c render_follower.c
                              render_leader.c studio.c)
target_link_libraries(octray PRIVATE liboctray octray_cluster octray_gl_backend octray_project)
if(TARGET octray_viewer)
  target_link_libraries(octray PRIVATE octray_viewer)
  target_compile_definitions(octray PRIVATE OCT_HAS_VIEWER)
endif()
