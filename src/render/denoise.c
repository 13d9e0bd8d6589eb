#include "render/denoise.h"

#include "render/denoise_steps.h"

#include <assert.h>
#include <stdlib.h>

#define STEP(name, isa) ((oct_row_job *const[]){OCT_WIDE_LIST(name)}[isa])

// Found by search, for the least error on scenes lit by sun and by lamps. Indirect light is smooth
// and takes much filtering; direct light has sharp shadows, and under a sun little noise.
static const oct_denoise_recipe recipes[OCT_PART_COUNT] = {
    [OCT_PART_WHOLE] = {.squares = OCT_CHANNEL_LIGHT_SQUARED,
                        .albedo_floor = 0.015F,
                        .firefly_doubt = 16,
                        .roughness_limit = 10,
                        .tint_weight = 128,
                        .normal_weight = 2,
                        .rise_slack = 0.025F,
                        .pair_slack = 0.14F,
                        .pass_gain = 1,
                        .passes = 5,
                        .noise_slack = {4, 4},
                        .tap_weight = {0.7F, 0.7F}},
    [OCT_PART_ALBEDO] = {.squares = OCT_CHANNEL_ALBEDO_SQUARED,
                         .firefly_doubt = 4,
                         .roughness_limit = 4,
                         .tint_weight = 128,
                         .normal_weight = 2,
                         .rise_slack = 0.025F,
                         .pair_slack = 0.14F,
                         .pass_gain = 1,
                         .passes = 3,
                         .noise_slack = {4, 4},
                         .tap_weight = {0.7F, 0.7F},
                         .least_noise = 1e-5F},
    [OCT_PART_INDIRECT] = {.squares = OCT_CHANNEL_LIGHT_SQUARED,
                           .albedo_floor = 0.005F,
                           .firefly_doubt = 32,
                           .roughness_limit = 6,
                           .tint_weight = 24,
                           .normal_weight = 2,
                           .sunshine_weight = 8,
                           .rise_slack = 0.2F,
                           .pair_slack = 0.08F,
                           .pass_gain = 0.55F,
                           .passes = 5,
                           .noise_slack = {32, 4},
                           .tap_weight = {0.8F, 0.4F}},
    [OCT_PART_DIRECT] = {.squares = OCT_CHANNEL_DIRECT_SQUARED,
                         .albedo_floor = 0.25F,
                         .firefly_doubt = 3,
                         .roughness_limit = 6,
                         .tint_weight = 40,
                         .normal_weight = 12,
                         .rise_slack = 0.025F,
                         .pair_slack = 0.14F,
                         .pass_gain = 1,
                         .passes = 3,
                         .noise_slack = {4, 4},
                         .tap_weight = {0.3F, 0.3F},
                         .least_noise = 1e-5F},
};

// A bolder first pass trades detail for noise, which pays less and less past 16 samples.
static oct_denoise_recipe recipe_for(oct_denoise_part part, int samples) {
    oct_denoise_recipe recipe = recipes[part];
    if (samples > 16)
        recipe.noise_slack[0] =
            oct_greater(recipe.noise_slack[0] * 16 / (float)samples, recipe.noise_slack[1]);
    return recipe;
}

static void run_step(oct_denoising *state, oct_workers *workers, oct_row_job *step) {
    oct_run_rows(workers, state->film->height, step, state);
    float *written = state->next_signal;
    state->next_signal = state->signal;
    state->signal = written;
}

static void denoise_part(oct_denoising *state, oct_denoise_part part, oct_workers *workers,
                         oct_isa isa) {
    state->part = part;
    state->recipe = recipe_for(part, state->film->tile_samples[0]);
    run_step(state, workers, STEP(oct_denoise_prepare, isa));
    run_step(state, workers, STEP(oct_denoise_measure, isa));
    run_step(state, workers, STEP(oct_denoise_pool, isa));
    for (int pass = 0; pass < state->recipe.passes; pass++) {
        state->spacing = 1 << pass;
        run_step(state, workers, STEP(oct_denoise_filter, isa));
    }
    oct_run_rows(workers, state->film->height, STEP(oct_denoise_finish, isa), state);
}

static bool shows_mirrors(const oct_film *film) {
    for (int y = 0; oct_film_is_split(film) && y < film->height; y++)
        for (int x = 0; x < film->width; x++)
            if (*oct_run_sums(film, OCT_CHANNEL_MIRRORED, x, y) > 0)
                return true;
    return false;
}

static bool create_result(oct_denoised *denoised, const oct_film *film, bool with_albedo) {
    const size_t plane_floats = film->stride * (size_t)film->height;
    const size_t count = (with_albedo ? 6U : 3U) + film->transparent;
    float *plane = malloc(plane_floats * count * sizeof *plane);
    *denoised = (oct_denoised){*film, plane};
    if (!plane)
        return false;
    for (int c = 0; c < 3; c++, plane += plane_floats)
        denoised->film.channels[OCT_CHANNEL_LIGHT + c] = plane;
    for (int c = 0; with_albedo && c < 3; c++, plane += plane_floats)
        denoised->film.channels[OCT_CHANNEL_ALBEDO + c] = plane;
    if (film->transparent)
        denoised->film.channels[OCT_CHANNEL_SHADOW] = plane;
    return true;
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
    const bool has_mirrors = shows_mirrors(film);
    const bool ok = state.guides && state.signal && state.next_signal &&
                    create_result(denoised, film, has_mirrors);
    if (ok && oct_film_is_split(film)) {
        if (has_mirrors)
            denoise_part(&state, OCT_PART_ALBEDO, workers, isa);
        denoise_part(&state, OCT_PART_INDIRECT, workers, isa);
        denoise_part(&state, OCT_PART_DIRECT, workers, isa);
    } else if (ok) {
        denoise_part(&state, OCT_PART_WHOLE, workers, isa);
    }
    free(state.next_signal);
    free(state.guides);
    free(state.signal);
    return ok || oct_fail(error, "out of memory for denoising a picture of %dx%d", film->width,
                          film->height);
}

void oct_denoised_free(oct_denoised *denoised) {
    free(denoised->planes);
    *denoised = (oct_denoised){0};
}
