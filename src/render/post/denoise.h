// Takes the noise out of a lit film, and leaves its edges and colours.
#ifndef OCT_RENDER_POST_DENOISE_H
#define OCT_RENDER_POST_DENOISE_H

#include "os/workers.h"
#include "render/film.h"
#include "simd/isa.h"

typedef struct oct_denoised {
    oct_film film; // borrows from the noisy film the channels that need no denoising
    float *planes;
} oct_denoised;

// The result does not depend on the workers or the instruction set.
bool oct_denoise(oct_denoised *denoised, const oct_film *film, oct_workers *workers, oct_isa isa,
                 oct_error *error);
// A zeroed one may be freed too.
void oct_denoised_free(oct_denoised *denoised);

#endif
