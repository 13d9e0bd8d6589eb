// The denoiser, guided by the film's AOVs: albedo, normal and depth.
#ifndef OCT_RENDER_POST_DENOISE_H
#define OCT_RENDER_POST_DENOISE_H

#include "render/post/run.h"

typedef struct oct_denoised {
    oct_film film; // borrows from the noisy film the channels that need no denoising
    float *planes; // the caller frees them
} oct_denoised;

// The result does not depend on the workers or the instruction set.
bool oct_denoise(oct_denoised *denoised, const oct_film *film, oct_workers *workers, oct_isa isa,
                 oct_error *error);

// ---- What denoise.c shares with its vectorised steps

enum {
    OCT_DENOISE_MAX_PASSES = 5,
    OCT_DENOISE_MARGIN = 2 << (OCT_DENOISE_MAX_PASSES - 1), // the furthest tap
};

// What is filtered: a film's whole light, or the parts of a split film in turn.
typedef enum oct_denoise_part {
    OCT_PART_WHOLE,
    OCT_PART_ALBEDO, // where it is seen in a mirror or through glass, and so is noisy itself
    OCT_PART_INDIRECT,
    OCT_PART_DIRECT,
    OCT_PART_COUNT,
} oct_denoise_part;

typedef struct oct_denoise_params {
    int squares;        // the channel that gives its variance
    float albedo_floor; // it is divided by the albedo plus this, since black can still shine
    // A variance grows by this factor for a firefly, and is at most this multiple of the spatial
    // one.
    float firefly_factor, spatial_limit;
    float albedo_weight, normal_weight, direct_weight;
    float rise_tolerance; // the squared distance allowed between planes, as a share of their rise
    float pair_share;     // the share of their own distances that counts against a pair of taps
    float pass_gain;      // of the variance in each pass
    int passes;
    // In the first pass and in the others: the variances by which pixels may differ, and a tap's
    // weight.
    float noise_tolerance[2], tap_weight[2];
    float min_variance; // a variance below this share of the squared light is left alone
} oct_denoise_params;

// The guides: features made from the AOVs, which tell whether two pixels are lit alike.
enum {
    OCT_GUIDE_ALBEDO,                        // 3: compressed; 0 if a pixel is not filtered
    OCT_GUIDE_NORMAL = OCT_GUIDE_ALBEDO + 3, // 3
    OCT_GUIDE_DIRECT = OCT_GUIDE_NORMAL + 3, // direct light, from 0 to 1: tells faces apart
    OCT_GUIDE_DEPTH,
    OCT_GUIDE_SLOPE, // 2: of the depth, across and down
    OCT_GUIDE_COUNT = OCT_GUIDE_SLOPE + 2,
};

// What is filtered: three channels of light without the albedo, and their variance.
enum { OCT_SIGNAL_VARIANCE = 3, OCT_SIGNAL_COUNT };

// Guides and signals are stored a row at a time: that row of each plane in turn, `stride` floats
// apart, with a margin of zeros on both sides.
typedef struct oct_denoiser {
    const oct_film *film;
    size_t stride;
    float *guides, *signal, *next_signal;
    oct_denoise_part part;
    oct_denoise_params params;
    int spacing;            // between this pass's taps
    const oct_film *result; // its ALBEDO is the clean one
} oct_denoiser;

// In order. Each takes an oct_denoiser, and all but the last write `next_signal`.
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_prepare);
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_measure);
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_pool);
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_filter);
OCT_WIDE_DECLARE(oct_row_job, oct_denoise_finish);

#endif
