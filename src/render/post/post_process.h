// Post-processing, from a film's sums to a picture: denoising, bloom and tone mapping.
#ifndef OCT_RENDER_POST_POST_PROCESS_H
#define OCT_RENDER_POST_POST_PROCESS_H

#include "base/image.h"
#include "os/workers.h"
#include "render/film.h"
#include "scene/film_settings.h"
#include "simd/isa.h"

// Zeroed, it is a filmic picture without denoising or bloom. Only the lit modes use more than
// `linear`.
typedef struct oct_post_settings {
    oct_film_settings film;
    bool denoise;
    bool linear; // for .hdr: linear light or raw data, neither tone mapped nor encoded
} oct_post_settings;

// Fills `image`, which has the film's size, with values from 0 to 1 for display, unless the
// settings are linear. The result does not depend on the workers or the instruction set.
bool oct_post_process(const oct_film *film, const oct_post_settings *settings, oct_workers *workers,
                      oct_isa isa, oct_image *image, oct_error *error);

#endif
