#include "render/adaptive_aa_plan.h"

#include "base/color.h"
#include "render/post/run.h"

#include <stdlib.h>
#include <string.h>

// A grade is the logarithm of the squared error that a pixel is likely to show.
enum { GRADES = 256, GRADES_IN_OCTAVE = 8, GRADE_OF_ONE = 200 };
// Below this an error is lost in rounding to 8 bits.
enum { LEAST_GRADE = 112 };
// Each level doubles a pixel's samples. An edge's squared error falls as their number to the power
// of 1.5, so a doubling is as worthwhile as the last where the error is 2.5 octaves larger.
enum { LEVELS = 4, GRADES_IN_LEVEL = 20 };

// How soon the tone map hides differences in bright light.
static const float shoulder = 0.3F;
// The sketches for each of the film's samples, up to 16 of those. Beyond, the film needs less help.
static const double sketch_share = 0.375;

typedef struct survey {
    const oct_film *film;
    float gain;
    uint8_t *grades; // rows of the film's stride
} survey;

// ---- Grading pixels

// A run of a channel roughly as it is shown, with a pixel more on each side.
static void read_shown(const survey *s, int channel, int x, int y, float shown[OCT_RUN + 2]) {
    const oct_film *film = s->film;
    y = y < 0 ? 0 : y < film->height ? y : film->height - 1;
    const float *sums = oct_film_sums(film, channel, x, y);
    const int count = film->width - x;
    shown[0] = sums[x > 0 ? -1 : 0];
    memcpy(shown + 1, sums, (OCT_RUN + 1) * sizeof *shown);
    if (count <= OCT_RUN)
        shown[count + 1] = shown[count];
    const float scale = (channel == OCT_CHANNEL_COVER ? 1 : s->gain) / (float)film->tile_samples[0];
    for (int i = 0; i < OCT_RUN + 2; i++) {
        const float light = oct_greater(shown[i] * scale, 0);
        shown[i] = sqrtf((light + 0.004F) / (1 + shoulder * light));
    }
}

// Adds a third of the mean squared step to the four neighbors.
static void add_contrast(const survey *s, int channel, int x, int y, float *restrict contrast) {
    float rows[3][OCT_RUN + 2];
    for (int row = 0; row < 3; row++)
        read_shown(s, channel, x, y + row - 1, rows[row]);
    for (int i = 0; i < OCT_RUN; i++) {
        const float here = rows[1][i + 1];
        const float left = rows[1][i] - here, right = rows[1][i + 2] - here;
        const float up = rows[0][i + 1] - here, down = rows[2][i + 1] - here;
        contrast[i] += (left * left + right * right + up * up + down * down) * (1.0F / 12);
    }
}

static void read_luminance(const oct_film *film, int first, int x, int y, float gain,
                           float *restrict luminance) {
    float color[3][OCT_RUN];
    for (int channel = 0; channel < 3; channel++)
        oct_run_read(film, first + channel, x, y, gain, color[channel]);
    for (int i = 0; i < OCT_RUN; i++)
        luminance[i] = oct_luminance((float[]){color[0][i], color[1][i], color[2][i]});
}

// The variance of a sample's direct light and albedo, roughly as it is shown.
static void read_variance(const survey *s, int x, int y, float *restrict variance) {
    float light[OCT_RUN], direct[OCT_RUN], albedo[OCT_RUN], directs[OCT_RUN], albedos[OCT_RUN];
    read_luminance(s->film, OCT_CHANNEL_LIGHT, x, y, s->gain, light);
    read_luminance(s->film, OCT_CHANNEL_DIRECT, x, y, s->gain, direct);
    read_luminance(s->film, OCT_CHANNEL_ALBEDO, x, y, 1, albedo);
    oct_run_read(s->film, OCT_CHANNEL_DIRECT_SQUARED, x, y, s->gain * s->gain, directs);
    oct_run_read(s->film, OCT_CHANNEL_ALBEDO_SQUARED, x, y, 1, albedos);
    for (int i = 0; i < OCT_RUN; i++) {
        const float ambient = (light[i] - direct[i]) / (albedo[i] + 0.015F);
        const float linear = directs[i] - direct[i] * direct[i] +
                             (albedos[i] - albedo[i] * albedo[i]) * ambient * ambient;
        const float bend = 1 + shoulder * light[i];
        variance[i] = oct_greater(linear / ((4 * light[i] + 0.01F) * bend * bend * bend), 0);
    }
}

// Mostly by contrast, since samples that all miss a sliver show no variance.
static uint8_t grade_of(float contrast, float variance) {
    const float fourth_power = contrast * contrast * contrast * (variance + 0.1F * contrast);
    int32_t bits; // a float's are nearly its logarithm, and the same on every machine
    memcpy(&bits, &fourth_power, sizeof bits);
    const int32_t grade = (bits & INT32_MAX) / ((4 << 23) / GRADES_IN_OCTAVE) + GRADE_OF_ONE -
                          127 * GRADES_IN_OCTAVE / 4;
    return (uint8_t)(grade < 0 ? 0 : grade < GRADES ? grade : GRADES - 1);
}

static void grade_row(const void *user, int y) {
    const survey *s = user;
    for (int x = 0; x < s->film->width; x += OCT_RUN) {
        float contrast[OCT_RUN] = {0}, variance[OCT_RUN];
        for (int channel = 0; channel < 3; channel++)
            add_contrast(s, OCT_CHANNEL_LIGHT + channel, x, y, contrast);
        if (s->film->transparent)
            add_contrast(s, OCT_CHANNEL_COVER, x, y, contrast);
        read_variance(s, x, y, variance);
        uint8_t *grades = s->grades + (size_t)y * s->film->stride + (size_t)x;
        for (int i = 0; i < OCT_RUN; i++)
            grades[i] = grade_of(contrast[i], variance[i]);
    }
}

// ---- Spending the sketches

// 0 for a pixel that is left alone.
static int level_of(int grade, int least) {
    const int level = grade < least ? 0 : 1 + (grade - least) / GRADES_IN_LEVEL;
    return level < LEVELS ? level : LEVELS;
}

// The lowest grade from which on the budget pays for every pixel's level.
static int least_grade(const size_t counts[GRADES], const oct_film *film) {
    const double share = sketch_share * fmin(1, 4 / sqrt(film->tile_samples[0]));
    const double budget = share * film->width * film->height;
    int least = LEAST_GRADE;
    for (; least < GRADES; least++) {
        double cost = 0;
        for (int grade = least; grade < GRADES; grade++)
            cost += (double)counts[grade] * ((1 << level_of(grade, least)) - 1);
        if (cost <= budget)
            break;
    }
    return least;
}

static bool create_plan(oct_adaptive_aa_plan *plan, size_t pixels, oct_error *error) {
    *plan = (oct_adaptive_aa_plan){
        .pixels = malloc((pixels + 1) * sizeof *plan->pixels),
        .batches = malloc((pixels / OCT_DIRECT_PASS_PIXELS + LEVELS) * sizeof *plan->batches)};
    if (plan->pixels && plan->batches)
        return true;
    oct_adaptive_aa_plan_free(plan);
    oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for denoising");
    return false;
}

// Adds batches for the pixels from `first` up to `end`.
static void add_batches(oct_adaptive_aa_plan *plan, const uint32_t *first, const uint32_t *end,
                        int first_sample, int samples) {
    while (first < end) {
        const int count =
            end - first < OCT_DIRECT_PASS_PIXELS ? (int)(end - first) : OCT_DIRECT_PASS_PIXELS;
        plan->batches[plan->batch_count++] =
            (oct_direct_pass_batch){first, count, first_sample, samples};
        first += count;
    }
}

static uint32_t position(int x, int y) {
    return (uint32_t)y << 16 | (uint32_t)x;
}

// The longest batches come first, so that the workers finish together.
static bool plan_by_grade(oct_adaptive_aa_plan *plan, const survey *s, oct_error *error) {
    const oct_film *film = s->film;
    size_t counts[GRADES] = {0}, in_level[LEVELS + 1] = {0};
    for (int y = 0; y < film->height; y++)
        for (int x = 0; x < film->width; x++)
            counts[s->grades[(size_t)y * film->stride + (size_t)x]]++;
    const int least = least_grade(counts, film), samples = film->tile_samples[0];
    for (int grade = 0; grade < GRADES; grade++)
        in_level[level_of(grade, least)] += counts[grade];
    if (!create_plan(plan, (size_t)film->width * (size_t)film->height - in_level[0], error))
        return false;

    uint32_t *next[LEVELS + 1] = {[LEVELS] = plan->pixels};
    for (int level = LEVELS; level > 0; level--) {
        next[level - 1] = next[level] + in_level[level];
        add_batches(plan, next[level], next[level - 1], samples, (samples << level) - samples);
    }
    for (int y = 0; y < film->height; y++)
        for (int x = 0; x < film->width; x++) {
            const int level = level_of(s->grades[(size_t)y * film->stride + (size_t)x], least);
            if (level > 0)
                *next[level]++ = position(x, y);
        }
    return true;
}

bool oct_plan_adaptive_aa(oct_adaptive_aa_plan *plan, const oct_film *film, float gain,
                          oct_workers *workers, oct_error *error) {
    const survey s = {film, gain, malloc(film->stride * (size_t)film->height)};
    if (!s.grades)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for denoising");
    oct_run_rows(workers, film->height, grade_row, &s);
    const bool ok = plan_by_grade(plan, &s, error);
    free(s.grades);
    return ok;
}

bool oct_plan_retracing(oct_adaptive_aa_plan *plan, const oct_film *film, oct_error *error) {
    if (!create_plan(plan, (size_t)film->width * (size_t)film->height, error))
        return false;
    uint32_t *end = plan->pixels;
    for (int y = 0; y < film->height; y++)
        for (int x = 0; x < film->width; x++)
            *end++ = position(x, y);
    add_batches(plan, plan->pixels, end, 0, film->tile_samples[0]);
    return true;
}

void oct_adaptive_aa_plan_free(oct_adaptive_aa_plan *plan) {
    free(plan->pixels);
    free(plan->batches);
    *plan = (oct_adaptive_aa_plan){0};
}
