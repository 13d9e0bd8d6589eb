// What the tracing shaders draw into: a batch of the film's tiles, one above another. So the GPU's
// memory does not grow with the picture.
#ifndef OCT_GL_TILE_ATLAS_H
#define OCT_GL_TILE_ATLAS_H

#include "gl/context.h"
#include "gl/layout.h"

typedef struct oct_gl_target {
    GLuint framebuffer, textures[OCT_GL_STATE_TEXELS];
} oct_gl_target;

typedef struct oct_gl_tile_atlas {
    int max_tiles;
    oct_gl_target states[2]; // a draw reads one and writes the other
    oct_gl_target sums;
    float (*texels)[4]; // staging memory for one of the sums' textures
} oct_gl_tile_atlas;

// Tiles that follow each other in a film and have the same number of samples.
typedef struct oct_gl_batch {
    oct_film *film;
    int first_tile, tile_count;
} oct_gl_batch;

// The caller frees `texels`, which only success sets. The rest goes with the context.
bool oct_gl_tile_atlas_create(oct_gl_tile_atlas *atlas, int max_tiles, oct_error *error);

// The sums go on from the film's, so that a picture does not depend on how passes divide it.
void oct_gl_tile_atlas_load(const oct_gl_tile_atlas *atlas, const oct_gl_batch *batch);
// On failure the tiles are left blank, so that the film is still whole.
bool oct_gl_tile_atlas_store(const oct_gl_tile_atlas *atlas, const oct_gl_batch *batch, int samples,
                             oct_error *error);

#endif
