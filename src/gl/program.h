// Compiles GLSL in the calling thread's OpenGL context.
#ifndef OCT_GL_PROGRAM_H
#define OCT_GL_PROGRAM_H

#include "base/error.h"

#include <glad/gl.h>

// 0 on failure, with `name` and the driver's log in the error.
GLuint oct_gl_program_create(const char *name, const char *vertex_source,
                             const char *fragment_source, oct_error *error);

#endif
