target_sources(liboctray PRIVATE camera.c silhouette.c film.c)

# Developing is written as plain loops. The compiler vectorises those that choose between values
# only if it may compute both, which changes no result.
octray_wide_sources(develop denoise_film_wide.c denoise_wide.c tone_wide.c)
target_sources(liboctray PRIVATE bloom.c denoise.c develop.c run.c)
set_source_files_properties(
  bloom.c develop.c tone_wide.c
  DIRECTORY . ..
  PROPERTIES COMPILE_OPTIONS -fno-trapping-math)
target_sources(liboctray PRIVATE alias.c lamps.c lens.c sky.c stage.c tracer.c)
target_sources(liboctray PRIVATE sketch.c touch_up.c touch_up_plan.c)
octray_wide_sources(wide_render wide/camera_rays.c wide/data.c wide/light_sums.c wide/path.c
                    wide/preview.c wide/shadows.c)
