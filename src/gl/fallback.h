// Tracing on a GPU where that works, and on the processor where it does not.
#ifndef OCT_GL_FALLBACK_H
#define OCT_GL_FALLBACK_H

#include "gl/backend.h"

// Puts the OpenGL back end in front of `backend`. When a pass fails there, it warns, and `backend`
// finishes it and has the rest of that scene. If there is no such back end, `backend` stays as it
// is: with a warning, unless the options asked only for hardware.
void oct_backend_prefer_gl(oct_backend *backend, const oct_gl_options *options,
                           oct_context context);

#endif
