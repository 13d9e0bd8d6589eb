// A back end adds samples to a film: on the processor, on a GPU, or on the ranks of a cluster.
#ifndef OCT_RENDER_BACKEND_H
#define OCT_RENDER_BACKEND_H

#include "render/direct_pass.h"

typedef struct oct_backend {
    void *self;
    // Brings every tile of the film up to `samples`, and reports progress, in samples of tiles,
    // on the calling thread. Being cancelled is no failure: each tile keeps whole samples, and a
    // later pass goes on from there. A film with no samples starts a new picture, perhaps of
    // another scene. A pass up to 0 samples only gets the device ready.
    bool (*pass)(void *self, const oct_render_scene *scene, const oct_render_params *params,
                 oct_film *film, int samples, const oct_context *context, oct_error *error);
    // As oct_direct_pass_run. If it is NULL, that is run on the caller's own workers.
    bool (*direct_pass)(void *self, const oct_direct_pass_job *job, const oct_context *context,
                        oct_error *error);
    void (*forget_scene)(void *self); // NULL if it keeps nothing of a scene
    void (*destroy)(void *self);
    bool splits_light; // it can add samples to a split film
    // A pass has a high fixed cost and ignores its context, so more passes would gain nothing.
    bool wants_few_passes;
} oct_backend;

// The processor's back end, which borrows the workers.
bool oct_backend_create_cpu(oct_backend *backend, oct_workers *workers, oct_isa isa,
                            oct_error *error);

// A back end may keep the last scene's snapshot, and so its pool, alive. This releases it.
static inline void oct_backend_forget_scene(const oct_backend *backend) {
    if (backend->forget_scene)
        backend->forget_scene(backend->self);
}

// A zeroed back end may be destroyed too.
static inline void oct_backend_destroy(oct_backend *backend) {
    if (backend->self)
        backend->destroy(backend->self);
    *backend = (oct_backend){0};
}

#endif
