#include "render/denoise.h"

#include "render/denoise_steps.h"

#include <assert.h>
#include <stdlib.h>

#define STEP(name, isa) ((oct_row_job *const[]){OCT_WIDE_LIST(name)}[isa])

static void run_step(oct_denoising *state, oct_workers *workers, oct_row_job *step) {
    oct_run_rows(workers, state->film->height, step, state);
    float *written = state->next_signal;
    state->next_signal = state->signal;
    state->signal = written;
}

// The result takes the place of the spare signal, which has as many planes and longer rows.
static void adopt_planes(oct_denoised *denoised, const oct_film *film, float *planes) {
    const size_t plane_floats = film->stride * (size_t)film->height;
    *denoised = (oct_denoised){*film, planes};
    for (size_t channel = 0; channel < 3; channel++)
        denoised->film.channels[OCT_CHANNEL_LIGHT + channel] = planes + channel * plane_floats;
    if (film->transparent)
        denoised->film.channels[OCT_CHANNEL_SHADOW] = planes + 3 * plane_floats;
}

bool oct_denoise(oct_denoised *denoised, const oct_film *film, oct_workers *workers, oct_isa isa,
                 oct_error *error) {
    assert(oct_mode_is_lit(film->mode));
    oct_denoising state = {.film = film,
                           .stride = film->stride + 2 * (size_t)OCT_DENOISE_MARGIN,
                           .result = &denoised->film};
    const size_t plane_floats = state.stride * (size_t)film->height;
    state.guides = calloc(plane_floats * OCT_GUIDE_COUNT, sizeof(float));
    state.signal = calloc(plane_floats * OCT_SIGNAL_COUNT, sizeof(float));
    state.next_signal = calloc(plane_floats * OCT_SIGNAL_COUNT, sizeof(float));
    const bool ok = state.guides && state.signal && state.next_signal;
    if (ok) {
        run_step(&state, workers, STEP(oct_denoise_prepare, isa));
        run_step(&state, workers, STEP(oct_denoise_measure, isa));
        run_step(&state, workers, STEP(oct_denoise_pool, isa));
        for (int pass = 0; pass < OCT_DENOISE_PASSES; pass++) {
            state.spacing = 1 << pass;
            run_step(&state, workers, STEP(oct_denoise_filter, isa));
        }
        adopt_planes(denoised, film, state.next_signal);
        oct_run_rows(workers, film->height, STEP(oct_denoise_finish, isa), &state);
    } else {
        free(state.next_signal);
    }
    free(state.guides);
    free(state.signal);
    return ok || oct_fail(error, "out of memory for denoising a picture of %dx%d", film->width,
                          film->height);
}

void oct_denoised_free(oct_denoised *denoised) {
    free(denoised->planes);
    *denoised = (oct_denoised){0};
}
