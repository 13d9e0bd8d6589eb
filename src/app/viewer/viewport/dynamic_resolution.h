// Chooses how coarse a moving picture must be to keep up 30 frames a second, and when a still one
// is shown again.
#ifndef OCT_APP_VIEWER_VIEWPORT_DYNAMIC_RESOLUTION_H
#define OCT_APP_VIEWER_VIEWPORT_DYNAMIC_RESOLUTION_H

#include "render/film.h"

#define OCT_FRAME_SECONDS (1.0 / 30)

typedef struct oct_extent {
    int width, height;
} oct_extent;

static inline bool oct_extents_equal(oct_extent a, oct_extent b) {
    return a.width == b.width && a.height == b.height;
}

// Zeroed, it starts from a small picture.
typedef struct oct_dynamic_resolution {
    double pixels; // that a frame has time for
    bool denoises; // there is time for that too
} oct_dynamic_resolution;

// At most the window's size, and of its shape.
oct_extent oct_dynamic_resolution_extent(const oct_dynamic_resolution *pace, oct_extent window);
// Takes note of the time that a frame of that extent took.
void oct_dynamic_resolution_record(oct_dynamic_resolution *pace, oct_extent window, double seconds);

// The samples at which a still picture is finished.
int oct_final_samples(oct_render_mode mode);
// The samples at which it is next shown, after it was at `samples`, or 0 at first.
int oct_next_samples(oct_render_mode mode, int samples);

#endif
