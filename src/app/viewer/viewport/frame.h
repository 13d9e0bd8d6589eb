// A traced and post-processed frame, ready for the window to show.
#ifndef OCT_APP_VIEWER_VIEWPORT_FRAME_H
#define OCT_APP_VIEWER_VIEWPORT_FRAME_H

#include "base/image.h"
#include "render/camera.h"
#include "render/film.h"

enum { OCT_FRAME_PATH_BYTES = 256 };

typedef struct oct_extent2d {
    int width, height;
} oct_extent2d;

static inline bool oct_extents_equal(oct_extent2d a, oct_extent2d b) {
    return a.width == b.width && a.height == b.height;
}

typedef struct oct_frame {
    oct_extent2d extent;
    uint8_t (*pixels)[4]; // sRGB, in rows from the top; the fourth byte is not used
    // Along the camera's axis, through each pixel's centre; FLT_MAX where nothing is.
    float *depths;
    size_t capacity; // in pixels

    uint64_t request; // the number of the request that it answers
    oct_camera camera;
    oct_render_mode mode;
    oct_extent2d traced; // less than `extent` if a draft was blended into a reused frame
    int samples;
    bool is_draft;  // one sample a pixel, and perhaps smaller than the window
    bool is_final;  // accumulation has ended: no frame follows until the next request
    double seconds; // spent on the draft, or on accumulation so far
    bool failed;    // then only `request`, `is_final` and `error` mean anything
    oct_error error;
} oct_frame;

// Sets the extent, the pixels and the depths. `depths` is a film of one sample.
bool oct_frame_fill(oct_frame *frame, const oct_image *image, const oct_film *depths,
                    oct_error *error);
// Copies only the extent, the pixels and the depths. False without memory.
bool oct_frame_copy(oct_frame *copy, const oct_frame *frame);
// A zeroed frame may be freed too.
void oct_frame_free(oct_frame *frame);
// Writes NAME-001.png, or the first such name that is free, and puts that name in `path`. NAME is
// `file_name` without its extension.
bool oct_frame_save(const oct_frame *frame, const char *file_name, char path[OCT_FRAME_PATH_BYTES],
                    oct_error *error);

// Frame reuse keeps the viewport sharp through an edit. Two drafts of one view differ only where
// the edit shows, so the last refined frame is kept everywhere else until the next is ready.
// `before` and `after` are drafts of one size, and `refined` is the frame that followed `before`.
// Sets the pixels and depths of `result`. False if too much has changed, or without memory.
bool oct_frame_reuse(oct_frame *result, const oct_frame *refined, const oct_frame *before,
                     const oct_frame *after);

#endif
