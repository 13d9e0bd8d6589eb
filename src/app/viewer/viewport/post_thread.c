#include "app/viewer/viewport/post_thread.h"

#include "render/job.h"

static void *run(void *argument) {
    oct_darkroom *self = argument;
    const oct_post_settings look = oct_render_job_for(self->film->mode).look;
    if (!self->workers)
        self->workers = oct_workers_create(self->threads, &self->error);
    self->succeeded = self->workers && oct_post_process(self->film, &look, self->workers, self->isa,
                                                        self->image, &self->error);
    oct_wake(self->waker);
    return NULL;
}

static void join(oct_darkroom *darkroom) {
    if (darkroom->has_thread)
        pthread_join(darkroom->thread, NULL);
    darkroom->has_thread = false;
}

void oct_darkroom_start(oct_darkroom *darkroom, const oct_film *film, oct_image *image) {
    join(darkroom);
    darkroom->film = film;
    darkroom->image = image;
    darkroom->has_thread = pthread_create(&darkroom->thread, NULL, run, darkroom) == 0;
    if (!darkroom->has_thread)
        run(darkroom);
}

bool oct_darkroom_finish(oct_darkroom *darkroom, oct_error *error) {
    join(darkroom);
    if (!darkroom->succeeded)
        *error = darkroom->error;
    return darkroom->succeeded;
}

void oct_darkroom_close(oct_darkroom *darkroom) {
    join(darkroom);
    oct_workers_destroy(darkroom->workers);
}
