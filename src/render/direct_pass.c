#include "render/direct_pass.h"

#include "render/integrator/strip.h"

#include <stdlib.h>

_Static_assert((int)OCT_DIRECT_PASS_PIXELS <= OCT_STRIP_PIXELS, "a batch fits in a strip");

// One worker's. A batch's pixels are packed into a film of one strip.
typedef struct direct_scratch {
    oct_strip *strip;
    oct_film film;
    uint32_t pixels[OCT_STRIP_PIXELS];
} direct_scratch;

typedef struct direct_pass_state {
    const oct_direct_pass_job *job;
    const oct_context *context;
    direct_scratch *scratches;
} direct_pass_state;

// False if it was cancelled.
static bool trace_batch(direct_scratch *scratch, const oct_direct_pass_batch *batch,
                        const oct_context *context) {
    static oct_strip_renderer *const render[] = {OCT_WIDE_LIST(oct_render_path)};
    oct_strip *strip = scratch->strip;
    strip->pixel_count = (batch->count + OCT_TILE_SIDE - 1) / OCT_TILE_SIDE * OCT_TILE_SIDE;
    for (int i = 0; i < strip->pixel_count; i++)
        scratch->pixels[i] = batch->pixels[i % batch->count];
    oct_film_clear(&scratch->film);
    for (int i = 0; i < batch->samples; i++) {
        if (oct_is_cancelled(context))
            return false;
        strip->sample = (uint32_t)(batch->first_sample + i);
        render[strip->isa](strip);
    }
    return true;
}

static void read_sums(const direct_scratch *scratch, int pixel, oct_direct_pass_sums sums) {
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        sums[channel] = scratch->film.channels[channel]
                            ? *oct_film_sums(&scratch->film, channel, OCT_PIXEL_COLUMN(pixel),
                                             OCT_PIXEL_ROW(pixel))
                            : 0;
}

void oct_direct_pass_deliver(const oct_direct_pass_job *job, const oct_direct_pass_batch *batch,
                             int pixel, const oct_direct_pass_sums sums) {
    const uint32_t position = batch->pixels[pixel];
    job->receive(job->film, (int)(position & 0xffffU), (int)(position >> 16), batch->samples, sums);
}

static void run_batch(void *user, int index, int worker) {
    const direct_pass_state *state = user;
    const oct_direct_pass_job *job = state->job;
    const oct_direct_pass_batch *batch = &job->batches[index];
    direct_scratch *scratch = &state->scratches[worker];
    if (!trace_batch(scratch, batch, state->context))
        return;
    for (int i = 0; i < batch->count; i++) {
        oct_direct_pass_sums sums;
        read_sums(scratch, i, sums);
        oct_direct_pass_deliver(job, batch, i, sums);
    }
}

static bool create_scratch(direct_scratch *scratch, const oct_tile_context *tile_context,
                           const oct_lens *lens, bool transparent, oct_error *error) {
    scratch->strip = oct_tile_context_strip(tile_context, lens, &scratch->film);
    scratch->strip->left = scratch->strip->top = 0;
    scratch->strip->direct_pixels = scratch->pixels;
    return oct_film_create(&scratch->film, OCT_MODE_PATH, transparent, OCT_TILE_SIDE,
                           OCT_STRIP_ROWS, error) &&
           oct_film_split(&scratch->film, error);
}

bool oct_tile_context_direct_pass(const oct_tile_context *tile_context,
                                  const oct_direct_pass_batch *batch, bool transparent,
                                  oct_direct_pass_sums *sums, oct_error *error) {
    const oct_lens lens = oct_lens_of(&tile_context->params->camera, tile_context->scene);
    direct_scratch scratch = {0};
    const bool ok = create_scratch(&scratch, tile_context, &lens, transparent, error) &&
                    trace_batch(&scratch, batch, NULL);
    for (int i = 0; ok && i < batch->count; i++)
        read_sums(&scratch, i, sums[i]);
    oct_film_free(&scratch.film);
    return ok;
}

bool oct_direct_pass_run(const oct_direct_pass_job *job, oct_workers *workers, oct_isa isa,
                         const oct_context *context, oct_error *error) {
    const int count = oct_workers_count(workers);
    const oct_lens lens = oct_lens_of(&job->params->camera, job->scene);
    direct_scratch *scratches = calloc((size_t)count, sizeof *scratches);
    if (!scratches)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for %d threads", count);
    oct_tracer *tracer = oct_tracer_create(workers, isa, error);
    bool ok = tracer;
    for (int i = 0; ok && i < count; i++) {
        const oct_tile_context tile_context = {
            tracer, i, job->scene, job->params, job->film->width, job->film->height};
        ok = create_scratch(&scratches[i], &tile_context, &lens, job->film->transparent, error);
    }
    if (ok)
        oct_workers_run(workers, job->batch_count, run_batch,
                        &(direct_pass_state){job, context, scratches});
    for (int i = 0; i < count; i++)
        oct_film_free(&scratches[i].film);
    oct_tracer_destroy(tracer);
    free(scratches);
    return ok;
}
