// The OpenGL back end: the tracer of render/tracer.h in fragment shaders. It is in the library
// octray_gl_backend, which always exists: built without glad or EGL's headers, it only fails.
#ifndef OCT_GL_BACKEND_H
#define OCT_GL_BACKEND_H

#include "render/backend.h"

// Zero means the default, which suits the driver.
typedef struct oct_gl_options {
    bool needs_hardware; // fail where the only driver runs on the processor
    int budget_per_draw; // loop iterations for a pixel; then its sample resumes in the next draw
    size_t max_texels;   // lowers the driver's limit on one buffer texture
} oct_gl_options;

// Fails if there is no suitable driver. The back end has a context of its own, and stays on the
// thread that made it. A pass that fails leaves the film whole, for another back end to go on with.
bool oct_backend_create_gl(oct_backend *backend, const oct_gl_options *options, oct_error *error);

// Puts the OpenGL back end in front of `backend`. When a pass fails there, it warns, and `backend`
// finishes it and has the rest of that scene. If there is no such back end, `backend` stays as it
// is: with a warning, unless the options asked only for hardware.
void oct_backend_prefer_gl(oct_backend *backend, const oct_gl_options *options,
                           const oct_context *context);

typedef struct oct_gl_counts {
    uint64_t node_bytes; // uploaded
    uint64_t draws, read_backs;
} oct_gl_counts;

// Totals since the back end, which must be an OpenGL one, was made.
oct_gl_counts oct_gl_backend_counts(const oct_backend *backend);

#endif
