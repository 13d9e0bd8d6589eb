// Dynamic resolution: sizes draft frames so that a moving view keeps up 30 frames a second.
#ifndef OCT_APP_VIEWER_VIEWPORT_DYNAMIC_RESOLUTION_H
#define OCT_APP_VIEWER_VIEWPORT_DYNAMIC_RESOLUTION_H

#include "app/viewer/viewport/frame.h"

#define OCT_FRAME_SECONDS (1.0 / 30)

// Zeroed, it starts at a low resolution.
typedef struct oct_dynamic_resolution {
    double pixels; // that can be traced in one frame time
    bool denoises; // full-size drafts are fast enough to be denoised too
} oct_dynamic_resolution;

// The size of the next draft: at most the window's, and of the same aspect ratio.
oct_extent2d oct_dynamic_resolution_extent(const oct_dynamic_resolution *self, oct_extent2d window);
// Adapts to the time that a draft of that size took.
void oct_dynamic_resolution_record(oct_dynamic_resolution *self, oct_extent2d window,
                                   double seconds);

#endif
