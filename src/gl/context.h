// An OpenGL 3.3 context that needs no display. libEGL is loaded at run time, so a program that
// never asks for a context needs no driver.
#ifndef OCT_GL_CONTEXT_H
#define OCT_GL_CONTEXT_H

#include "base/error.h"

#include <glad/gl.h>

typedef struct oct_gl_context {
    void *display, *handle;
    bool is_software; // such as Mesa's llvmpipe
} oct_gl_context;

// Prefers a hardware GPU. Leaves the context current on the calling thread.
bool oct_gl_context_create(oct_gl_context *context, oct_error *error);
// A zeroed context may be destroyed too.
void oct_gl_context_destroy(oct_gl_context *context);
bool oct_gl_context_use(const oct_gl_context *context, oct_error *error);

// Fails if any call in the current context has failed since the last check.
bool oct_gl_check(oct_error *error);

#endif
