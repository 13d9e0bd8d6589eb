// What adds samples to a film. A render job works through this, whichever device does the work.
#ifndef OCT_RENDER_BACKEND_H
#define OCT_RENDER_BACKEND_H

#include "render/tracer.h"

typedef struct oct_backend {
    // As oct_tracer_pass, except that it returns false only when it fails: being stopped by the
    // watcher is a success. It should ask the watcher once for each sample of each tile, which is
    // how progress is counted within a pass. A film with no samples starts a new picture, perhaps
    // of another stage. A pass up to 0 samples only gets the device ready.
    bool (*pass)(void *self, const oct_render_scene *stage, const oct_render_params *shot,
                 oct_film *film, int samples, const oct_pass_watcher *watcher, oct_error *error);
    void (*destroy)(void *self);
    void *self;
    void (*forget_scene)(void *self); // NULL if it keeps nothing of a stage
} oct_backend;

// The processor's back end, which borrows the workers.
bool oct_backend_create_cpu(oct_backend *backend, oct_workers *workers, oct_isa isa,
                            oct_error *error);
// Whether it can add samples to a split film.
bool oct_backend_splits_light(const oct_backend *backend);
// A back end may hold on to the last stage's nodes. Call this before their pool is destroyed.
void oct_backend_forget_scene(const oct_backend *backend);
// A zeroed back end may be destroyed too.
void oct_backend_destroy(oct_backend *backend);

#endif
