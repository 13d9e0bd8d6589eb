// One picture from start to end: passes of samples within a count and a time, then developing.
#ifndef OCT_RENDER_JOB_H
#define OCT_RENDER_JOB_H

#include "render/backend.h"
#include "render/post/post_process.h"
#include "render/remote_backend.h"

// What jobs run on, one at a time.
typedef struct oct_renderer {
    oct_workers *workers;
    oct_isa isa;
    oct_backend backend; // the processor's, until the owner destroys it and puts another here
} oct_renderer;

// `threads` is as for oct_workers_create.
bool oct_renderer_create(oct_renderer *renderer, int threads, oct_error *error);
void oct_renderer_destroy(oct_renderer *renderer);

// `report` is called often, on the job's own thread, with the share that is done. Once it returns
// false the job ends with the picture so far, though not before every pixel has one sample.
typedef struct oct_progress {
    bool (*report)(void *user, double done);
    void *user;
} oct_progress;

typedef struct oct_render_job {
    oct_render_mode mode;
    int width, height;
    bool transparent;
    // The job ends at whichever comes first. Zero is no limit; both zero, the mode's own samples.
    int samples;
    double seconds;
    oct_render_params shot; // the job decides `pixel_centers`
    oct_post_settings look;
    oct_progress progress;
    // May be NULL. Any thread asks it, with the progress's `user`. Once it is true the job fails
    // promptly, with no picture.
    bool (*is_cancelled)(void *user);
    oct_context context;  // of denoising or bloom left out for lack of memory
    const oct_crew *crew; // may be NULL; it takes the place of the processor's back end
} oct_render_job;

// The defaults for a mode. The caller adds a size and a camera.
oct_render_job oct_render_job_for(oct_render_mode mode);

typedef struct oct_picture {
    oct_image image; // the caller frees it
    int samples;     // that every pixel has
    bool was_stopped;
} oct_picture;

bool oct_render_job_run(const oct_render_job *job, oct_renderer *renderer,
                        const oct_render_scene *stage, oct_picture *picture, oct_error *error);

#endif
