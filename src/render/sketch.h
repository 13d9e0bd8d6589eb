// A sketch is the start of a sample's path: through any glass and mirrors, up to its first diffuse
// bounce, with the shadow rays on the way. It is cheap, and holds all that is sharp in a picture.
#ifndef OCT_RENDER_SKETCH_H
#define OCT_RENDER_SKETCH_H

#include "render/tracer.h"

enum { OCT_SKETCH_PIXELS = 1024 };

// Pixels that are sketched together.
typedef struct oct_sketch_batch {
    const uint32_t *pixels; // y << 16 | x
    int count;              // up to OCT_SKETCH_PIXELS
    int first_sample, samples;
} oct_sketch_batch;

// What a split film would get from a pixel's sketches.
typedef float oct_sketch_sums[OCT_SPLIT_CHANNEL_COUNT];
typedef void oct_sketch_receiver(oct_film *film, int x, int y, int count,
                                 const oct_sketch_sums sums);

typedef struct oct_sketch_job {
    const oct_stage *stage;
    const oct_shot *shot;
    oct_film *film; // the picture's, for `receive`
    const oct_sketch_batch *batches;
    int batch_count;
    oct_sketch_receiver *receive;    // called from any worker
    const oct_pass_watcher *watcher; // may be NULL; once it says to stop, batches are left out
} oct_sketch_job;

bool oct_sketch_pixels(const oct_sketch_job *job, oct_workers *workers, oct_isa isa,
                       oct_error *error);

// A batch in two steps, which may be taken on different machines: the sums of each of its pixels,
// and handing one pixel's to the job.
bool oct_easel_sketch(const oct_easel *easel, const oct_sketch_batch *batch, bool transparent,
                      oct_sketch_sums *sums, oct_error *error);
void oct_sketch_deliver(const oct_sketch_job *job, const oct_sketch_batch *batch, int pixel,
                        const oct_sketch_sums sums);

#endif
