// A render scene on the GPU, and the uniforms of the tracing shaders.
#ifndef OCT_GL_SCENE_UNIFORMS_H
#define OCT_GL_SCENE_UNIFORMS_H

#include "gl/node_upload.h"
#include "render/tracer.h"

// With the pool and the state, they take all of the 16 samplers that OpenGL 3.3 promises.
enum { OCT_GL_SCENE_TABLES = 7 };

// With only `max_texels` set, it is empty.
typedef struct oct_gl_scene_uniforms {
    size_t max_texels; // of one table
    uint64_t scene_number, sky_number;
    oct_gl_node_upload nodes;
    oct_gl_buffer_texture tables[OCT_GL_SCENE_TABLES];
} oct_gl_scene_uniforms;

// Does nothing if it has that scene already.
bool oct_gl_scene_uniforms_update(oct_gl_scene_uniforms *uniforms, const oct_render_scene *scene,
                                  oct_error *error);
// Releases the scene's pool. It needs no context.
void oct_gl_scene_uniforms_forget(oct_gl_scene_uniforms *uniforms);

// Sets the uniforms of the program in use. The tables take the texture units after the state's.
void oct_gl_scene_uniforms_bind(const oct_gl_scene_uniforms *uniforms, GLuint program,
                                const oct_render_scene *scene, const oct_render_params *params,
                                const oct_film *film);

#endif
