// A render job: passes of samples within a count and a time limit, and then post-processing.
#ifndef OCT_RENDER_JOB_H
#define OCT_RENDER_JOB_H

#include "render/backend.h"
#include "render/post/post_process.h"

#include <stdatomic.h>

// What jobs run on, one at a time.
typedef struct oct_renderer {
    oct_workers *workers;
    oct_isa isa;
    oct_backend backend; // the processor's, until the owner destroys it and puts another here
} oct_renderer;

// `threads` is as for oct_workers_create.
bool oct_renderer_create(oct_renderer *renderer, int threads, oct_error *error);
void oct_renderer_destroy(oct_renderer *renderer);

typedef struct oct_render_job {
    oct_render_mode mode;
    int width, height;
    bool transparent;
    // The job ends at whichever comes first. Zero is no limit; both zero, the mode's own samples.
    int samples;
    double seconds;
    oct_render_params params; // the job decides `pixel_centers`
    oct_post_settings post;
    // May be NULL. It is read after each report of progress. Once it is true, progress is no longer
    // reported and the job succeeds with the picture so far, as soon as every pixel has a sample.
    const atomic_bool *finish_now;
} oct_render_job;

// The defaults for a mode. The caller adds a size and a camera.
oct_render_job oct_render_job_for(oct_render_mode mode);

typedef struct oct_picture {
    oct_image image; // the caller frees it
    int samples;     // that every pixel has
    bool was_stopped;
} oct_picture;

// Progress is reported often, on the calling thread. A cancelled job fails, with no picture.
// Denoising and bloom are left out, with a warning, if there is no memory for them.
bool oct_render_job_run(const oct_render_job *job, oct_renderer *renderer,
                        const oct_render_scene *scene, oct_picture *picture,
                        const oct_context *context, oct_error *error);

#endif
