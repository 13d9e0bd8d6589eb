#include "gl/backend.h"

#include "gl/program.h"
#include "gl/scene_uniforms.h"
#include "gl/tile_atlas.h"
#include "os/clock.h"

#include <math.h>
#include <stdlib.h>

static const char viewport_vert[] =
#include "shaders/viewport.vert.inc"
    ;
static const char path_frag[] =
#include "shaders/path.frag.inc"
    ;
static const char preview_frag[] =
#include "shaders/preview.frag.inc"
    ;
static const char data_frag[] =
#include "shaders/data.frag.inc"
    ;
static const char gather_frag[] =
#include "shaders/gather.frag.inc"
    ;

enum { PROGRAM_PATH, PROGRAM_PREVIEW, PROGRAM_DATA, PROGRAM_GATHER, PROGRAM_COUNT };

static const struct {
    const char *name, *source;
} shaders[PROGRAM_COUNT] = {
    [PROGRAM_PATH] = {"path.frag", path_frag},
    [PROGRAM_PREVIEW] = {"preview.frag", preview_frag},
    [PROGRAM_DATA] = {"data.frag", data_frag},
    [PROGRAM_GATHER] = {"gather.frag", gather_frag},
};

// Drivers reset a GPU after about 2 s, and a desktop that shares it stutters long before.
#define DRAW_SECONDS 0.03

enum {
    HARDWARE_BUDGET = 2048,
    // llvmpipe silently ends a shader's loops after 65,535 iterations in all, counted over up to 16
    // pixels together. An iteration may also pass through three loops that no pixel takes.
    SOFTWARE_BUDGET = 768,
    HARDWARE_TILES = 64,
    SOFTWARE_TILES = 8,
    MIN_ROWS = 8,
};

typedef struct gl_backend {
    oct_gl_context context;
    oct_gl_scene_uniforms uniforms;
    oct_gl_tile_atlas atlas;
    GLuint programs[PROGRAM_COUNT]; // each is compiled when first needed
    GLuint query;
    int budget_per_draw;
    double rows_per_draw[PROGRAM_COUNT]; // of the atlas, that fit in DRAW_SECONDS
    oct_gl_counts counts;
} gl_backend;

static int program_for(oct_render_mode mode) {
    return mode == OCT_MODE_PATH      ? PROGRAM_PATH
           : mode == OCT_MODE_PREVIEW ? PROGRAM_PREVIEW
                                      : PROGRAM_DATA;
}

static void draw(const oct_gl_target *from, const oct_gl_target *to) {
    for (int i = 0; i < OCT_GL_STATE_TEXELS; i++) {
        glActiveTexture(GL_TEXTURE0 + (GLenum)i);
        glBindTexture(GL_TEXTURE_2D, from->textures[i]);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, to->framebuffer);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static bool prepare_program(gl_backend *self, int index, const oct_render_scene *scene,
                            const oct_render_params *params, const oct_film *film,
                            oct_error *error) {
    const bool is_new = !self->programs[index];
    if (is_new)
        self->programs[index] =
            oct_gl_program_create(shaders[index].name, viewport_vert, shaders[index].source, error);
    const GLuint program = self->programs[index];
    if (!program)
        return false;
    GLint units[OCT_GL_STATE_TEXELS];
    for (int i = 0; i < OCT_GL_STATE_TEXELS; i++)
        units[i] = i;
    glUseProgram(program);
    glUniform1iv(glGetUniformLocation(program, "saved"), OCT_GL_STATE_TEXELS, units);
    glUniform1i(glGetUniformLocation(program, "budget_per_draw"), self->budget_per_draw);
    oct_gl_scene_uniforms_bind(&self->uniforms, program, scene, params, film);
    // Drivers finish compiling at the first draw, which should not count as tracing.
    if (is_new && index != PROGRAM_GATHER) {
        glViewport(0, 0, 1, 1);
        draw(&self->atlas.states[1], &self->atlas.states[0]);
        glFinish();
    }
    return oct_gl_check(error);
}

// Advances the viewport's samples, adds those that finish to the sums, and waits to count them.
static GLuint run_round(gl_backend *self, GLuint program, int round) {
    const oct_gl_tile_atlas *atlas = &self->atlas;
    const oct_gl_target *state = &atlas->states[round % 2];
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "is_resumed"), round > 0);
    draw(&atlas->states[1 - round % 2], state);

    glUseProgram(self->programs[PROGRAM_GATHER]);
    glEnable(GL_BLEND);
    glBeginQuery(GL_SAMPLES_PASSED, self->query);
    draw(state, &atlas->sums);
    glEndQuery(GL_SAMPLES_PASSED);
    glDisable(GL_BLEND);
    GLuint finished = 0;
    glGetQueryObjectuiv(self->query, GL_QUERY_RESULT, &finished);
    self->counts.draws++;
    return finished;
}

// Quick to shrink and slow to grow, since the next rows may cost more than these.
static void adapt_rows(double *rows_per_draw, int rows, double seconds) {
    const double fitting = rows * DRAW_SECONDS / fmax(seconds, 1e-6);
    if (seconds > DRAW_SECONDS || fitting > *rows_per_draw)
        *rows_per_draw = fmin(fitting, fmax(*rows_per_draw, 2.0 * rows));
}

static int rows_that_fit(const gl_backend *self, int index) {
    return (int)fmax(self->rows_per_draw[index] / MIN_ROWS, 1) * MIN_ROWS;
}

static bool trace_rows(gl_backend *self, int index, int first, int rows, oct_error *error) {
    glViewport(0, first, OCT_TILE_SIDE, rows);
    int64_t unfinished = (int64_t)rows * OCT_TILE_SIDE;
    double longest = 0;
    for (int round = 0; unfinished > 0; round++) {
        const double start = oct_seconds();
        unfinished -= run_round(self, self->programs[index], round);
        longest = fmax(longest, oct_seconds() - start);
        if (!oct_gl_check(error))
            return false;
    }
    adapt_rows(&self->rows_per_draw[index], rows, longest);
    return true;
}

static bool trace_sample(gl_backend *self, const oct_gl_batch *batch, int sample,
                         oct_error *error) {
    const int index = program_for(batch->film->mode), end = batch->tile_count * OCT_TILE_SIDE;
    const GLuint program = self->programs[index];
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "first_tile"), batch->first_tile);
    glUniform1ui(glGetUniformLocation(program, "sample_number"), (GLuint)sample);
    for (int row = 0; row < end;) {
        const int fitting = rows_that_fit(self, index);
        const int rows = fitting < end - row ? fitting : end - row;
        if (!trace_rows(self, index, row, rows, error))
            return false;
        row += rows;
    }
    return true;
}

// As many tiles as one draw has time for.
static oct_gl_batch batch_from(const gl_backend *self, oct_film *film, int first) {
    const int fitting = rows_that_fit(self, program_for(film->mode)) / OCT_TILE_SIDE;
    int count = 1;
    while (count < fitting && count < self->atlas.max_tiles &&
           first + count < oct_film_tile_count(film) &&
           film->tile_samples[first + count] == film->tile_samples[first])
        count++;
    return (oct_gl_batch){film, first, count};
}

// The sums stay on the GPU from the batch's first sample to its last. `wanted` is the samples that
// the film's tiles lacked at the start of the pass, and `*done` counts those added since.
static bool trace_batch(gl_backend *self, const oct_gl_batch *batch, int samples, int64_t wanted,
                        int64_t *done, const oct_context *context, oct_error *error) {
    int sample = batch->film->tile_samples[batch->first_tile];
    if (sample >= samples)
        return true;
    oct_gl_tile_atlas_load(&self->atlas, batch);
    for (; sample < samples; sample++, *done += batch->tile_count) {
        oct_report_progress(context, (double)*done, (double)wanted);
        if (oct_is_cancelled(context))
            break;
        if (!trace_sample(self, batch, sample, error))
            return false;
    }
    self->counts.read_backs++;
    return oct_gl_tile_atlas_store(&self->atlas, batch, sample, error);
}

static bool gl_pass(void *backend, const oct_render_scene *scene, const oct_render_params *params,
                    oct_film *film, int samples, const oct_context *context, oct_error *error) {
    gl_backend *self = backend;
    const int max_tiles = self->context.is_software ? SOFTWARE_TILES : HARDWARE_TILES;
    if (!oct_gl_context_use(&self->context, error) ||
        (!self->atlas.texels && !oct_gl_tile_atlas_create(&self->atlas, max_tiles, error)) ||
        !oct_gl_scene_uniforms_update(&self->uniforms, scene, error) ||
        !prepare_program(self, PROGRAM_GATHER, scene, params, film, error) ||
        !prepare_program(self, program_for(film->mode), scene, params, film, error))
        return false;
    const int64_t wanted = oct_film_missing_samples(film, samples);
    int64_t done = 0;
    for (int tile = 0; tile < oct_film_tile_count(film);) {
        const oct_gl_batch batch = batch_from(self, film, tile);
        if (!trace_batch(self, &batch, samples, wanted, &done, context, error))
            return false;
        if (film->tile_samples[tile] < samples) // it was cancelled
            break;
        tile += batch.tile_count;
    }
    return true;
}

static void gl_forget_scene(void *backend) {
    gl_backend *self = backend;
    oct_gl_scene_uniforms_forget(&self->uniforms);
    // The next scene may be far slower.
    for (int i = 0; i < PROGRAM_COUNT; i++)
        self->rows_per_draw[i] = OCT_TILE_SIDE;
}

// OpenGL's objects go with the context.
static void gl_destroy(void *backend) {
    gl_backend *self = backend;
    gl_forget_scene(self);
    oct_gl_context_destroy(&self->context);
    free(self->atlas.texels);
    free(self);
}

static bool configure(gl_backend *self, const oct_gl_options *options, oct_error *error) {
    const bool is_software = self->context.is_software;
    if (is_software && options->needs_hardware)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "the OpenGL driver runs on the processor");
    self->budget_per_draw = is_software ? SOFTWARE_BUDGET : HARDWARE_BUDGET;
    if (options->budget_per_draw > 0)
        self->budget_per_draw = options->budget_per_draw;
    GLint max_texels = 0;
    glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &max_texels);
    self->uniforms.max_texels = (size_t)max_texels;
    if (options->max_texels > 0 && options->max_texels < self->uniforms.max_texels)
        self->uniforms.max_texels = options->max_texels;
    gl_forget_scene(self);

    GLuint no_vertices = 0;
    glGenVertexArrays(1, &no_vertices);
    glBindVertexArray(no_vertices);
    glGenQueries(1, &self->query);
    glBlendFunc(GL_ONE, GL_ONE);
    glDisable(GL_DITHER);
    return true;
}

bool oct_backend_create_gl(oct_backend *backend, const oct_gl_options *options, oct_error *error) {
    *backend = (oct_backend){.self = calloc(1, sizeof(gl_backend)),
                             .pass = gl_pass,
                             .forget_scene = gl_forget_scene,
                             .destroy = gl_destroy};
    gl_backend *self = backend->self;
    if (!self)
        return oct_fail_no_memory(error);
    if (oct_gl_context_create(&self->context, error) && configure(self, options, error))
        return true;
    oct_backend_destroy(backend);
    return false;
}

oct_gl_counts oct_gl_backend_counts(const oct_backend *backend) {
    const gl_backend *self = backend->self;
    oct_gl_counts counts = self->counts;
    counts.node_bytes = self->uniforms.nodes.uploaded_bytes;
    return counts;
}
