// Bloom: the glow around bright lights. It conserves energy, and has the same shape at any size.
#ifndef OCT_RENDER_POST_BLOOM_H
#define OCT_RENDER_POST_BLOOM_H

#include "render/post/run.h"

// Three planes in one block. Rows have spare values at each end, which repeat the edge.
typedef struct oct_bloom {
    int width, height;
    size_t stride;
    float *values; // the caller frees them
} oct_bloom;

// Blurs the film's light that is brighter than white after `gain`, at half the film's size.
bool oct_bloom_create(oct_bloom *bloom, const oct_film *film, float gain, oct_workers *workers,
                      oct_error *error);

// Replaces `amount`, 0 to 1, of the bright light in the run at (x, y) with the blurred light there.
// On a transparent background the bloom also adds alpha, as much as it is bright.
void oct_bloom_apply(const oct_bloom *bloom, float amount, bool transparent, int x, int y,
                     oct_run *run);

#endif
