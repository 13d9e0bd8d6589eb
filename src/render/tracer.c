#include "render/tracer.h"

#include "render/integrator/strip.h"

#include <stdatomic.h>
#include <stdlib.h>

struct oct_tracer {
    oct_workers *workers;
    void *memory;
    oct_strip *strips; // one for each worker
};

typedef struct pass {
    oct_tracer *tracer;
    oct_film *film;
    int samples;
    oct_strip_renderer *render;
    const oct_pass_watcher *watcher;
    atomic_bool was_stopped;
} pass;

oct_tracer *oct_tracer_create(oct_workers *workers, oct_isa isa, oct_error *error) {
    const size_t count = (size_t)oct_workers_count(workers), alignment = _Alignof(oct_strip);
    oct_tracer *tracer = malloc(sizeof *tracer);
    // Aligned by hand: calloc leaves the queues that a scene never uses untouched.
    char *memory = calloc(1, count * sizeof(oct_strip) + alignment);
    if (!tracer || !memory) {
        free(tracer);
        free(memory);
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for %zu threads", count);
        return NULL;
    }
    *tracer = (oct_tracer){workers, memory,
                           (oct_strip *)(memory + (-(uintptr_t)memory & (alignment - 1)))};
    for (size_t i = 0; i < count; i++)
        tracer->strips[i].isa = isa;
    return tracer;
}

void oct_tracer_destroy(oct_tracer *tracer) {
    if (tracer)
        free(tracer->memory);
    free(tracer);
}

oct_strip *oct_tracer_strip(oct_tracer *tracer, int worker, const oct_render_scene *stage,
                            const oct_render_params *shot, const oct_lens *lens, oct_film *film) {
    oct_strip *strip = &tracer->strips[worker];
    strip->scene = stage;
    strip->params = shot;
    strip->lens = lens;
    strip->film = film;
    strip->width = film->width;
    strip->height = film->height;
    strip->film_left = strip->film_top = 0;
    strip->direct_pixels = NULL;
    return strip;
}

oct_strip *oct_tile_context_strip(const oct_tile_context *easel, const oct_lens *lens,
                                  oct_film *film) {
    oct_strip *strip =
        oct_tracer_strip(easel->tracer, easel->worker, easel->stage, easel->shot, lens, film);
    strip->width = easel->width;
    strip->height = easel->height;
    return strip;
}

static oct_strip_renderer *renderer_for(oct_render_mode mode, oct_isa isa) {
    static oct_strip_renderer *const path[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_render_path)};
    static oct_strip_renderer *const preview[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_render_preview)};
    static oct_strip_renderer *const data[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_render_data)};
    return (mode == OCT_MODE_PATH ? path : mode == OCT_MODE_PREVIEW ? preview : data)[isa];
}

static bool may_go_on(pass *p) {
    if (!p->was_stopped && p->watcher && p->watcher->keep_going &&
        !p->watcher->keep_going(p->watcher->user))
        p->was_stopped = true;
    return !p->was_stopped;
}

// Down the columns: workers on tiles side by side would fight over the film's cache lines.
static int tile_of_piece(const oct_film *film, int piece) {
    return piece % film->tiles_down * film->tiles_across + piece / film->tiles_down;
}

static void render_tile(void *user, int piece, int worker) {
    pass *p = user;
    oct_film *film = p->film;
    const int tile = tile_of_piece(film, piece);
    oct_strip *strip = &p->tracer->strips[worker];
    const int top = tile / film->tiles_across * OCT_TILE_SIDE;
    const int bottom = top + OCT_TILE_SIDE < film->height ? top + OCT_TILE_SIDE : film->height;
    strip->left = tile % film->tiles_across * OCT_TILE_SIDE;
    int sample = film->tile_samples[tile];
    for (; sample < p->samples && may_go_on(p); sample++) {
        strip->sample = (uint32_t)sample;
        for (strip->top = top; strip->top < bottom; strip->top += OCT_STRIP_ROWS) {
            const int rows = (bottom - strip->top + OCT_SQUARE_SIDE - 1) & -OCT_SQUARE_SIDE;
            strip->pixel_count = (rows < OCT_STRIP_ROWS ? rows : OCT_STRIP_ROWS) * OCT_TILE_SIDE;
            p->render(strip);
        }
    }
    film->tile_samples[tile] = sample;
}

bool oct_tracer_pass(oct_tracer *tracer, const oct_render_scene *stage,
                     const oct_render_params *shot, oct_film *film, int samples,
                     const oct_pass_watcher *watcher) {
    const oct_lens lens = oct_lens_of(&shot->camera, stage);
    for (int i = 0; i < oct_workers_count(tracer->workers); i++)
        oct_tracer_strip(tracer, i, stage, shot, &lens, film);
    pass p = {tracer, film, samples, renderer_for(film->mode, tracer->strips->isa), watcher, false};
    oct_workers_run(tracer->workers, oct_film_tile_count(film), render_tile, &p);
    return !p.was_stopped;
}

void oct_tile_context_trace(const oct_tile_context *easel, int left, int top, oct_film *tile,
                            int samples) {
    const oct_lens lens = oct_lens_of(&easel->shot->camera, easel->stage);
    oct_strip *strip = oct_tile_context_strip(easel, &lens, tile);
    strip->film_left = left;
    strip->film_top = top;
    pass p = {easel->tracer, tile, samples, renderer_for(tile->mode, strip->isa), NULL, false};
    render_tile(&p, 0, easel->worker);
}

uint64_t oct_tracer_ray_count(const oct_tracer *tracer) {
    uint64_t count = 0;
    for (int i = 0; i < oct_workers_count(tracer->workers); i++)
        count += tracer->strips[i].ray_count;
    return count;
}
