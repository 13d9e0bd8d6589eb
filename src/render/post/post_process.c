#include "render/post/post_process.h"

#include "render/post/bloom.h"
#include "render/post/denoise.h"
#include "render/post/tone.h"

#include <assert.h>
#include <math.h>

static const float farthest_grey = 0.15F; // still apart from the black background

typedef struct range {
    float low, high;
} range;

typedef struct darkroom {
    const oct_film *film;
    oct_post_settings look;
    oct_tone_function *tone;
    float gain;
    oct_glow glow; // has values if there is bloom
    range shown;   // of depths or steps
    oct_image *image;
} darkroom;

static int run_length(const oct_film *film, int x) {
    return film->width - x < OCT_RUN ? film->width - x : OCT_RUN;
}

static void clear_glass(const oct_film *film, int x, int y, oct_run *run) {
    float clear[OCT_RUN];
    oct_run_read(film, OCT_CHANNEL_CLEAR, x, y, 1, clear);
    for (int i = 0; i < OCT_RUN; i++)
        run->cover[i] = oct_greater(run->cover[i] - clear[i], 0);
}

static void develop_colors(const darkroom *room, int x, int y, float (*pixels)[4]) {
    const oct_film *film = room->film;
    const int first = oct_mode_is_lit(film->mode) ? OCT_CHANNEL_LIGHT : OCT_CHANNEL_ALBEDO;
    oct_run run;
    for (int channel = 0; channel < 3; channel++)
        oct_run_read(film, first + channel, x, y, room->gain, run.light[channel]);
    if (film->transparent) {
        oct_run_read(film, OCT_CHANNEL_COVER, x, y, 1, run.cover);
        oct_run_read(film, OCT_CHANNEL_CATCHER, x, y, 1, run.catcher);
        oct_run_read(film, OCT_CHANNEL_SHADOW, x, y, 1, run.shadow);
    }
    if (film->channels[OCT_CHANNEL_CLEAR])
        clear_glass(film, x, y, &run);
    if (room->glow.values)
        oct_glow_apply(&room->glow, room->look.bloom, film->transparent, x, y, &run);
    room->tone(&run, &room->look, film->transparent, run_length(film, x), pixels);
}

// ---- Pictures of data

// The depth of each pixel's surface, or its steps. Negative where there is none.
static void read_measure(const oct_film *film, int x, int y, float *restrict measure) {
    if (film->mode == OCT_MODE_STEPS) {
        oct_run_read(film, OCT_CHANNEL_STEPS, x, y, 1, measure);
        return;
    }
    const float *cover = oct_run_sums(film, OCT_CHANNEL_COVER, x, y);
    const float *depth = oct_run_sums(film, OCT_CHANNEL_DEPTH, x, y);
    for (int i = 0; i < OCT_RUN; i++)
        measure[i] = cover[i] > 0 ? depth[i] / cover[i] : -1;
}

static range find_range(const oct_film *film) {
    float low[OCT_RUN], high[OCT_RUN], measure[OCT_RUN];
    for (int i = 0; i < OCT_RUN; i++) {
        low[i] = HUGE_VALF;
        high[i] = 0;
    }
    for (int y = 0; y < film->height; y++)
        for (int x = 0; x < film->width; x += OCT_RUN) {
            read_measure(film, x, y, measure);
            for (int i = 0, count = run_length(film, x); i < count; i++) {
                low[i] = oct_lesser(measure[i] < 0 ? HUGE_VALF : measure[i], low[i]);
                high[i] = oct_greater(measure[i], high[i]);
            }
        }
    range all = {HUGE_VALF, 0};
    for (int i = 0; i < OCT_RUN; i++)
        all = (range){oct_lesser(low[i], all.low), oct_greater(high[i], all.high)};
    return all;
}

static float depth_grey(range shown, float depth) {
    // The last term keeps rounding errors on a flat wall from filling the whole ramp.
    const float span = oct_greater(shown.high - shown.low, 1 + shown.high * 1e-5F);
    return 1 - (1 - farthest_grey) * oct_greater(depth - shown.low, 0) / span;
}

// From night blue through red to pale yellow, growing evenly lighter.
static float heat(range shown, float steps, int channel) {
    enum { STOPS = 7 };
    static const float stops[STOPS][3] = {
        {0.02F, 0.02F, 0.08F}, {0.16F, 0.09F, 0.42F}, {0.47F, 0.13F, 0.52F}, {0.78F, 0.22F, 0.38F},
        {0.95F, 0.45F, 0.16F}, {0.99F, 0.73F, 0.18F}, {1, 0.98F, 0.75F}};
    // The root keeps a few very long rays from leaving all the others dark.
    const float place = sqrtf(oct_lesser(steps / oct_greater(shown.high, 1), 1)) * (STOPS - 1);
    const int stop = place < STOPS - 1 ? (int)place : STOPS - 2;
    const float from = stops[stop][channel], to = stops[stop + 1][channel];
    return from + (to - from) * (place - (float)stop);
}

// Fills in the run's light with what the surface in each pixel looks like.
static void color_data(const darkroom *room, int x, int y, oct_run *run) {
    const oct_film *film = room->film;
    float values[OCT_RUN];
    if (film->mode != OCT_MODE_NORMAL)
        read_measure(film, x, y, values);
    for (int channel = 0; channel < 3; channel++) {
        float *out = run->light[channel];
        if (film->mode == OCT_MODE_NORMAL) {
            oct_run_read(film, OCT_CHANNEL_NORMAL + channel, x, y, 1, values);
            for (int i = 0; i < OCT_RUN; i++)
                out[i] = 0.5F + 0.5F * values[i] / oct_greater(run->cover[i], 1e-9F);
        } else if (room->look.linear) {
            for (int i = 0; i < OCT_RUN; i++)
                out[i] = oct_greater(values[i], 0);
        } else if (film->mode == OCT_MODE_DEPTH) {
            for (int i = 0; i < OCT_RUN; i++)
                out[i] = depth_grey(room->shown, values[i]);
        } else {
            for (int i = 0; i < OCT_RUN; i++)
                out[i] = heat(room->shown, values[i], channel);
        }
    }
}

static void develop_data(const darkroom *room, int x, int y, float (*pixels)[4]) {
    const oct_film *film = room->film;
    oct_run run;
    oct_run_read(film, OCT_CHANNEL_COVER, x, y, 1, run.cover);
    color_data(room, x, y, &run);
    // Rays that miss take steps too, and a distance must not be blended with the background.
    const bool is_whole =
        !film->transparent &&
        (film->mode == OCT_MODE_STEPS || (film->mode == OCT_MODE_DEPTH && room->look.linear));
    for (int i = 0, count = run_length(film, x); i < count; i++) {
        const float cover = oct_lesser(run.cover[i], 1);
        const float scale = is_whole ? 1 : film->transparent ? (float)(cover > 0) : cover;
        for (int channel = 0; channel < 3; channel++)
            pixels[i][channel] = run.light[channel][i] * scale;
        pixels[i][3] = film->transparent ? cover : 1;
    }
}

// ---- The whole picture

static void develop_row(const void *user, int y) {
    const darkroom *room = user;
    const oct_film *film = room->film;
    const bool has_colors = oct_mode_is_lit(film->mode) || film->mode == OCT_MODE_ALBEDO;
    float(*row)[4] = room->image->pixels + (size_t)y * (size_t)film->width;
    for (int x = 0; x < film->width; x += OCT_RUN)
        (has_colors ? develop_colors : develop_data)(room, x, y, row + x);
}

bool oct_post_process(const oct_film *film, const oct_post_settings *look, oct_workers *workers,
                      oct_isa isa, oct_image *image, oct_error *error) {
    assert(image->width == film->width && image->height == film->height);
    static oct_tone_function *const tones[] = {OCT_WIDE_LIST(oct_tone)};
    darkroom room = {.film = film, .look = *look, .tone = tones[isa], .image = image};
    if (!oct_mode_is_lit(film->mode))
        room.look = (oct_post_settings){.tonemap = OCT_TONEMAP_NONE, .linear = look->linear};
    room.gain = exp2f(room.look.exposure);
    if (film->mode == OCT_MODE_DEPTH || film->mode == OCT_MODE_STEPS)
        room.shown = find_range(film);
    oct_denoised denoised = {0};
    if (room.look.denoise) {
        if (!oct_denoise(&denoised, film, workers, isa, error))
            return false;
        room.film = &denoised.film;
    }
    const bool ok =
        room.look.bloom <= 0 || oct_glow_create(&room.glow, room.film, room.gain, workers, error);
    if (ok)
        oct_run_rows(workers, film->height, develop_row, &room);
    oct_glow_free(&room.glow);
    oct_denoised_free(&denoised);
    return ok;
}
