#include "bench/rays/frames.h"

#include "bench/timing.h"
#include "os/clock.h"

#include <math.h>

enum { SAMPLES = 4 };

static double time_frame(const oct_render_scene *render_scene, const oct_render_params *params,
                         oct_isa isa, int threads, oct_film *film, uint64_t *rays) {
    oct_error error;
    oct_workers *workers = oct_workers_create(threads, &error);
    bench_require(workers, &error);
    oct_tracer *tracer = oct_tracer_create(workers, isa, &error);
    bench_require(tracer, &error);
    oct_film_clear(film);
    const double start = oct_seconds();
    oct_tracer_pass(tracer, render_scene, params, film, SAMPLES, NULL);
    const double seconds = oct_seconds() - start;
    *rays = oct_tracer_ray_count(tracer);
    oct_tracer_destroy(tracer);
    oct_workers_destroy(workers);
    return seconds;
}

frame_result time_frames(const oct_render_scene *render_scene, const oct_camera *camera,
                         oct_isa isa, int side, int rounds) {
    oct_error error;
    oct_film film;
    bench_require(oct_film_create(&film, OCT_MODE_PATH, false, side, side, &error), &error);
    const oct_render_params params = {.camera = *camera, .bounces = OCT_DEFAULT_BOUNCES};
    double alone = INFINITY, paired = INFINITY;
    uint64_t rays = 0;
    for (int round = 0; round < rounds; round++) {
        alone = fmin(alone, time_frame(render_scene, &params, isa, 1, &film, &rays));
        paired = fmin(paired, time_frame(render_scene, &params, isa, 2, &film, &rays));
    }
    oct_film_free(&film);
    return (frame_result){(double)rays / alone * 1e-6, (double)side * side * SAMPLES / alone * 1e-6,
                          alone / paired};
}
