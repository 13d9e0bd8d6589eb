// A stage on the GPU, and the uniforms that show it and a shot to the tracing shaders.
#ifndef OCT_GPU_SCENERY_H
#define OCT_GPU_SCENERY_H

#include "gpu/mirror.h"
#include "render/tracer.h"

// With the pool and the state, they take all of the 16 samplers that OpenGL 3.3 promises.
enum { OCT_GL_STAGE_TABLES = 7 };

// Zeroed but for the limit, it is empty.
typedef struct oct_gl_scenery {
    size_t max_texels; // of one table
    uint64_t stage_number, sky_number;
    oct_gl_mirror mirror;
    oct_gl_table tables[OCT_GL_STAGE_TABLES];
} oct_gl_scenery;

// Does nothing if it has that stage already.
bool oct_gl_scenery_update(oct_gl_scenery *scenery, const oct_stage *stage, oct_error *error);
// Lets go of the stage's pool. It needs no context.
void oct_gl_scenery_forget(oct_gl_scenery *scenery);

// Sets the uniforms of the program in use. The tables take the texture units after the state's.
void oct_gl_scenery_bind(const oct_gl_scenery *scenery, GLuint program, const oct_stage *stage,
                         const oct_shot *shot, const oct_film *film);

#endif
