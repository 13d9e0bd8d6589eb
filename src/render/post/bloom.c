// A pyramid, halved with the binomial filter 1 3 3 1 and doubled with its transpose, so that each
// level keeps the light's sum. Levels are weighed by their size in the picture, not in pixels.
#include "render/post/bloom.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_LEVELS = 16, HALF_RUN = OCT_RUN / 2 };

// The light is shared evenly among the octaves between these cell sizes, as parts of the picture.
static const double finest_cell = 1.0 / 512, coarsest_cell = 1.0 / 12;
static const float max_light = 1e6F;

typedef struct bloom_job {
    const oct_film *film;
    float gain;
    const oct_bloom *fine, *coarse;
    float fine_share; // that stays at `fine`, of the light that spreads at least that far
} bloom_job;

static float *row_of(const oct_bloom *level, int channel, int y) {
    const int inside = y < 0 ? 0 : y >= level->height ? level->height - 1 : y;
    return level->values + ((size_t)inside * 3 + (size_t)channel) * level->stride + 1;
}

// Halving reads two values past an odd width.
static void repeat_edges(float *row, int width) {
    row[-1] = row[0];
    row[width] = row[width + 1] = row[width - 1];
}

static bool create_level(oct_bloom *level, int finer_width, int finer_height) {
    *level = (oct_bloom){.width = (finer_width + 1) / 2, .height = (finer_height + 1) / 2};
    level->stride = (size_t)(level->width + OCT_RUN - 1) / OCT_RUN * OCT_RUN + 3;
    level->values = calloc(level->stride * 3 * (size_t)level->height, sizeof(float));
    return level->values;
}

// The part of each pixel's colour that lies above white.
static void find_excess(const oct_run *restrict run, float excess[restrict 3][OCT_RUN]) {
    for (int i = 0; i < OCT_RUN; i++) {
        const float peak = oct_peak(run->light[0][i], run->light[1][i], run->light[2][i]);
        const float share = 1 - 1 / oct_maxf(peak, 1);
        for (int channel = 0; channel < 3; channel++)
            excess[channel][i] = oct_minf(oct_maxf(run->light[channel][i], 0), max_light) * share;
    }
}

static void read_excess(const bloom_job *state, int x, int y, float excess[3][OCT_RUN]) {
    const oct_film *film = state->film;
    oct_run run;
    for (int channel = 0; channel < 3; channel++)
        oct_run_read(film, OCT_CHANNEL_LIGHT + channel, x, y < film->height ? y : y - 1,
                     state->gain, run.light[channel]);
    find_excess(&run, excess);
    const int count = film->width - x;
    for (int channel = 0; count < OCT_RUN && channel < 3; channel++)
        excess[channel][count] = excess[channel][count - 1];
}

static void gather_row(const void *user, int y) {
    const bloom_job *state = user;
    for (int x = 0; x < state->film->width; x += OCT_RUN) {
        float upper[3][OCT_RUN], lower[3][OCT_RUN];
        read_excess(state, x, 2 * y, upper);
        read_excess(state, x, 2 * y + 1, lower);
        for (int channel = 0; channel < 3; channel++) {
            float *out = row_of(state->coarse, channel, y) + x / 2;
            const float *a = upper[channel], *b = lower[channel];
            for (size_t i = 0; i < HALF_RUN; i++)
                out[i] = (a[2 * i] + b[2 * i] + (a[2 * i + 1] + b[2 * i + 1])) / 4;
        }
    }
    for (int channel = 0; channel < 3; channel++)
        repeat_edges(row_of(state->coarse, channel, y), state->coarse->width);
}

static inline float binomial(const float *four) {
    return four[0] + four[3] + 3 * (four[1] + four[2]);
}

static void halve_row(const void *user, int y) {
    const bloom_job *state = user;
    const int width = state->coarse->width;
    for (int channel = 0; channel < 3; channel++) {
        const float *in[4];
        for (int tap = 0; tap < 4; tap++)
            in[tap] = row_of(state->fine, channel, 2 * y - 1 + tap) - 1;
        float *out = row_of(state->coarse, channel, y);
        for (int x = 0; x < width; x += HALF_RUN) {
            float column[OCT_RUN + 2];
            for (int i = 0, at = 2 * x; i < OCT_RUN + 2; i++, at++)
                column[i] = binomial((float[]){in[0][at], in[1][at], in[2][at], in[3][at]});
            for (int i = 0, at = 0; i < HALF_RUN; i++, at += 2)
                out[x + i] = binomial(&column[at]) / 64;
        }
        repeat_edges(out, width);
    }
}

// The run at (x, y) of the level at twice its size.
static void read_doubled(const oct_bloom *level, int channel, int x, int y, float *restrict out) {
    const float *near = row_of(level, channel, y / 2) + x / 2 - 1;
    const float *far = row_of(level, channel, y / 2 + (y % 2 ? 1 : -1)) + x / 2 - 1;
    float between[HALF_RUN + 2];
    for (int i = 0; i < HALF_RUN + 2; i++)
        between[i] = (3 * near[i] + far[i]) / 16;
    for (size_t i = 0; i < HALF_RUN; i++) {
        out[2 * i] = 3 * between[i + 1] + between[i];
        out[2 * i + 1] = 3 * between[i + 1] + between[i + 2];
    }
}

static void mix_row(const void *user, int y) {
    const bloom_job *state = user;
    const float share = state->fine_share;
    for (int channel = 0; channel < 3; channel++) {
        float *row = row_of(state->fine, channel, y);
        for (int x = 0; x < state->fine->width; x += OCT_RUN) {
            float wider[OCT_RUN];
            read_doubled(state->coarse, channel, x, y, wider);
            for (int i = 0; i < OCT_RUN; i++)
                row[x + i] = share * row[x + i] + (1 - share) * wider[i];
        }
        repeat_edges(row, state->fine->width);
    }
}

// The share of the light that spreads further than a level does.
static double share_beyond(const oct_film *film, int level) {
    const double cell = ldexp(2, level) / sqrt((double)film->width * film->height);
    return fmax(0, fmin(1, log(coarsest_cell / cell) / log(coarsest_cell / finest_cell)));
}

static void spread(bloom_job *state, const oct_bloom *levels, int count, oct_workers *workers) {
    for (int level = 0; level < count; level++) {
        state->fine = state->coarse;
        state->coarse = &levels[level];
        oct_run_rows(workers, 0, levels[level].height, level ? halve_row : gather_row, state);
    }
    for (int level = count - 2; level >= 0; level--) {
        const double arriving = level ? share_beyond(state->film, level - 1) : 1;
        state->fine = &levels[level];
        state->coarse = &levels[level + 1];
        state->fine_share = (float)(1 - share_beyond(state->film, level) / arriving);
        oct_run_rows(workers, 0, levels[level].height, mix_row, state);
    }
}

bool oct_bloom_create(oct_bloom *bloom, const oct_film *film, float gain, oct_workers *workers,
                      oct_error *error) {
    oct_bloom levels[MAX_LEVELS];
    bool ok = create_level(&levels[0], film->width, film->height);
    int count = 1;
    for (; ok && count < MAX_LEVELS && share_beyond(film, count - 1) > 0; count++)
        ok = create_level(&levels[count], levels[count - 1].width, levels[count - 1].height);
    if (ok)
        spread(&(bloom_job){.film = film, .gain = gain}, levels, count, workers);
    for (int level = ok ? 1 : 0; level < count; level++)
        free(levels[level].values);
    *bloom = ok ? levels[0] : (oct_bloom){0};
    return ok ||
           oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the bloom of a picture of %dx%d",
                    film->width, film->height);
}

void oct_bloom_apply(const oct_bloom *bloom, float amount, bool transparent, int x, int y,
                     oct_run *run) {
    float excess[3][OCT_RUN], arriving[3][OCT_RUN];
    find_excess(run, excess);
    for (int channel = 0; channel < 3; channel++) {
        read_doubled(bloom, channel, x, y, arriving[channel]);
        for (int i = 0; i < OCT_RUN; i++)
            run->light[channel][i] += amount * (arriving[channel][i] - excess[channel][i]);
    }
    for (int i = 0; transparent && i < OCT_RUN; i++) {
        const float peak = oct_peak(arriving[0][i], arriving[1][i], arriving[2][i]);
        const float alpha = oct_minf(amount * peak, 1);
        run->cover[i] += (1 - run->cover[i]) * alpha;
        run->catcher[i] *= 1 - alpha;
        run->shadow[i] *= 1 - alpha;
    }
}
