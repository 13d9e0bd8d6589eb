// The render thread. It answers the newest request at once with a draft, then accumulates samples
// at full size until another comes or the frame is final. Only destroying it waits for it.
#ifndef OCT_APP_VIEWER_VIEWPORT_RENDER_THREAD_H
#define OCT_APP_VIEWER_VIEWPORT_RENDER_THREAD_H

#include "app/editor/task.h"
#include "app/viewer/viewport/view_tracer.h"

typedef struct oct_render_thread oct_render_thread;

// The wakeup is called for each frame.
oct_render_thread *oct_render_thread_create(const oct_view_tracer_options *options,
                                            oct_wakeup wakeup, oct_error *error);
// Accepts NULL.
void oct_render_thread_destroy(oct_render_thread *self);

// Replaces any request that has not been started, and retains the scene. Returns the request's
// number, which counts from 1.
uint64_t oct_render_thread_request(oct_render_thread *self, const oct_frame_request *request);

// Swaps the newest frame, if there is one since the last call, with the caller's, which starts
// zeroed. In the end the caller frees its frame.
bool oct_render_thread_take(oct_render_thread *self, oct_frame *frame);
// Gives the newest warning, if there is one since the last call. A frame follows each.
bool oct_render_thread_take_warning(oct_render_thread *self, oct_error *warning);

#endif
