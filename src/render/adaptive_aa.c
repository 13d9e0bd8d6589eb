#include "render/adaptive_aa.h"

#include "base/color.h"
#include "render/adaptive_aa_plan.h"
#include "render/post/run.h"

#include <assert.h>

// Keeps the ratio of two albedos steady near black.
static const float albedo_floor = 0.005F;

// More samples leave too little to gain. Splitting a film afterwards takes the processor about
// half as long as tracing it would have.
enum { MOST_SAMPLES = 128, MOST_SAMPLES_TO_SPLIT = 32 };

// A pixel's samples, as the means of the film's channels.
typedef struct pixel {
    float means[OCT_SPLIT_CHANNEL_COUNT];
} pixel;

static float squared(float a) {
    return a * a;
}

// Leaves out the sky, which sends no indirect light.
static float surface_albedo(const pixel *p, bool transparent, int channel) {
    const float cover = p->means[OCT_CHANNEL_COVER];
    const float albedo = p->means[OCT_CHANNEL_ALBEDO + channel] - (transparent ? 0 : 1 - cover);
    return oct_greater(albedo, 0) + albedo_floor * (transparent ? oct_greater(cover, 0.01F) : 1);
}

// Sketches know nothing of indirect light. It is taken from the paths, for the better albedo.
static void keep_indirect_light(pixel *all, const pixel *traced, bool transparent) {
    float before[3], after[3];
    for (int c = 0; c < 3; c++) {
        before[c] = oct_greater(
            traced->means[OCT_CHANNEL_LIGHT + c] - traced->means[OCT_CHANNEL_DIRECT + c], 0);
        after[c] = before[c] * surface_albedo(all, transparent, c) /
                   surface_albedo(traced, transparent, c);
        all->means[OCT_CHANNEL_LIGHT + c] = all->means[OCT_CHANNEL_DIRECT + c] + after[c];
    }
    all->means[OCT_CHANNEL_LIGHT_SQUARED] =
        traced->means[OCT_CHANNEL_LIGHT_SQUARED] *
        squared(oct_luminance(after) / oct_greater(oct_luminance(before), 1e-12F));
}

// Sketches do not see the sky's shadows either, in the open or through glass.
static void keep_shadow(pixel *all, const pixel *traced) {
    const float scale =
        all->means[OCT_CHANNEL_CATCHER] / oct_greater(traced->means[OCT_CHANNEL_CATCHER], 1e-6F);
    all->means[OCT_CHANNEL_SHADOW] = traced->means[OCT_CHANNEL_SHADOW] * scale;
    all->means[OCT_CHANNEL_SHADOW_SQUARED] = traced->means[OCT_CHANNEL_SHADOW_SQUARED] * scale;
    all->means[OCT_CHANNEL_CLEAR] = traced->means[OCT_CHANNEL_CLEAR] *
                                    all->means[OCT_CHANNEL_COVER] /
                                    oct_greater(traced->means[OCT_CHANNEL_COVER], 1e-6F);
}

// The denoiser divides variances by the film's samples, and these are of more.
static void shrink_variance(pixel *p, int first, int squares, float share) {
    const float least = squared(oct_luminance(&p->means[first]));
    p->means[squares] = least + (p->means[squares] - least) * share;
}

static void touch_up_pixel(oct_film *film, int x, int y, int count,
                           const float sums[OCT_SPLIT_CHANNEL_COUNT]) {
    const size_t at = (size_t)y * film->stride + (size_t)x;
    const float samples = (float)film->tile_samples[0], total = samples + (float)count;
    pixel traced = {0}, all = {0};
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if (film->channels[channel]) {
            traced.means[channel] = film->channels[channel][at] / samples;
            all.means[channel] = (film->channels[channel][at] + sums[channel]) / total;
        }
    keep_indirect_light(&all, &traced, film->transparent);
    keep_shadow(&all, &traced);
    shrink_variance(&all, OCT_CHANNEL_DIRECT, OCT_CHANNEL_DIRECT_SQUARED, samples / total);
    shrink_variance(&all, OCT_CHANNEL_ALBEDO, OCT_CHANNEL_ALBEDO_SQUARED, samples / total);
    for (int channel = 0; channel < OCT_SPLIT_CHANNEL_COUNT; channel++)
        if (film->channels[channel])
            film->channels[channel][at] = all.means[channel] * samples;
}

// Of all or nothing, how much the light from the surroundings varies between samples.
static const float usual_spread = 0.3F;

static float variance_of(const float *sums, int first, int squares, float count) {
    return oct_greater(sums[squares] / count - squared(oct_luminance(&sums[first]) / count), 0);
}

// The sketches are of the film's own samples. The variance that is left to the indirect light is
// not known: it is at least what the direct light's cannot explain, and is usually near its mean's.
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
        const float catcher = oct_greater(film->channels[OCT_CHANNEL_CATCHER][at], 1);
        const float shadow = film->channels[OCT_CHANNEL_SHADOW][at] / catcher;
        film->channels[OCT_CHANNEL_SHADOW_SQUARED][at] =
            catcher * (shadow * shadow + usual_spread * fabsf(shadow * (1 - shadow)));
    }
    const float whole = variance_of(traced, OCT_CHANNEL_LIGHT, OCT_CHANNEL_LIGHT_SQUARED, samples);
    const float direct = variance_of(sums, OCT_CHANNEL_DIRECT, OCT_CHANNEL_DIRECT_SQUARED, samples);
    const float mean =
        (oct_luminance(&traced[OCT_CHANNEL_LIGHT]) - oct_luminance(&sums[OCT_CHANNEL_DIRECT])) /
        samples;
    const float variance = oct_greater(squared(sqrtf(whole) - sqrtf(direct)),
                                       oct_lesser(whole, usual_spread * mean * mean));
    film->channels[OCT_CHANNEL_LIGHT_SQUARED][at] = (variance + mean * mean) * samples;
}

bool oct_adaptive_aa_helps(const oct_film *film) {
    const int samples = film->tile_samples[0];
    for (int tile = 1; tile < oct_film_tile_count(film); tile++)
        if (film->tile_samples[tile] != samples)
            return false;
    return film->mode == OCT_MODE_PATH && samples > 0 &&
           samples <= (oct_film_is_split(film) ? MOST_SAMPLES : MOST_SAMPLES_TO_SPLIT);
}

// Frees the plan.
static bool follow(oct_adaptive_aa_plan *plan, oct_direct_pass_receiver *receive, oct_film *film,
                   const oct_adaptive_aa_job *job, oct_error *error) {
    const oct_direct_pass_job sketches = {job->stage,        job->shot, film,        plan->batches,
                                          plan->batch_count, receive,   job->watcher};
    if (job->crew)
        job->crew->sketch(job->crew->self, &sketches);
    const bool ok = job->crew || oct_direct_pass_pixels(&sketches, job->workers, job->isa, error);
    oct_adaptive_aa_plan_free(plan);
    return ok;
}

bool oct_adaptive_aa(oct_film *film, const oct_adaptive_aa_job *job, oct_error *error) {
    assert(oct_adaptive_aa_helps(film));
    oct_adaptive_aa_plan plan;
    if (!oct_film_is_split(film) &&
        !(oct_film_split(film, error) && oct_plan_retracing(&plan, film, error) &&
          follow(&plan, split_pixel, film, job, error)))
        return false;
    return oct_plan_adaptive_aa(&plan, film, exp2f(job->exposure), job->workers, error) &&
           follow(&plan, touch_up_pixel, film, job, error);
}
