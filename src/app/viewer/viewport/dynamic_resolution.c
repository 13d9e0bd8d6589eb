#include "app/viewer/viewport/dynamic_resolution.h"

#include <math.h>

#define FIRST_PIXELS (320.0 * 180)
// Below this nothing could be recognised, and it is better to be slow.
#define FEWEST_PIXELS (128.0 * 72)
// Hysteresis, in shares of the frame time. Between the least and the most the size is kept, because
// a size that keeps changing makes edges crawl.
#define LEAST_SHARE 0.7
#define AIMED_SHARE 0.85
#define MOST_SHARE 1.0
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
        self->denoises = share <= MOST_SHARE && frame.width == window.width;
        return;
    }
    self->denoises = share < DENOISING_SHARE && frame.width == window.width;
    double change = 1;
    // Shrink quickly and grow slowly, with limits so that one outlier cannot decide the size.
    if (share > MOST_SHARE)
        change = fmax(AIMED_SHARE / share, 0.4);
    else if (share < LEAST_SHARE)
        change = fmin(sqrt(AIMED_SHARE / share), 2);
    self->pixels = fmax(change * frame.width * frame.height, FEWEST_PIXELS);
}
