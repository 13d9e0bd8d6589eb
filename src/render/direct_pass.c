#include "render/direct_pass.h"

#include "render/integrator/strip.h"
#include "render/post/run.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)OCT_DIRECT_PASS_PIXELS <= OCT_STRIP_PIXELS, "a batch fits in a strip");

// One worker's.
typedef struct pad {
    oct_strip *strip;
    oct_film film;
    uint32_t pixels[OCT_STRIP_PIXELS];
} pad;

typedef struct sketching {
    const oct_direct_pass_job *job;
    pad *pads;
} sketching;

// False if the watcher stopped it.
static bool draw(pad *on, const oct_direct_pass_batch *batch, const oct_pass_watcher *watcher) {
    static oct_strip_renderer *const render[] = {OCT_WIDE_LIST(oct_render_path)};
    oct_strip *strip = on->strip;
    strip->pixel_count = (batch->count + OCT_TILE_SIDE - 1) / OCT_TILE_SIDE * OCT_TILE_SIDE;
    for (int i = 0; i < strip->pixel_count; i++)
        on->pixels[i] = batch->pixels[i % batch->count];
    oct_film_clear(&on->film);
    for (int i = 0; i < batch->samples; i++) {
        if (watcher && watcher->keep_going && !watcher->keep_going(watcher->user))
            return false;
        strip->sample = (uint32_t)(batch->first_sample + i);
        render[strip->isa](strip);
    }
    return true;
}

static void read_sums(const pad *on, int pixel, oct_direct_pass_sums sums) {
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        sums[channel] =
            on->film.channels[channel]
                ? *oct_film_sums(&on->film, channel, OCT_PIXEL_COLUMN(pixel), OCT_PIXEL_ROW(pixel))
                : 0;
}

void oct_direct_pass_deliver(const oct_direct_pass_job *job, const oct_direct_pass_batch *batch,
                             int pixel, const oct_direct_pass_sums sums) {
    const uint32_t position = batch->pixels[pixel];
    job->receive(job->film, (int)(position & 0xffffU), (int)(position >> 16), batch->samples, sums);
}

static void sketch_batch(void *user, int piece, int worker) {
    const sketching *state = user;
    const oct_direct_pass_job *job = state->job;
    const oct_direct_pass_batch *batch = &job->batches[piece];
    pad *on = &state->pads[worker];
    if (!draw(on, batch, job->watcher))
        return;
    for (int i = 0; i < batch->count; i++) {
        oct_direct_pass_sums sums;
        read_sums(on, i, sums);
        oct_direct_pass_deliver(job, batch, i, sums);
    }
}

static bool equip_pad(pad *on, const oct_tile_context *easel, const oct_lens *lens,
                      bool transparent, oct_error *error) {
    on->strip = oct_tile_context_strip(easel, lens, &on->film);
    on->strip->left = on->strip->top = 0;
    on->strip->direct_pixels = on->pixels;
    return oct_film_create(&on->film, OCT_MODE_PATH, transparent, OCT_TILE_SIDE, OCT_STRIP_ROWS,
                           error) &&
           oct_film_split(&on->film, error);
}

bool oct_tile_context_direct_pass(const oct_tile_context *easel, const oct_direct_pass_batch *batch,
                                  bool transparent, oct_direct_pass_sums *sums, oct_error *error) {
    const oct_lens lens = oct_lens_of(&easel->shot->camera, easel->stage);
    pad on = {0};
    const bool ok = equip_pad(&on, easel, &lens, transparent, error) && draw(&on, batch, NULL);
    for (int i = 0; ok && i < batch->count; i++)
        read_sums(&on, i, sums[i]);
    oct_film_free(&on.film);
    return ok;
}

bool oct_direct_pass_pixels(const oct_direct_pass_job *job, oct_workers *workers, oct_isa isa,
                            oct_error *error) {
    const int count = oct_workers_count(workers);
    const oct_lens lens = oct_lens_of(&job->shot->camera, job->stage);
    pad *pads = calloc((size_t)count, sizeof *pads);
    if (!pads)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for %d threads", count);
    oct_tracer *tracer = oct_tracer_create(workers, isa, error);
    bool ok = tracer;
    for (int i = 0; ok && i < count; i++) {
        const oct_tile_context easel = {
            tracer, i, job->stage, job->shot, job->film->width, job->film->height};
        ok = equip_pad(&pads[i], &easel, &lens, job->film->transparent, error);
    }
    if (ok)
        oct_workers_run(workers, job->batch_count, sketch_batch, &(sketching){job, pads});
    for (int i = 0; i < count; i++)
        oct_film_free(&pads[i].film);
    oct_tracer_destroy(tracer);
    free(pads);
    return ok;
}
