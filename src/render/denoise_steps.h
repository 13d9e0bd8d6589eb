// What the denoiser's driver shares with its vectorised steps.
#ifndef OCT_RENDER_DENOISE_STEPS_H
#define OCT_RENDER_DENOISE_STEPS_H

#include "render/run.h"
#include "simd/isa.h"

enum {
    OCT_DENOISE_PASSES = 5,
    OCT_DENOISE_MARGIN = 2 << (OCT_DENOISE_PASSES - 1), // the furthest tap
};

// What tells whether two pixels are lit alike.
enum {
    OCT_GUIDE_TINT,                        // 3: how far from black; 0 if a pixel takes no part
    OCT_GUIDE_NORMAL = OCT_GUIDE_TINT + 3, // 3
    OCT_GUIDE_DEPTH = OCT_GUIDE_NORMAL + 3,
    OCT_GUIDE_SLOPE, // 2: of the depth, across and down
    OCT_GUIDE_COUNT = OCT_GUIDE_SLOPE + 2,
};

// What is filtered: three channels of light without the albedo, and their variance.
enum { OCT_SIGNAL_VARIANCE = 3, OCT_SIGNAL_COUNT };

// Guides and signals are stored a row at a time: that row of each plane in turn, `stride` floats
// apart, with a margin of zeros on both sides.
typedef struct oct_denoising {
    const oct_film *film;
    size_t stride;
    float *guides, *signal, *next_signal;
    int spacing; // between this pass's taps
    const oct_film *result;
} oct_denoising;

// In order. Each takes an oct_denoising, and all but the last write `next_signal`.
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_prepare);
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_measure);
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_pool);
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_filter);
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_finish);

#endif
