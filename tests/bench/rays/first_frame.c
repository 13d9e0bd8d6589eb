#include "bench/rays/first_frame.h"

#include "api/open.h"
#include "bench/timing.h"
#include "render/post/post_process.h"
#include "render/tracer.h"

#include <time.h>

static double open_and_draw(const settings *given) {
    const clock_t start = clock();
    oct_error error;
    oct_scene *scene = oct_scene_load(
        given->path, &(oct_open_options){.mesh.resolution = given->resolution}, &error);
    oct_render_scene *render_scene = scene ? oct_render_scene_create(scene, &error) : NULL;
    oct_workers *workers = render_scene ? oct_workers_create(1, &error) : NULL;
    oct_tracer *painter = workers ? oct_tracer_create(workers, given->isa, &error) : NULL;
    const int width = FIRST_FRAME_WIDTH, height = FIRST_FRAME_HEIGHT;
    oct_render_params params = {0};
    oct_film film;
    oct_image image;
    bench_require(painter &&
                      oct_camera_from_view(&params.camera, &(oct_view){0}, &render_scene->snapshot,
                                           (double)width / height, &error) &&
                      oct_film_create(&film, OCT_MODE_PREVIEW, false, width, height, &error) &&
                      oct_image_create(&image, width, height, &error),
                  &error);
    oct_tracer_pass(painter, render_scene, &params, &film, 1, NULL);
    bench_require(
        oct_post_process(&film, &(oct_post_settings){0}, workers, given->isa, &image, &error),
        &error);
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;

    oct_image_free(&image);
    oct_film_free(&film);
    oct_tracer_destroy(painter);
    oct_workers_destroy(workers);
    oct_render_scene_destroy(render_scene);
    oct_scene_unload(scene);
    return seconds;
}

first_frame time_first_frame(const embree_scene *built, const settings *given) {
    series seconds = {0};
    for (int round = 0; round < given->rounds; round++)
        series_add(&seconds, open_and_draw(given));
    return (first_frame){spread_of(&seconds), embree_quick_build_seconds(built)};
}
