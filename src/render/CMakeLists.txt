target_sources(
  liboctray PRIVATE
  adaptive_aa.c camera.c direct_pass.c film.c job.c lens.c
  render_scene.c tracer.c
  lights/alias.c lights/lamps.c lights/sky.c
  post/bloom.c post/denoise.c post/post_process.c)
octray_wide_sources(
  wide_render
  integrator/camera_rays.c integrator/data.c integrator/light_sums.c integrator/path.c
  integrator/preview.c integrator/shadows.c)
octray_wide_sources(wide_post post/denoise_film_wide.c post/denoise_wide.c post/tone_wide.c)

# Post-processing is written as plain loops. The compiler vectorises those that choose between
# values only if it may compute both, which changes no result.
set_source_files_properties(
  post/bloom.c post/post_process.c post/tone_wide.c
  DIRECTORY . ..
  PROPERTIES COMPILE_OPTIONS -fno-trapping-math)
