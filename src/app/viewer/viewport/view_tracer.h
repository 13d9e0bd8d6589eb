// Traces the viewport's frames: for each request a draft, and then refined frames by progressive
// accumulation. The render thread decides when, and makes every call but the first.
#ifndef OCT_APP_VIEWER_VIEWPORT_VIEW_TRACER_H
#define OCT_APP_VIEWER_VIEWPORT_VIEW_TRACER_H

#include "app/editor/shared_scene.h"
#include "app/viewer/viewport/frame.h"
#include "render/backend.h"

typedef struct oct_view_tracer oct_view_tracer;

// What to trace on. If OpenGL fails, the processor takes over.
typedef enum oct_device {
    OCT_DEVICE_CPU,
    OCT_DEVICE_GL,
    OCT_DEVICE_BEST, // OpenGL if there is a hardware GPU
} oct_device;

typedef struct oct_view_tracer_options {
    // Called on the render thread, so that a back end may keep an OpenGL context current there.
    bool (*create_backend)(oct_backend *backend, oct_workers *workers, oct_isa isa,
                           oct_error *error);
    int threads; // as for oct_workers_create
    oct_isa isa;
    oct_device device; // with OpenGL, the created back end is the fallback
} oct_view_tracer_options;

typedef struct oct_view_tracer_desc {
    oct_view_tracer_options options;
    oct_context draft_context, refine_context; // for cancelling, and for warnings about the device
} oct_view_tracer_desc;

// A frame that the window asks for.
typedef struct oct_frame_request {
    oct_shared_scene *scene;
    oct_camera camera;
    oct_render_mode mode;
    oct_extent2d window;
} oct_frame_request;

// Whether they are equal apart from their scenes.
bool oct_frame_requests_share_view(const oct_frame_request *a, const oct_frame_request *b);

// The samples a pixel at which accumulation ends.
int oct_final_samples(oct_render_mode mode);
// The samples at which a frame is next shown, after one was at `samples`, or 0 at first.
int oct_next_samples(oct_render_mode mode, int samples);

// NULL without memory.
oct_view_tracer *oct_view_tracer_create(const oct_view_tracer_desc *desc);
// Accepts NULL.
void oct_view_tracer_destroy(oct_view_tracer *self);

// Fills in all of the frame but its `request`. The calls below continue with the same request.
bool oct_view_tracer_draft(oct_view_tracer *self, const oct_frame_request *request,
                           oct_frame *frame, oct_error *error);

// Restarts accumulation. The last film and image must be out of use. Returns the image to
// post-process into, or NULL on failure.
oct_image *oct_view_tracer_restart(oct_view_tracer *self, oct_error *error);
// Accumulates up to that many samples. Returns the film to post-process, or NULL on failure.
const oct_film *oct_view_tracer_accumulate(oct_view_tracer *self, int samples, oct_error *error);
// Fills in the frame from the post-processed image.
bool oct_view_tracer_get_refined(oct_view_tracer *self, int samples, double seconds,
                                 oct_frame *frame, oct_error *error);

#endif
