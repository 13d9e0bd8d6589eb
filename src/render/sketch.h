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

// `sums` are those that a split film would get from the pixel's `count` sketches.
typedef void oct_sketch_receiver(oct_film *film, int x, int y, int count,
                                 const float sums[OCT_SPLIT_CHANNEL_COUNT]);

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

#endif
