#include "render/post/denoise.h"

#include <assert.h>
#include <stdlib.h>

#define STEP(name, isa) ((oct_row_job *const[]){OCT_WIDE_LIST(name)}[isa])

// Found by search, for the least error on scenes lit by sun and by lamps. Indirect light is smooth
// and takes much filtering; direct light has sharp shadows, and under a sun little noise.
static const oct_denoise_params part_params[OCT_PART_COUNT] = {
    [OCT_PART_WHOLE] = {.squares = OCT_CHANNEL_LIGHT_SQUARED,
                        .albedo_floor = 0.015F,
                        .firefly_factor = 16,
                        .spatial_limit = 10,
                        .albedo_weight = 128,
                        .normal_weight = 2,
                        .rise_tolerance = 0.025F,
                        .pair_share = 0.14F,
                        .pass_gain = 1,
                        .passes = 5,
                        .noise_tolerance = {4, 4},
                        .tap_weight = {0.7F, 0.7F}},
    [OCT_PART_ALBEDO] = {.squares = OCT_CHANNEL_ALBEDO_SQUARED,
                         .firefly_factor = 4,
                         .spatial_limit = 4,
                         .albedo_weight = 128,
                         .normal_weight = 2,
                         .rise_tolerance = 0.025F,
                         .pair_share = 0.14F,
                         .pass_gain = 1,
                         .passes = 3,
                         .noise_tolerance = {4, 4},
                         .tap_weight = {0.7F, 0.7F},
                         .min_variance = 1e-5F},
    [OCT_PART_INDIRECT] = {.squares = OCT_CHANNEL_LIGHT_SQUARED,
                           .albedo_floor = 0.005F,
                           .firefly_factor = 32,
                           .spatial_limit = 6,
                           .albedo_weight = 24,
                           .normal_weight = 2,
                           .direct_weight = 8,
                           .rise_tolerance = 0.2F,
                           .pair_share = 0.08F,
                           .pass_gain = 0.55F,
                           .passes = 5,
                           .noise_tolerance = {32, 4},
                           .tap_weight = {0.8F, 0.4F}},
    [OCT_PART_DIRECT] = {.squares = OCT_CHANNEL_DIRECT_SQUARED,
                         .albedo_floor = 0.25F,
                         .firefly_factor = 3,
                         .spatial_limit = 6,
                         .albedo_weight = 40,
                         .normal_weight = 12,
                         .rise_tolerance = 0.025F,
                         .pair_share = 0.14F,
                         .pass_gain = 1,
                         .passes = 3,
                         .noise_tolerance = {4, 4},
                         .tap_weight = {0.3F, 0.3F},
                         .min_variance = 1e-5F},
};

// A stronger first pass trades detail for less noise, which gains less and less past 16 samples.
static oct_denoise_params params_for(oct_denoise_part part, int samples) {
    oct_denoise_params params = part_params[part];
    if (samples > 16)
        params.noise_tolerance[0] =
            oct_maxf(params.noise_tolerance[0] * 16 / (float)samples, params.noise_tolerance[1]);
    return params;
}

static void run_step(oct_denoiser *state, oct_workers *workers, oct_row_job *step) {
    oct_run_rows(workers, 0, state->film->height, step, state);
    float *written = state->next_signal;
    state->next_signal = state->signal;
    state->signal = written;
}

// ---- Bands: where memory is short, the picture is filtered some rows at a time.

// How many rows away a pixel can change the result, in whole tiles.
static int radius_of(const oct_film *film) {
    const int shadow_edge = film->transparent && !oct_film_is_split(film);
    const int rows = (2 << OCT_DENOISE_MAX_PASSES) + shadow_edge;
    return (rows + OCT_TILE_SIDE - 1) / OCT_TILE_SIDE * OCT_TILE_SIDE;
}

static int min_int(int a, int b) {
    return a < b ? a : b;
}

// Borrows the rows from `top`, which begins a tile, up to `end`.
static oct_film rows_of(const oct_film *film, int top, int end) {
    oct_film band = *film;
    band.height = end - top;
    band.tile_samples += (ptrdiff_t)(top / OCT_TILE_SIDE) * film->tiles_across;
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if (band.channels[channel])
            band.channels[channel] += (size_t)top * film->stride;
    return band;
}

static void denoise_rows(oct_denoiser state, int first, int count, oct_workers *workers,
                         oct_isa isa) {
    const int radius = radius_of(state.film), top = first - min_int(first, radius);
    const int end = min_int(first + count + radius, state.film->height);
    const oct_film film = rows_of(state.film, top, end), result = rows_of(state.result, top, end);
    state.film = &film;
    state.result = &result;
    run_step(&state, workers, STEP(oct_denoise_prepare, isa));
    run_step(&state, workers, STEP(oct_denoise_measure, isa));
    run_step(&state, workers, STEP(oct_denoise_pool, isa));
    for (int pass = 0; pass < state.params.passes; pass++) {
        state.spacing = 1 << pass;
        run_step(&state, workers, STEP(oct_denoise_filter, isa));
    }
    oct_run_rows(workers, first - top, count, STEP(oct_denoise_finish, isa), &state);
}

static void denoise_part(oct_denoiser *state, oct_denoise_part part, int band_rows,
                         oct_workers *workers, oct_isa isa) {
    const int height = state->film->height;
    state->part = part;
    state->params = params_for(part, state->film->tile_samples[0]);
    for (int first = 0; first < height; first += band_rows)
        denoise_rows(*state, first, min_int(band_rows, height - first), workers, isa);
}

// Makes the planes for the tallest band that fits, and gives its rows; or 0.
static int create_planes(oct_denoiser *state) {
    const oct_film *film = state->film;
    for (int tiles = film->tiles_down; tiles > 0; tiles /= 2) {
        const int rows = min_int(tiles * OCT_TILE_SIDE + 2 * radius_of(film), film->height);
        const size_t floats = state->stride * (size_t)rows;
        state->guides = calloc(floats * (OCT_GUIDE_COUNT + 2 * OCT_SIGNAL_COUNT), sizeof(float));
        if (state->guides) {
            state->signal = state->guides + floats * OCT_GUIDE_COUNT;
            state->next_signal = state->signal + floats * OCT_SIGNAL_COUNT;
            return tiles * OCT_TILE_SIDE;
        }
    }
    return 0;
}

// ---- The whole picture

static bool shows_mirrors(const oct_film *film) {
    for (int y = 0; oct_film_is_split(film) && y < film->height; y++)
        for (int x = 0; x < film->width; x++)
            if (*oct_film_sums(film, OCT_CHANNEL_MIRRORED, x, y) > 0)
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
    oct_denoiser state = {.film = film,
                          .stride = film->stride + 2 * (size_t)OCT_DENOISE_MARGIN,
                          .result = &denoised->film};
    const bool has_mirrors = shows_mirrors(film);
    const int band_rows = create_result(denoised, film, has_mirrors) ? create_planes(&state) : 0;
    if (!state.guides) {
        free(denoised->planes);
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for denoising a picture of %dx%d",
                        film->width, film->height);
    }
    if (oct_film_is_split(film)) {
        if (has_mirrors)
            denoise_part(&state, OCT_PART_ALBEDO, band_rows, workers, isa);
        denoise_part(&state, OCT_PART_INDIRECT, band_rows, workers, isa);
        denoise_part(&state, OCT_PART_DIRECT, band_rows, workers, isa);
    } else {
        denoise_part(&state, OCT_PART_WHOLE, band_rows, workers, isa);
    }
    free(state.guides);
    return true;
}
