// The direct pass: cheap samples of chosen pixels, for adaptive anti-aliasing.
//
// A direct sample is the start of a path: through any glass and mirrors, up to its first diffuse
// bounce, with the shadow rays on the way. It holds all that is sharp in a picture.
#ifndef OCT_RENDER_DIRECT_PASS_H
#define OCT_RENDER_DIRECT_PASS_H

#include "render/tracer.h"

enum { OCT_DIRECT_PASS_PIXELS = 1024 };

// Pixels that are traced together.
typedef struct oct_direct_pass_batch {
    const uint32_t *pixels; // y << 16 | x
    int count;              // up to OCT_DIRECT_PASS_PIXELS
    int first_sample, samples;
} oct_direct_pass_batch;

// What a split film would get from a pixel's direct samples.
typedef float oct_direct_pass_sums[OCT_SPLIT_CHANNEL_COUNT];
typedef void oct_direct_pass_receiver(oct_film *film, int x, int y, int count,
                                      const oct_direct_pass_sums sums);

typedef struct oct_direct_pass_job {
    const oct_render_scene *scene;
    const oct_render_params *params;
    oct_film *film; // the picture's, for `receive`
    const oct_direct_pass_batch *batches;
    int batch_count;
    oct_direct_pass_receiver *receive; // called from any worker
} oct_direct_pass_job;

// Being cancelled is no failure: the batches that are not finished are left out.
bool oct_direct_pass_run(const oct_direct_pass_job *job, oct_workers *workers, oct_isa isa,
                         const oct_context *context, oct_error *error);

// A batch in two steps, which may be taken on different machines: the sums of each of its pixels,
// and handing one pixel's to the job.
bool oct_tile_context_direct_pass(const oct_tile_context *tile_context,
                                  const oct_direct_pass_batch *batch, bool transparent,
                                  oct_direct_pass_sums *sums, oct_error *error);
void oct_direct_pass_deliver(const oct_direct_pass_job *job, const oct_direct_pass_batch *batch,
                             int pixel, const oct_direct_pass_sums sums);

#endif
