#include "app/viewer/viewport/dynamic_resolution.h"

#include <math.h>

#define FIRST_PIXELS (320.0 * 180)
// Below this nothing could be recognised, and it is better to be slow.
#define MIN_PIXELS (128.0 * 72)
// Hysteresis, in fractions of the frame time. Between the minimum and the maximum the size is kept,
// because a size that keeps changing makes edges crawl.
#define MIN_SHARE 0.7
#define TARGET_SHARE 0.85
#define MAX_SHARE 1.0
// Denoising makes a frame about four times as slow, and full resolution matters more.
#define DENOISING_SHARE 0.2

oct_extent2d oct_dynamic_resolution_extent(const oct_dynamic_resolution *self,
                                           oct_extent2d window) {
    const double pixels = self->pixels > 0 ? self->pixels : FIRST_PIXELS;
    const double scale = fmin(1, sqrt(pixels / window.width / window.height));
    return (oct_extent2d){(int)fmax(1, round(scale * window.width)),
                          (int)fmax(1, round(scale * window.height))};
}

void oct_dynamic_resolution_record(oct_dynamic_resolution *self, oct_extent2d window,
                                   double seconds) {
    const oct_extent2d frame = oct_dynamic_resolution_extent(self, window);
    const double share = seconds / OCT_FRAME_SECONDS;
    if (self->denoises) {
        self->denoises = share <= MAX_SHARE && frame.width == window.width;
        return;
    }
    self->denoises = share < DENOISING_SHARE && frame.width == window.width;
    double change = 1;
    // Shrink quickly and grow slowly, with limits so that one outlier cannot decide the size.
    if (share > MAX_SHARE)
        change = fmax(TARGET_SHARE / share, 0.4);
    else if (share < MIN_SHARE)
        change = fmin(sqrt(TARGET_SHARE / share), 2);
    self->pixels = fmax(change * frame.width * frame.height, MIN_PIXELS);
}
