// Traces the viewport's pictures: for each request a draft, and then a still picture in stages. The
// render thread decides when. Once it has been used, all calls come from that thread.
#ifndef OCT_APP_VIEWER_VIEWPORT_VIEW_TRACER_H
#define OCT_APP_VIEWER_VIEWPORT_VIEW_TRACER_H

#include "app/viewer/viewport/device.h"
#include "app/viewer/viewport/frame.h"
#include "app/viewer/viewport/request.h"
#include "render/backend.h"

typedef struct oct_view_tracer oct_view_tracer;

typedef struct oct_view_tracer_desc {
    bool (*create_backend)(oct_backend *backend, oct_workers *workers, oct_isa isa,
                           oct_error *error);
    int threads;
    oct_isa isa;
    oct_device device;
    oct_context context;
    oct_pass_watcher draft_watcher, still_watcher;
} oct_view_tracer_desc;

// NULL without memory.
oct_view_tracer *oct_view_tracer_create(const oct_view_tracer_desc *desc);
// Accepts NULL.
void oct_view_tracer_destroy(oct_view_tracer *self);

// Fills in the frame, but for its `request`. The calls below go on with the same request.
bool oct_view_tracer_draft(oct_view_tracer *self, const oct_request *request, oct_frame *frame,
                           oct_error *error);

// The film and the image of the last still picture must no longer be in use. Returns the image to
// develop into, or NULL on failure.
oct_image *oct_view_tracer_start_still(oct_view_tracer *self, oct_error *error);
// Traces until the picture has that many samples. Returns the film to develop, or NULL on failure.
const oct_film *oct_view_tracer_refine(oct_view_tracer *self, int samples, oct_error *error);
// Fills in the frame from the developed image.
bool oct_view_tracer_show_still(oct_view_tracer *self, int samples, double seconds,
                                oct_frame *frame, oct_error *error);

#endif
