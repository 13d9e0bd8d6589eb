// Adaptive anti-aliasing, which prepares a film for denoising. No filter can tell how much of a
// pixel each face, shadow or reflection covers, so the pixels where that is least certain get many
// more samples, from the cheap direct pass.
#ifndef OCT_RENDER_ADAPTIVE_AA_H
#define OCT_RENDER_ADAPTIVE_AA_H

#include "render/backend.h"

typedef struct oct_adaptive_aa_job {
    const oct_render_scene *scene;
    const oct_render_params *params;
    float exposure; // in stops; it decides which errors can be seen
    oct_workers *workers;
    oct_isa isa;
    const oct_backend *backend;
} oct_adaptive_aa_job;

// Whether a film is path traced, evenly, and with a number of samples that gains by it.
bool oct_adaptive_aa_helps(const oct_film *film);

// The film is of the job's scene and parameters, from any back end. Afterwards it is split, and may
// be post-processed but given no more samples. The result does not depend on the workers or the
// instruction set. Being cancelled is no failure: it leaves some pixels as they were.
bool oct_adaptive_aa(oct_film *film, const oct_adaptive_aa_job *job, const oct_context *context,
                     oct_error *error);

#endif
