// A back end that traces on a GPU where that works, and on the processor where it does not.
#include "gl/backend.h"

#include <stdlib.h>

typedef struct fallback_backend {
    oct_backend gl, cpu;
    bool has_failed; // on this scene
} fallback_backend;

static void warn(const oct_context *context, const oct_error *cause) {
    oct_warn(context, "tracing on the processor: %s", cause->message);
}

static bool fallback_pass(void *backend, const oct_render_scene *scene,
                          const oct_render_params *params, oct_film *film, int samples,
                          const oct_context *context, oct_error *error) {
    fallback_backend *self = backend;
    if (!self->has_failed) {
        if (self->gl.pass(self->gl.self, scene, params, film, samples, context, error))
            return true;
        self->has_failed = true;
        warn(context, error);
    }
    return self->cpu.pass(self->cpu.self, scene, params, film, samples, context, error);
}

static void fallback_forget_scene(void *backend) {
    fallback_backend *self = backend;
    oct_backend_forget_scene(&self->gl);
    oct_backend_forget_scene(&self->cpu);
    self->has_failed = false;
}

static void fallback_destroy(void *backend) {
    fallback_backend *self = backend;
    oct_backend_destroy(&self->gl);
    oct_backend_destroy(&self->cpu);
    free(self);
}

void oct_backend_prefer_gl(oct_backend *backend, const oct_gl_options *options,
                           const oct_context *context) {
    oct_error error = {"out of memory", OCTRAY_NO_MEMORY};
    fallback_backend *self = calloc(1, sizeof *self);
    if (!self || !oct_backend_create_gl(&self->gl, options, &error)) {
        if (!options->needs_hardware)
            warn(context, &error);
        free(self);
        return;
    }
    self->cpu = *backend;
    *backend = (oct_backend){.self = self,
                             .pass = fallback_pass,
                             .forget_scene = fallback_forget_scene,
                             .destroy = fallback_destroy};
}
