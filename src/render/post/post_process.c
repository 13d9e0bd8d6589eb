#include "render/post/post_process.h"

#include "render/post/bloom.h"
#include "render/post/denoise.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

static const float farthest_grey = 0.15F; // still apart from the black background

typedef struct value_range {
    float low, high;
} value_range;

typedef struct post_job {
    const oct_film *film;
    oct_post_settings settings;
    oct_tone_function *tone;
    float gain;
    oct_bloom bloom;   // has values if there is bloom
    value_range shown; // of depths or steps
    oct_image *image;
} post_job;

static int run_length(const oct_film *film, int x) {
    return film->width - x < OCT_RUN ? film->width - x : OCT_RUN;
}

static void resolve_colors(const post_job *job, int x, int y, float (*pixels)[4]) {
    const oct_film *film = job->film;
    const int first = oct_mode_is_lit(film->mode) ? OCT_CHANNEL_LIGHT : OCT_CHANNEL_ALBEDO;
    oct_run run;
    for (int channel = 0; channel < 3; channel++)
        oct_run_read(film, first + channel, x, y, job->gain, run.light[channel]);
    if (film->transparent) {
        oct_run_read(film, OCT_CHANNEL_COVER, x, y, 1, run.cover);
        oct_run_read(film, OCT_CHANNEL_CATCHER, x, y, 1, run.catcher);
        oct_run_read(film, OCT_CHANNEL_SHADOW, x, y, 1, run.shadow);
    }
    if (film->channels[OCT_CHANNEL_CLEAR]) {
        float clear[OCT_RUN];
        oct_run_read(film, OCT_CHANNEL_CLEAR, x, y, 1, clear);
        for (int i = 0; i < OCT_RUN; i++)
            run.cover[i] = oct_maxf(run.cover[i] - clear[i], 0);
    }
    if (job->bloom.values)
        oct_bloom_apply(&job->bloom, job->settings.film.bloom, film->transparent, x, y, &run);
    job->tone(&run, &job->settings, film->transparent, run_length(film, x), pixels);
}

// ---- The AOV modes

// The depth of each pixel's surface, or its steps. Negative where there is none.
static void read_measure(const oct_film *film, int x, int y, float *restrict measure) {
    if (film->mode == OCT_MODE_STEPS) {
        oct_run_read(film, OCT_CHANNEL_STEPS, x, y, 1, measure);
        return;
    }
    const float *cover = oct_film_sums(film, OCT_CHANNEL_COVER, x, y);
    const float *depth = oct_film_sums(film, OCT_CHANNEL_DEPTH, x, y);
    for (int i = 0; i < OCT_RUN; i++)
        measure[i] = cover[i] > 0 ? depth[i] / cover[i] : -1;
}

static value_range find_range(const oct_film *film) {
    float low[OCT_RUN], high[OCT_RUN], measure[OCT_RUN];
    for (int i = 0; i < OCT_RUN; i++) {
        low[i] = HUGE_VALF;
        high[i] = 0;
    }
    for (int y = 0; y < film->height; y++)
        for (int x = 0; x < film->width; x += OCT_RUN) {
            read_measure(film, x, y, measure);
            for (int i = 0, count = run_length(film, x); i < count; i++) {
                low[i] = oct_minf(measure[i] < 0 ? HUGE_VALF : measure[i], low[i]);
                high[i] = oct_maxf(measure[i], high[i]);
            }
        }
    value_range all = {HUGE_VALF, 0};
    for (int i = 0; i < OCT_RUN; i++)
        all = (value_range){oct_minf(low[i], all.low), oct_maxf(high[i], all.high)};
    return all;
}

static float depth_grey(value_range shown, float depth) {
    // The last term keeps rounding errors on a flat wall from filling the whole ramp.
    const float span = oct_maxf(shown.high - shown.low, 1 + shown.high * 1e-5F);
    return 1 - (1 - farthest_grey) * oct_maxf(depth - shown.low, 0) / span;
}

// From night blue through red to pale yellow, growing evenly lighter.
static float heat(value_range shown, float steps, int channel) {
    enum { STOPS = 7 };
    static const float stops[STOPS][3] = {
        {0.02F, 0.02F, 0.08F}, {0.16F, 0.09F, 0.42F}, {0.47F, 0.13F, 0.52F}, {0.78F, 0.22F, 0.38F},
        {0.95F, 0.45F, 0.16F}, {0.99F, 0.73F, 0.18F}, {1, 0.98F, 0.75F}};
    // The root keeps a few very long rays from leaving all the others dark.
    const float position = sqrtf(oct_minf(steps / oct_maxf(shown.high, 1), 1)) * (STOPS - 1);
    const int stop = position < STOPS - 1 ? (int)position : STOPS - 2;
    const float from = stops[stop][channel], to = stops[stop + 1][channel];
    return from + (to - from) * (position - (float)stop);
}

// Fills in the run's light with the colour that shows each pixel's AOV.
static void color_aov(const post_job *job, int x, int y, oct_run *run) {
    const oct_film *film = job->film;
    float values[OCT_RUN];
    if (film->mode != OCT_MODE_NORMAL)
        read_measure(film, x, y, values);
    for (int channel = 0; channel < 3; channel++) {
        float *out = run->light[channel];
        if (film->mode == OCT_MODE_NORMAL) {
            oct_run_read(film, OCT_CHANNEL_NORMAL + channel, x, y, 1, values);
            for (int i = 0; i < OCT_RUN; i++)
                out[i] = 0.5F + 0.5F * values[i] / oct_maxf(run->cover[i], 1e-9F);
        } else if (job->settings.linear) {
            for (int i = 0; i < OCT_RUN; i++)
                out[i] = oct_maxf(values[i], 0);
        } else if (film->mode == OCT_MODE_DEPTH) {
            for (int i = 0; i < OCT_RUN; i++)
                out[i] = depth_grey(job->shown, values[i]);
        } else {
            for (int i = 0; i < OCT_RUN; i++)
                out[i] = heat(job->shown, values[i], channel);
        }
    }
}

static void resolve_aov(const post_job *job, int x, int y, float (*pixels)[4]) {
    const oct_film *film = job->film;
    oct_run run;
    oct_run_read(film, OCT_CHANNEL_COVER, x, y, 1, run.cover);
    color_aov(job, x, y, &run);
    // Rays that miss take steps too, and a distance must not be blended with the background.
    const bool is_whole =
        !film->transparent &&
        (film->mode == OCT_MODE_STEPS || (film->mode == OCT_MODE_DEPTH && job->settings.linear));
    for (int i = 0, count = run_length(film, x); i < count; i++) {
        const float cover = oct_minf(run.cover[i], 1);
        const float scale = is_whole ? 1 : film->transparent ? (float)(cover > 0) : cover;
        for (int channel = 0; channel < 3; channel++)
            pixels[i][channel] = run.light[channel][i] * scale;
        pixels[i][3] = film->transparent ? cover : 1;
    }
}

// ---- The whole picture

static void resolve_row(const void *user, int y) {
    const post_job *job = user;
    const oct_film *film = job->film;
    const bool has_colors = oct_mode_is_lit(film->mode) || film->mode == OCT_MODE_ALBEDO;
    float(*row)[4] = job->image->pixels + (size_t)y * (size_t)film->width;
    for (int x = 0; x < film->width; x += OCT_RUN)
        (has_colors ? resolve_colors : resolve_aov)(job, x, y, row + x);
}

bool oct_post_process(const oct_film *film, const oct_post_settings *settings, oct_workers *workers,
                      oct_isa isa, oct_image *image, oct_error *error) {
    assert(image->width == film->width && image->height == film->height);
    static oct_tone_function *const tones[] = {OCT_WIDE_LIST(oct_tone)};
    post_job job = {.film = film, .settings = *settings, .tone = tones[isa], .image = image};
    if (!oct_mode_is_lit(film->mode))
        job.settings =
            (oct_post_settings){.film.tonemap = OCT_TONEMAP_NONE, .linear = settings->linear};
    job.gain = exp2f(job.settings.film.exposure);
    if (film->mode == OCT_MODE_DEPTH || film->mode == OCT_MODE_STEPS)
        job.shown = find_range(film);
    oct_denoised denoised = {0};
    if (job.settings.denoise) {
        if (!oct_denoise(&denoised, film, workers, isa, error))
            return false;
        job.film = &denoised.film;
    }
    const bool ok = job.settings.film.bloom <= 0 ||
                    oct_bloom_create(&job.bloom, job.film, job.gain, workers, error);
    if (ok)
        oct_run_rows(workers, 0, film->height, resolve_row, &job);
    free(job.bloom.values);
    free(denoised.planes);
    return ok;
}
