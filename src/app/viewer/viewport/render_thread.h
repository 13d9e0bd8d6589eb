// The render thread. It answers the newest request at once with a draft, and refines the picture at
// full size while no other comes. Then it sleeps. Only oct_render_thread_destroy waits for it.
#ifndef OCT_APP_VIEWER_VIEWPORT_RENDER_THREAD_H
#define OCT_APP_VIEWER_VIEWPORT_RENDER_THREAD_H

#include "app/editor/waker.h"
#include "app/viewer/viewport/device.h"
#include "app/viewer/viewport/frame.h"
#include "app/viewer/viewport/request.h"
#include "render/backend.h"

typedef struct oct_render_thread oct_render_thread;

typedef struct oct_render_thread_options {
    // Called on the render thread, so that a back end may keep an OpenGL context current there.
    bool (*create_backend)(oct_backend *backend, oct_workers *workers, oct_isa isa,
                           oct_error *error);
    int threads; // as for oct_workers_create
    oct_isa isa;
    oct_waker waker;   // called for each frame
    oct_device device; // OpenGL goes in front of the back end that is created
} oct_render_thread_options;

oct_render_thread *oct_render_thread_create(const oct_render_thread_options *options,
                                            oct_error *error);
// Accepts NULL.
void oct_render_thread_destroy(oct_render_thread *self);

// Replaces any request that has not been started, and retains the scene. Returns the request's
// number, which counts from 1.
uint64_t oct_render_thread_request(oct_render_thread *self, const oct_request *request);

// Swaps the newest frame, if there is one since the last call, with the caller's, which starts
// zeroed. In the end the caller frees its frame.
bool oct_render_thread_take(oct_render_thread *self, oct_frame *frame);
// Gives the newest warning, if there is one since the last call. A frame follows each.
bool oct_render_thread_take_warning(oct_render_thread *self, oct_error *warning);

#endif
