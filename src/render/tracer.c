#include "render/tracer.h"

#include "render/backend.h"
#include "render/integrator/strip.h"

#include <stdlib.h>

struct oct_tracer {
    oct_workers *workers;
    oct_strip *strips; // one for each worker, in the same allocation
};

typedef struct tile_pass {
    oct_tracer *tracer;
    oct_film *film;
    int samples;
    oct_strip_renderer *render;
    const oct_context *context;
    // Samples of tiles, for progress.
    int64_t wanted;
    _Atomic int64_t begun;
} tile_pass;

oct_tracer *oct_tracer_create(oct_workers *workers, oct_isa isa, oct_error *error) {
    const size_t count = (size_t)oct_workers_count(workers), alignment = _Alignof(oct_strip);
    // Aligned by hand: calloc leaves the queues that a scene never uses untouched.
    oct_tracer *tracer = calloc(1, sizeof *tracer + alignment + count * sizeof(oct_strip));
    if (!tracer) {
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for %zu threads", count);
        return NULL;
    }
    char *rest = (char *)(tracer + 1);
    *tracer = (oct_tracer){workers, (oct_strip *)(rest + (-(uintptr_t)rest & (alignment - 1)))};
    for (size_t i = 0; i < count; i++)
        tracer->strips[i].isa = isa;
    return tracer;
}

void oct_tracer_destroy(oct_tracer *tracer) {
    free(tracer);
}

oct_strip *oct_tile_context_strip(const oct_tile_context *tile_context, const oct_lens *lens,
                                  oct_film *film) {
    oct_strip *strip = &tile_context->tracer->strips[tile_context->worker];
    strip->scene = tile_context->scene;
    strip->params = tile_context->params;
    strip->lens = lens;
    strip->film = film;
    strip->width = tile_context->width;
    strip->height = tile_context->height;
    strip->film_left = strip->film_top = 0;
    strip->direct_pixels = NULL;
    return strip;
}

static oct_strip_renderer *renderer_for(oct_render_mode mode, oct_isa isa) {
    static oct_strip_renderer *const path[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_render_path)};
    static oct_strip_renderer *const preview[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_render_preview)};
    static oct_strip_renderer *const data[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_render_data)};
    return (mode == OCT_MODE_PATH ? path : mode == OCT_MODE_PREVIEW ? preview : data)[isa];
}

// False if the pass is cancelled. Worker 0 is the calling thread.
static bool begin_sample(tile_pass *pass, int worker) {
    if (worker == 0)
        oct_report_progress(pass->context, (double)pass->begun, (double)pass->wanted);
    if (oct_is_cancelled(pass->context))
        return false;
    pass->begun++;
    return true;
}

// Down the columns: workers on tiles side by side would contend for the film's cache lines.
static int nth_tile(const oct_film *film, int index) {
    return index % film->tiles_down * film->tiles_across + index / film->tiles_down;
}

static void render_tile(void *user, int index, int worker) {
    tile_pass *pass = user;
    oct_film *film = pass->film;
    const int tile = nth_tile(film, index);
    oct_strip *strip = &pass->tracer->strips[worker];
    const int top = tile / film->tiles_across * OCT_TILE_SIDE;
    const int bottom = top + OCT_TILE_SIDE < film->height ? top + OCT_TILE_SIDE : film->height;
    strip->left = tile % film->tiles_across * OCT_TILE_SIDE;
    int sample = film->tile_samples[tile];
    for (; sample < pass->samples && begin_sample(pass, worker); sample++) {
        strip->sample = (uint32_t)sample;
        for (strip->top = top; strip->top < bottom; strip->top += OCT_STRIP_ROWS) {
            const int rows = (bottom - strip->top + OCT_SQUARE_SIDE - 1) & -OCT_SQUARE_SIDE;
            strip->pixel_count = (rows < OCT_STRIP_ROWS ? rows : OCT_STRIP_ROWS) * OCT_TILE_SIDE;
            pass->render(strip);
        }
    }
    film->tile_samples[tile] = sample;
}

bool oct_tracer_pass(oct_tracer *tracer, const oct_render_scene *scene,
                     const oct_render_params *params, oct_film *film, int samples,
                     const oct_context *context) {
    const oct_lens lens = oct_lens_of(&params->camera, scene);
    for (int i = 0; i < oct_workers_count(tracer->workers); i++)
        oct_tile_context_strip(
            &(oct_tile_context){tracer, i, scene, params, film->width, film->height}, &lens, film);
    tile_pass pass = {tracer,  film,
                      samples, renderer_for(film->mode, tracer->strips->isa),
                      context, .wanted = oct_film_missing_samples(film, samples)};
    oct_workers_run(tracer->workers, oct_film_tile_count(film), render_tile, &pass);
    return pass.begun == pass.wanted;
}

void oct_tile_context_trace(const oct_tile_context *tile_context, int left, int top, oct_film *tile,
                            int samples) {
    const oct_lens lens = oct_lens_of(&tile_context->params->camera, tile_context->scene);
    oct_strip *strip = oct_tile_context_strip(tile_context, &lens, tile);
    strip->film_left = left;
    strip->film_top = top;
    tile_pass pass = {tile_context->tracer, tile, samples, renderer_for(tile->mode, strip->isa),
                      .wanted = samples};
    render_tile(&pass, 0, tile_context->worker);
}

uint64_t oct_tracer_ray_count(const oct_tracer *tracer) {
    uint64_t count = 0;
    for (int i = 0; i < oct_workers_count(tracer->workers); i++)
        count += tracer->strips[i].ray_count;
    return count;
}

// ---- As a back end

static bool cpu_pass(void *self, const oct_render_scene *scene, const oct_render_params *params,
                     oct_film *film, int samples, const oct_context *context, oct_error *error) {
    oct_tracer_pass(self, scene, params, film, samples, context);
    return oct_snapshot_check(&scene->snapshot, error);
}

bool oct_backend_create_cpu(oct_backend *backend, oct_workers *workers, oct_isa isa,
                            oct_error *error) {
    *backend = (oct_backend){.self = oct_tracer_create(workers, isa, error),
                             .pass = cpu_pass,
                             .destroy = free,
                             .splits_light = true};
    return backend->self != NULL;
}
