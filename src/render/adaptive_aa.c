#include "render/adaptive_aa.h"

#include "base/color.h"
#include "render/post/run.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

// Keeps the ratio of two albedos steady near black.
static const float albedo_floor = 0.005F;

// More samples leave too little to gain. Splitting a film afterwards takes the processor about
// half as long as tracing it would have.
enum { MAX_SAMPLES = 128, MAX_SAMPLES_TO_SPLIT = 32 };

// ---- Adding direct samples to the film. A pixel is an array of the means of its channels.

static float squared(float a) {
    return a * a;
}

// Leaves out the sky, which sends no indirect light.
static float surface_albedo(const float *pixel, bool transparent, int channel) {
    const float cover = pixel[OCT_CHANNEL_COVER];
    const float albedo = pixel[OCT_CHANNEL_ALBEDO + channel] - (transparent ? 0 : 1 - cover);
    return oct_maxf(albedo, 0) + albedo_floor * (transparent ? oct_maxf(cover, 0.01F) : 1);
}

// Direct samples have no indirect light. It is taken from the paths, rescaled to the better albedo.
static void keep_indirect_light(float *all, const float *traced, bool transparent) {
    float before[3], after[3];
    for (int c = 0; c < 3; c++) {
        before[c] = oct_maxf(traced[OCT_CHANNEL_LIGHT + c] - traced[OCT_CHANNEL_DIRECT + c], 0);
        after[c] = before[c] * surface_albedo(all, transparent, c) /
                   surface_albedo(traced, transparent, c);
        all[OCT_CHANNEL_LIGHT + c] = all[OCT_CHANNEL_DIRECT + c] + after[c];
    }
    all[OCT_CHANNEL_LIGHT_SQUARED] =
        traced[OCT_CHANNEL_LIGHT_SQUARED] *
        squared(oct_luminance(after) / oct_maxf(oct_luminance(before), 1e-12F));
}

// Direct samples do not see the sky's shadows either, in the open or through glass.
static void keep_shadow(float *all, const float *traced) {
    const float scale = all[OCT_CHANNEL_CATCHER] / oct_maxf(traced[OCT_CHANNEL_CATCHER], 1e-6F);
    all[OCT_CHANNEL_SHADOW] = traced[OCT_CHANNEL_SHADOW] * scale;
    all[OCT_CHANNEL_SHADOW_SQUARED] = traced[OCT_CHANNEL_SHADOW_SQUARED] * scale;
    all[OCT_CHANNEL_CLEAR] = traced[OCT_CHANNEL_CLEAR] * all[OCT_CHANNEL_COVER] /
                             oct_maxf(traced[OCT_CHANNEL_COVER], 1e-6F);
}

// The denoiser divides variances by the film's sample count, and this pixel has more samples.
static void shrink_variance(float *pixel, int first, int squares, float share) {
    const float mean_squared = squared(oct_luminance(&pixel[first]));
    pixel[squares] = mean_squared + (pixel[squares] - mean_squared) * share;
}

static void refine_pixel(oct_film *film, int x, int y, int count,
                         const float sums[OCT_SPLIT_CHANNEL_COUNT]) {
    const size_t at = (size_t)y * film->stride + (size_t)x;
    const float samples = (float)film->tile_samples[0], total = samples + (float)count;
    float traced[OCT_SPLIT_CHANNEL_COUNT] = {0}, all[OCT_SPLIT_CHANNEL_COUNT] = {0};
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if (film->channels[channel]) {
            traced[channel] = film->channels[channel][at] / samples;
            all[channel] = (film->channels[channel][at] + sums[channel]) / total;
        }
    keep_indirect_light(all, traced, film->transparent);
    keep_shadow(all, traced);
    shrink_variance(all, OCT_CHANNEL_DIRECT, OCT_CHANNEL_DIRECT_SQUARED, samples / total);
    shrink_variance(all, OCT_CHANNEL_ALBEDO, OCT_CHANNEL_ALBEDO_SQUARED, samples / total);
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if (film->channels[channel])
            film->channels[channel][at] = all[channel] * samples;
}

// The typical variance of indirect light, as a share of that of samples that are either 0 or 1.
static const float typical_variance = 0.3F;

static float variance_of(const float *sums, int first, int squares, float count) {
    return oct_maxf(sums[squares] / count - squared(oct_luminance(&sums[first]) / count), 0);
}

// Splits a pixel, from a direct pass that repeats the film's own samples. The indirect light's
// variance is not known: it is at least what the direct light's cannot explain, and is usually in
// proportion to its squared mean.
static void split_pixel(oct_film *film, int x, int y, int count,
                        const float sums[OCT_SPLIT_CHANNEL_COUNT]) {
    const size_t at = (size_t)y * film->stride + (size_t)x;
    const float samples = (float)count;
    float traced[OCT_SPLIT_CHANNEL_COUNT] = {0};
    for (int channel = OCT_CHANNEL_LIGHT; channel <= OCT_CHANNEL_LIGHT_SQUARED; channel++)
        traced[channel] = film->channels[channel][at];
    for (int channel = OCT_CHANNEL_DIRECT; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if (film->channels[channel])
            film->channels[channel][at] = sums[channel];
    if (film->transparent) {
        const float catcher = oct_maxf(film->channels[OCT_CHANNEL_CATCHER][at], 1);
        const float shadow = film->channels[OCT_CHANNEL_SHADOW][at] / catcher;
        film->channels[OCT_CHANNEL_SHADOW_SQUARED][at] =
            catcher * (shadow * shadow + typical_variance * fabsf(shadow * (1 - shadow)));
    }
    const float whole = variance_of(traced, OCT_CHANNEL_LIGHT, OCT_CHANNEL_LIGHT_SQUARED, samples);
    const float direct = variance_of(sums, OCT_CHANNEL_DIRECT, OCT_CHANNEL_DIRECT_SQUARED, samples);
    const float mean =
        (oct_luminance(&traced[OCT_CHANNEL_LIGHT]) - oct_luminance(&sums[OCT_CHANNEL_DIRECT])) /
        samples;
    const float variance = oct_maxf(squared(sqrtf(whole) - sqrtf(direct)),
                                    oct_minf(whole, typical_variance * mean * mean));
    film->channels[OCT_CHANNEL_LIGHT_SQUARED][at] = (variance + mean * mean) * samples;
}

// ---- Grading pixels

// A grade is the logarithm of the squared error that a pixel is likely to show.
enum { GRADES = 256, GRADES_IN_OCTAVE = 8, GRADE_OF_ONE = 200 };
// Below this an error is lost in rounding to 8 bits.
enum { MIN_GRADE = 112 };
// Each level doubles a pixel's samples. An edge's squared error falls as their number to the power
// of 1.5, so a doubling is as worthwhile as the last where the error is 2.5 octaves larger.
enum { LEVELS = 4, GRADES_IN_LEVEL = 20 };

// How soon the tone map hides differences in bright light.
static const float shoulder = 0.3F;
// The budget: direct samples for each of the film's, up to 16 of those. Beyond that it shrinks.
static const double budget_share = 0.375;

typedef struct grade_map {
    const oct_film *film;
    float gain;
    uint8_t *grades; // rows of the film's stride
} grade_map;

// A run of a channel roughly as it is displayed, with a pixel more on each side.
static void read_displayed(const grade_map *map, int channel, int x, int y,
                           float displayed[OCT_RUN + 2]) {
    const oct_film *film = map->film;
    y = y < 0 ? 0 : y < film->height ? y : film->height - 1;
    const float *sums = oct_film_sums(film, channel, x, y);
    const int count = film->width - x;
    displayed[0] = sums[x > 0 ? -1 : 0];
    memcpy(displayed + 1, sums, (OCT_RUN + 1) * sizeof *displayed);
    if (count <= OCT_RUN)
        displayed[count + 1] = displayed[count];
    const float scale =
        (channel == OCT_CHANNEL_COVER ? 1 : map->gain) / (float)film->tile_samples[0];
    for (int i = 0; i < OCT_RUN + 2; i++) {
        const float light = oct_maxf(displayed[i] * scale, 0);
        displayed[i] = sqrtf((light + 0.004F) / (1 + shoulder * light));
    }
}

// Adds a third of the mean squared step to the four neighbors.
static void add_contrast(const grade_map *map, int channel, int x, int y,
                         float *restrict contrast) {
    float rows[3][OCT_RUN + 2];
    for (int row = 0; row < 3; row++)
        read_displayed(map, channel, x, y + row - 1, rows[row]);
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

// The variance of a sample's direct light and albedo, roughly as it is displayed.
static void read_variance(const grade_map *map, int x, int y, float *restrict variance) {
    float light[OCT_RUN], direct[OCT_RUN], albedo[OCT_RUN], directs[OCT_RUN], albedos[OCT_RUN];
    read_luminance(map->film, OCT_CHANNEL_LIGHT, x, y, map->gain, light);
    read_luminance(map->film, OCT_CHANNEL_DIRECT, x, y, map->gain, direct);
    read_luminance(map->film, OCT_CHANNEL_ALBEDO, x, y, 1, albedo);
    oct_run_read(map->film, OCT_CHANNEL_DIRECT_SQUARED, x, y, map->gain * map->gain, directs);
    oct_run_read(map->film, OCT_CHANNEL_ALBEDO_SQUARED, x, y, 1, albedos);
    for (int i = 0; i < OCT_RUN; i++) {
        const float ambient = (light[i] - direct[i]) / (albedo[i] + 0.015F);
        const float linear = directs[i] - direct[i] * direct[i] +
                             (albedos[i] - albedo[i] * albedo[i]) * ambient * ambient;
        const float bend = 1 + shoulder * light[i];
        variance[i] = oct_maxf(linear / ((4 * light[i] + 0.01F) * bend * bend * bend), 0);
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
    const grade_map *map = user;
    for (int x = 0; x < map->film->width; x += OCT_RUN) {
        float contrast[OCT_RUN] = {0}, variance[OCT_RUN];
        for (int channel = 0; channel < 3; channel++)
            add_contrast(map, OCT_CHANNEL_LIGHT + channel, x, y, contrast);
        if (map->film->transparent)
            add_contrast(map, OCT_CHANNEL_COVER, x, y, contrast);
        read_variance(map, x, y, variance);
        uint8_t *grades = map->grades + (size_t)y * map->film->stride + (size_t)x;
        for (int i = 0; i < OCT_RUN; i++)
            grades[i] = grade_of(contrast[i], variance[i]);
    }
}

// ---- Planning the direct pass within its budget

typedef struct sample_plan {
    oct_direct_pass_batch *batches;
    uint32_t *pixels; // in the same allocation
    int batch_count;
} sample_plan;

// 0 for a pixel that is left alone.
static int level_of(int grade, int min_grade) {
    const int level = grade < min_grade ? 0 : 1 + (grade - min_grade) / GRADES_IN_LEVEL;
    return level < LEVELS ? level : LEVELS;
}

// The lowest grade from which on the budget pays for every pixel's level.
static int min_affordable_grade(const size_t counts[GRADES], const oct_film *film) {
    const double share = budget_share * fmin(1, 4 / sqrt(film->tile_samples[0]));
    const double budget = share * film->width * film->height;
    int min_grade = MIN_GRADE;
    for (; min_grade < GRADES; min_grade++) {
        double cost = 0;
        for (int grade = min_grade; grade < GRADES; grade++)
            cost += (double)counts[grade] * ((1 << level_of(grade, min_grade)) - 1);
        if (cost <= budget)
            break;
    }
    return min_grade;
}

static bool create_plan(sample_plan *plan, size_t pixels, oct_error *error) {
    const size_t max_batches = pixels / OCT_DIRECT_PASS_PIXELS + LEVELS;
    oct_direct_pass_batch *batches =
        malloc(max_batches * sizeof *batches + pixels * sizeof(uint32_t));
    *plan = (sample_plan){batches, batches ? (uint32_t *)(batches + max_batches) : NULL, 0};
    if (!batches)
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for denoising");
    return batches;
}

// Adds batches for the pixels from `first` up to `end`.
static void add_batches(sample_plan *plan, const uint32_t *first, const uint32_t *end,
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

// More samples where the grades are highest. The longest batches come first, so that the workers
// finish together.
static bool plan_by_grade(sample_plan *plan, const grade_map *map, oct_error *error) {
    const oct_film *film = map->film;
    size_t counts[GRADES] = {0}, in_level[LEVELS + 1] = {0};
    for (int y = 0; y < film->height; y++)
        for (int x = 0; x < film->width; x++)
            counts[map->grades[(size_t)y * film->stride + (size_t)x]]++;
    const int min_grade = min_affordable_grade(counts, film), samples = film->tile_samples[0];
    for (int grade = 0; grade < GRADES; grade++)
        in_level[level_of(grade, min_grade)] += counts[grade];
    if (!create_plan(plan, (size_t)film->width * (size_t)film->height - in_level[0], error))
        return false;

    uint32_t *next[LEVELS + 1] = {[LEVELS] = plan->pixels};
    for (int level = LEVELS; level > 0; level--) {
        next[level - 1] = next[level] + in_level[level];
        add_batches(plan, next[level], next[level - 1], samples, (samples << level) - samples);
    }
    for (int y = 0; y < film->height; y++)
        for (int x = 0; x < film->width; x++) {
            const int level =
                level_of(map->grades[(size_t)y * film->stride + (size_t)x], min_grade);
            if (level > 0)
                *next[level]++ = position(x, y);
        }
    return true;
}

// The film's own samples again, in every pixel.
static bool plan_retracing(sample_plan *plan, const oct_film *film, oct_error *error) {
    if (!create_plan(plan, (size_t)film->width * (size_t)film->height, error))
        return false;
    uint32_t *end = plan->pixels;
    for (int y = 0; y < film->height; y++)
        for (int x = 0; x < film->width; x++)
            *end++ = position(x, y);
    add_batches(plan, plan->pixels, end, 0, film->tile_samples[0]);
    return true;
}

// ---- The whole film

bool oct_adaptive_aa_helps(const oct_film *film) {
    const int samples = film->tile_samples[0];
    for (int tile = 1; tile < oct_film_tile_count(film); tile++)
        if (film->tile_samples[tile] != samples)
            return false;
    return film->mode == OCT_MODE_PATH && samples > 0 &&
           samples <= (oct_film_is_split(film) ? MAX_SAMPLES : MAX_SAMPLES_TO_SPLIT);
}

// Runs the plan's direct pass, and frees the plan.
static bool run_plan(sample_plan *plan, oct_direct_pass_receiver *receive, oct_film *film,
                     const oct_adaptive_aa_job *job, const oct_context *context, oct_error *error) {
    const oct_direct_pass_job direct = {job->scene,    job->params,       film,
                                        plan->batches, plan->batch_count, receive};
    const oct_backend *backend = job->backend;
    const bool ok = backend->direct_pass
                        ? backend->direct_pass(backend->self, &direct, context, error)
                        : oct_direct_pass_run(&direct, job->workers, job->isa, context, error);
    free(plan->batches);
    return ok;
}

bool oct_adaptive_aa(oct_film *film, const oct_adaptive_aa_job *job, const oct_context *context,
                     oct_error *error) {
    assert(oct_adaptive_aa_helps(film));
    sample_plan plan = {0};
    if (!oct_film_is_split(film) &&
        !(oct_film_split(film, error) && plan_retracing(&plan, film, error) &&
          run_plan(&plan, split_pixel, film, job, context, error)))
        return false;
    const grade_map map = {film, exp2f(job->exposure), malloc(film->stride * (size_t)film->height)};
    if (!map.grades)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for denoising");
    oct_run_rows(job->workers, 0, film->height, grade_row, &map);
    const bool is_planned = plan_by_grade(&plan, &map, error);
    free(map.grades);
    return is_planned && run_plan(&plan, refine_pixel, film, job, context, error);
}
