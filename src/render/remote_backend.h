// Those who trace a picture's rays in place of the caller's own workers, such as a cluster's ranks.
// They know the stage, give the sums that the tracer would, and can be neither watched nor stopped.
#ifndef OCT_RENDER_REMOTE_BACKEND_H
#define OCT_RENDER_REMOTE_BACKEND_H

#include "render/direct_pass.h"

typedef struct oct_crew {
    void (*pass)(void *self, const oct_render_params *shot, oct_film *film, int samples);
    void (*sketch)(void *self, const oct_direct_pass_job *job);
    void *self;
} oct_crew;

#endif
