#include "gl/fallback.h"

#include <stdlib.h>

typedef struct pair {
    oct_backend gl, spare;
    oct_context context;
    bool has_failed; // on this scene
} pair;

static void warn(const oct_context *context, const oct_error *cause) {
    oct_warn(context, "tracing on the processor: %s", cause->message);
}

static bool pair_pass(void *backend, const oct_render_scene *scene, const oct_render_params *params,
                      oct_film *film, int samples, const oct_pass_watcher *watcher,
                      oct_error *error) {
    pair *self = backend;
    if (!self->has_failed) {
        if (self->gl.pass(self->gl.self, scene, params, film, samples, watcher, error))
            return true;
        self->has_failed = true;
        warn(&self->context, error);
    }
    return self->spare.pass(self->spare.self, scene, params, film, samples, watcher, error);
}

static void pair_forget_scene(void *backend) {
    pair *self = backend;
    oct_backend_forget_scene(&self->gl);
    oct_backend_forget_scene(&self->spare);
    self->has_failed = false;
}

static void pair_destroy(void *backend) {
    pair *self = backend;
    oct_backend_destroy(&self->gl);
    oct_backend_destroy(&self->spare);
    free(self);
}

void oct_backend_prefer_gl(oct_backend *backend, const oct_gl_options *options,
                           oct_context context) {
    oct_error error = {"out of memory", OCTRAY_NO_MEMORY};
    pair *self = calloc(1, sizeof *self);
    if (!self || !oct_backend_create_gl(&self->gl, options, &error)) {
        if (!options->needs_hardware)
            warn(&context, &error);
        free(self);
        return;
    }
    self->spare = *backend;
    self->context = context;
    *backend = (oct_backend){pair_pass, pair_destroy, self, pair_forget_scene};
}
