// An array in a buffer texture, for shaders to index.
#ifndef OCT_GL_BUFFER_TEXTURE_H
#define OCT_GL_BUFFER_TEXTURE_H

#include "gl/context.h"

// Zeroed, it is empty. It goes with its context.
typedef struct oct_gl_buffer_texture {
    GLuint buffer, texture;
    size_t bytes;
} oct_gl_buffer_texture;

// What a buffer texture holds. The format is GL_R32F, GL_RG32UI or GL_RGBA32F.
typedef struct oct_gl_contents {
    const char *name; // for errors
    GLenum format;
    const void *data; // NULL leaves it undefined
    size_t bytes;
} oct_gl_contents;

// Fails, leaving the texture as it was, if the contents take more than `max_texels` or than the GPU
// has. Otherwise the first `kept_bytes` of the old contents stay.
bool oct_gl_buffer_texture_replace(oct_gl_buffer_texture *table, const oct_gl_contents *contents,
                                   size_t kept_bytes, size_t max_texels, oct_error *error);
void oct_gl_buffer_texture_free(oct_gl_buffer_texture *table);

#endif
