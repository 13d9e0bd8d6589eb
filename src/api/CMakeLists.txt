target_sources(liboctray PRIVATE backend.c cast.c info.c octray.c open.c render_job.c)
target_compile_definitions(liboctray PRIVATE OCT_VERSION="${PROJECT_VERSION}")
octray_wide_sources(wide_cast cast_wide.c)
