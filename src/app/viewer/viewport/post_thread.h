// Develops a film in the background, on workers of its own. Denoising a full picture takes many
// frames' time and cannot be stopped, and drafts must not wait for it.
#ifndef OCT_APP_VIEWER_VIEWPORT_POST_THREAD_H
#define OCT_APP_VIEWER_VIEWPORT_POST_THREAD_H

#include "app/editor/waker.h"
#include "render/post/post_process.h"

#include <pthread.h>

// The owner sets the first three fields and zeroes the rest. One thread uses it.
typedef struct oct_darkroom {
    int threads;
    oct_isa isa;
    oct_waker waker; // called when the film and the image are free again

    oct_workers *workers;
    pthread_t thread;
    bool has_thread;
    const oct_film *film;
    oct_image *image;
    bool succeeded;
    oct_error error;
} oct_darkroom;

// Develops with the default look of the film's mode. The last film need not have been finished.
void oct_darkroom_start(oct_darkroom *darkroom, const oct_film *film, oct_image *image);
// Waits for the image.
bool oct_darkroom_finish(oct_darkroom *darkroom, oct_error *error);
void oct_darkroom_close(oct_darkroom *darkroom);

#endif
