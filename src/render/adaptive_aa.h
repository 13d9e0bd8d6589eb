// Prepares a film for denoising. No filter can tell how much of a pixel each face, shadow or
// reflection covers, so the pixels where that is least certain are sketched many more times.
#ifndef OCT_RENDER_ADAPTIVE_AA_H
#define OCT_RENDER_ADAPTIVE_AA_H

#include "render/remote_backend.h"

typedef struct oct_adaptive_aa_job {
    const oct_render_scene *stage;
    const oct_render_params *shot;
    float exposure; // the look's, which decides what errors can be seen
    oct_workers *workers;
    oct_isa isa;
    const oct_pass_watcher *watcher; // may be NULL; stopping leaves some pixels as they were
    const oct_crew *crew;            // may be NULL
} oct_adaptive_aa_job;

// Whether a film is path traced, evenly, and with a number of samples that gains by it.
bool oct_adaptive_aa_helps(const oct_film *film);

// The film is of the job's stage and shot, from any back end. Afterwards it is split, and fit for
// developing but not for more samples. The result does not depend on workers or instruction set.
bool oct_adaptive_aa(oct_film *film, const oct_adaptive_aa_job *job, oct_error *error);

#endif
