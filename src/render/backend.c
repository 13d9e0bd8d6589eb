#include "render/backend.h"

static bool cpu_pass(void *self, const oct_render_scene *stage, const oct_render_params *shot,
                     oct_film *film, int samples, const oct_pass_watcher *watcher,
                     oct_error *error) {
    oct_tracer_pass(self, stage, shot, film, samples, watcher);
    return oct_snapshot_check(&stage->snapshot, error);
}

static void cpu_destroy(void *self) {
    oct_tracer_destroy(self);
}

bool oct_backend_create_cpu(oct_backend *backend, oct_workers *workers, oct_isa isa,
                            oct_error *error) {
    *backend = (oct_backend){cpu_pass, cpu_destroy, oct_tracer_create(workers, isa, error), NULL};
    return backend->self != NULL;
}

bool oct_backend_splits_light(const oct_backend *backend) {
    return backend->pass == cpu_pass;
}

void oct_backend_forget_scene(const oct_backend *backend) {
    if (backend->forget_scene)
        backend->forget_scene(backend->self);
}

void oct_backend_destroy(oct_backend *backend) {
    if (backend->self)
        backend->destroy(backend->self);
    *backend = (oct_backend){0};
}
