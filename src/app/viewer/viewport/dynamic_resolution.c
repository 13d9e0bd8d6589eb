#include "app/viewer/viewport/dynamic_resolution.h"

#include <math.h>

#define FIRST_PIXELS (320.0 * 180)
// Below this nothing could be recognised, and it is better to be slow.
#define FEWEST_PIXELS (128.0 * 72)
// Frames that take from the least to the most share of their time leave the size alone, because a
// size that keeps changing makes edges crawl.
#define LEAST_SHARE 0.7
#define AIMED_SHARE 0.85
#define MOST_SHARE 1.0
// Denoising makes a frame about four times as slow, and a full size is worth more.
#define DENOISING_SHARE 0.2

enum { LONGEST_INTERVAL = 32 };

oct_extent oct_dynamic_resolution_extent(const oct_dynamic_resolution *pace, oct_extent window) {
    const double pixels = pace->pixels > 0 ? pace->pixels : FIRST_PIXELS;
    const double scale = fmin(1, sqrt(pixels / window.width / window.height));
    return (oct_extent){(int)fmax(1, round(scale * window.width)),
                        (int)fmax(1, round(scale * window.height))};
}

void oct_dynamic_resolution_record(oct_dynamic_resolution *pace, oct_extent window,
                                   double seconds) {
    const oct_extent frame = oct_dynamic_resolution_extent(pace, window);
    const double share = seconds / OCT_FRAME_SECONDS;
    if (pace->denoises) {
        pace->denoises = share <= MOST_SHARE && frame.width == window.width;
        return;
    }
    pace->denoises = share < DENOISING_SHARE && frame.width == window.width;
    double change = 1;
    // Quick to shrink and slow to grow, and never ruled by one stray frame.
    if (share > MOST_SHARE)
        change = fmax(AIMED_SHARE / share, 0.4);
    else if (share < LEAST_SHARE)
        change = fmin(sqrt(AIMED_SHARE / share), 2);
    pace->pixels = fmax(change * frame.width * frame.height, FEWEST_PIXELS);
}

int oct_final_samples(oct_render_mode mode) {
    if (mode == OCT_MODE_PATH)
        return 256;
    return mode == OCT_MODE_PREVIEW ? 64 : 16;
}

int oct_next_samples(oct_render_mode mode, int samples) {
    // One sample gives the denoiser no variance to go by.
    if (samples == 0)
        return 2;
    const int next = samples + (samples < LONGEST_INTERVAL ? samples : LONGEST_INTERVAL);
    return next < oct_final_samples(mode) ? next : oct_final_samples(mode);
}
