// The glow about bright lights. It moves light and adds none, and has the same shape at any size.
#ifndef OCT_RENDER_POST_BLOOM_H
#define OCT_RENDER_POST_BLOOM_H

#include "os/workers.h"
#include "render/post/run.h"

// Three planes in one block. Rows have spare values at each end, which repeat the edge.
typedef struct oct_glow {
    int width, height;
    size_t stride;
    float *values;
} oct_glow;

// Spreads the film's light that is brighter than white after `gain`, at half the film's size.
bool oct_glow_create(oct_glow *glow, const oct_film *film, float gain, oct_workers *workers,
                     oct_error *error);
// A zeroed glow may be freed too.
void oct_glow_free(oct_glow *glow);

// Trades `amount`, 0 to 1, of the bright light of the run at (x, y) for the glow there. On a
// transparent background the glow is a veil, as opaque as it is bright.
void oct_glow_apply(const oct_glow *glow, float amount, bool transparent, int x, int y,
                    oct_run *run);

#endif
