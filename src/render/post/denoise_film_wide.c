// The denoiser's first and last steps: from a film's sums to guides and a signal, and back.
#include "render/post/denoise_pixels.h"

// The albedo guide lies from these up to 1 more, so that surface and shadow catcher never mix.
static const float surface_offset = 16, catcher_offset = 32;
static const float max_light = 1e9F;

// 0 for a channel that the film lacks.
V_INLINE vfloat film_sum(const oct_film *film, int channel, int x, int y) {
    return film->channels[channel] ? vf_load(oct_film_sums(film, channel, x, y)) : vf(0);
}

// The samples that added to LIGHT, at least 1.
V_INLINE vfloat lit_samples(const oct_film *film, int x, int y) {
    const vfloat all = vf((float)oct_film_samples_at(film, x, y));
    return vf_max(film->transparent ? film_sum(film, OCT_CHANNEL_COVER, x, y) : all, vf(1));
}

V_INLINE vfloat signal_samples(const oct_film *film, int x, int y) {
    return vf_select(vf_less(vf(0), film_sum(film, OCT_CHANNEL_COVER, x, y)),
                     lit_samples(film, x, y), film_sum(film, OCT_CHANNEL_CATCHER, x, y));
}

V_INLINE vfloat luminance_sum(const oct_film *film, int first, int x, int y) {
    vfloat color[3];
    V_EACH_OF_3 (c)
        color[c] = film_sum(film, first + c, x, y);
    return luminance(color);
}

// ---- The parts

V_INLINE vfloat part_sum(const oct_denoiser *state, int c, int x, int y) {
    const oct_film *film = state->film;
    if (state->part == OCT_PART_ALBEDO)
        return film_sum(film, OCT_CHANNEL_ALBEDO + c, x, y);
    const vfloat direct = film_sum(film, OCT_CHANNEL_DIRECT + c, x, y);
    return state->part == OCT_PART_DIRECT ? direct
                                          : film_sum(film, OCT_CHANNEL_LIGHT + c, x, y) - direct;
}

// The sum of the albedo that the part is divided by. The sky sends no indirect light.
V_INLINE vfloat albedo_sum(const oct_film *film, oct_denoise_part part, int c, int x, int y) {
    if (part == OCT_PART_ALBEDO)
        return lit_samples(film, x, y);
    const vfloat albedo = film_sum(film, OCT_CHANNEL_ALBEDO + c, x, y);
    if (part != OCT_PART_INDIRECT || film->transparent)
        return albedo;
    const vfloat sky = lit_samples(film, x, y) - film_sum(film, OCT_CHANNEL_COVER, x, y);
    return vf_max(albedo - sky, vf(0));
}

V_INLINE vmask has_part(const oct_denoiser *state, int x, int y) {
    const int channel = state->part == OCT_PART_ALBEDO ? OCT_CHANNEL_MIRRORED : OCT_CHANNEL_COVER;
    return vf_less(vf(0), film_sum(state->film, channel, x, y));
}

static bool includes_shadows(const oct_denoiser *state) {
    return state->film->transparent &&
           (state->part == OCT_PART_WHOLE || state->part == OCT_PART_DIRECT);
}

// ---- Preparing

V_INLINE vfloat direct_share(const oct_film *film, int x, int y) {
    const vfloat direct = luminance_sum(film, OCT_CHANNEL_DIRECT, x, y);
    return direct / (direct + luminance_sum(film, OCT_CHANNEL_ALBEDO, x, y) + 0.01F);
}

// A pixel that sees only the shadow catcher has its shadow filtered in place of light.
V_INLINE void prepare_pixels(const oct_denoiser *state, int x, int y) {
    const oct_film *film = state->film;
    const vmask inside = vm_first(film->width - x);
    const vfloat cover = film_sum(film, OCT_CHANNEL_COVER, x, y);
    const vfloat catcher = film_sum(film, OCT_CHANNEL_CATCHER, x, y);
    const vmask is_surface = vm_and(inside, has_part(state, x, y));
    const vmask may_catch = includes_shadows(state) ? vm_and_not(inside, is_surface) : vm_first(0);
    const vmask is_catcher = vm_and(may_catch, vf_less(vf(0), catcher));
    const vfloat samples = lit_samples(film, x, y), per_sample = 1 / samples;
    const vfloat hits = vf_max(cover + catcher, vf(1)), per_normal = 1 / vf_max(samples, hits);
    const vfloat shadow = film_sum(film, OCT_CHANNEL_SHADOW, x, y) / hits;
    vfloat light[3], signal[OCT_SIGNAL_COUNT];
    V_EACH_OF_3 (c) {
        const vfloat albedo = albedo_sum(film, state->part, c, x, y) * per_sample;
        const vfloat inverse = 1 / (albedo + state->params.albedo_floor);
        light[c] = vf_clamp(part_sum(state, c, x, y) * per_sample, 0, max_light);
        signal[c] = vf_select(is_catcher, shadow, vf_select(is_surface, light[c] * inverse, vf(0)));
        vf_store(guide_at(state, OCT_GUIDE_ALBEDO + c, x, y),
                 vf_select(is_surface, surface_offset + albedo * inverse,
                           vf_select(is_catcher, vf(catcher_offset), vf(0))));
        vf_store(guide_at(state, OCT_GUIDE_NORMAL + c, x, y),
                 film_sum(film, OCT_CHANNEL_NORMAL + c, x, y) * per_normal);
    }
    vf_store(guide_at(state, OCT_GUIDE_DIRECT, x, y), direct_share(film, x, y));
    vf_store(guide_at(state, OCT_GUIDE_DEPTH, x, y),
             film_sum(film, OCT_CHANNEL_DEPTH, x, y) / hits);

    // The variance of the mean. Where a shadow's is not known, it is taken to be all or nothing.
    const vfloat mean = luminance(light), scale = luminance(signal) / (mean + tiny);
    const vfloat spread = film_sum(film, state->params.squares, x, y) * per_sample - mean * mean;
    const vfloat of_light = vf_clamp(spread, 0, max_light * max_light) * scale * scale;
    const vfloat shadow_squared =
        oct_film_is_split(film) ? film_sum(film, OCT_CHANNEL_SHADOW_SQUARED, x, y) / hits : shadow;
    signal[OCT_SIGNAL_VARIANCE] =
        vf_select(is_surface, of_light,
                  vf_select(is_catcher, vf_abs(shadow_squared - shadow * shadow), vf(0))) /
        vf_max(signal_samples(film, x, y) - 1, vf(1));
    store_signal(state, x, y, signal);
}

void V_NAME(oct_denoise_prepare)(const void *user, int y) {
    const oct_denoiser *state = user;
    for (int x = 0; x < state->film->width; x += V_LANES)
        prepare_pixels(state, x, y);
}

// ---- Measuring

// The gentler of the two one-sided slopes, since the other may cross an edge.
V_INLINE vfloat gentler_slope(vfloat before, vfloat here, vfloat after) {
    const vfloat first = here - before, second = after - here;
    return vf_select(vf_less(vf_abs(first), vf_abs(second)), first, second);
}

V_INLINE void estimate_slopes(const oct_denoiser *state, int x, int y) {
    const float *here = guide_at(state, OCT_GUIDE_DEPTH, x, y);
    vfloat beside[2];
    for (int side = 0, row = y - 1; side < 2; side++, row += 2)
        beside[side] =
            has_row(state, row) ? vf_load(guide_at(state, OCT_GUIDE_DEPTH, x, row)) : vf(0);
    const vmask inside = vm_first(state->film->width - x);
    const vfloat slopes[2] = {gentler_slope(vf_load(here - 1), vf_load(here), vf_load(here + 1)),
                              gentler_slope(beside[0], vf_load(here), beside[1])};
    for (int axis = 0; axis < 2; axis++)
        vf_store(guide_at(state, OCT_GUIDE_SLOPE + axis, x, y),
                 vf_select(inside, slopes[axis], vf(0)));
}

// A spatial estimate of variance: a pixel's squared distance from the mean of two opposite
// neighbors, mostly in the direction where that is least. So an edge counts for little.
V_INLINE vfloat spatial_variance(const oct_denoiser *state, int x, int y, const pixels *here) {
    static const int directions[4][2] = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};
    const vfloat bias = 0.02F * here->signal[OCT_SIGNAL_VARIANCE] + tiny;
    vfloat inverses = vf(0);
    for (int i = 0; i < 4; i++) {
        const int across = directions[i][0], down = directions[i][1];
        const pixels ahead = load_pixels(state, x + across, y + down, 0);
        const pixels behind = load_pixels(state, x - across, y - down, 0);
        const pixels between = halfway(&ahead, &behind);
        inverses += 1 / (squared_light_difference(here, &between) + bias);
    }
    return 4 / inverses;
}

// Stratified samples overstate their mean's variance, most of all on edges, so it is limited by the
// spatial estimate. Under four samples only the spatial estimate is used.
V_INLINE void estimate_variance(const oct_denoiser *state, int x, int y) {
    pixels here = load_pixels(state, x, y, 0);
    const vfloat spatial = spatial_variance(state, x, y, &here);
    const vfloat sampled = here.signal[OCT_SIGNAL_VARIANCE], mean = luminance(here.signal);
    // A firefly, whose light is all from one sample, is more uncertain than that sample can show.
    const vfloat rarity = vf_min(sampled / (mean * mean + tiny), vf(1));
    here.signal[OCT_SIGNAL_VARIANCE] =
        vf_select(vf_less(vf(3), signal_samples(state->film, x, y)),
                  vf_min(sampled * (1 + state->params.firefly_factor * rarity),
                         state->params.spatial_limit * spatial * (1 + 2 * rarity)),
                  9 * spatial);
    store_signal(state, x, y, here.signal);
}

void V_NAME(oct_denoise_measure)(const void *user, int y) {
    const oct_denoiser *state = user;
    for (int x = 0; x < state->film->width; x += V_LANES) {
        estimate_slopes(state, x, y);
        estimate_variance(state, x, y);
    }
}

// ---- Finishing

// The shadow catcher's filtered shadow. It is darkest at a surface's edge, so there the pixel's own
// samples count too, and each neighbor counts as one more sample.
V_INLINE vfloat shadow_sum(const oct_denoiser *state, int x, int y) {
    vfloat total = vf(0), sum = vf(0);
    for (int down = -1; down <= 1; down++)
        for (int across = -1; across <= 1; across++) {
            const pixels there = load_pixels(state, x + across, y + down, 1);
            const vfloat weight =
                vf_select(vf_equal(there.guide[OCT_GUIDE_ALBEDO], vf(catcher_offset)),
                          vf(across == 0 && down == 0 ? 1e4F : 1), vf(0));
            total += weight;
            sum += weight * there.signal[0];
        }
    const vfloat catcher = film_sum(state->film, OCT_CHANNEL_CATCHER, x, y);
    return catcher * (sum + film_sum(state->film, OCT_CHANNEL_SHADOW, x, y)) /
           vf_max(total + catcher, vf(tiny));
}

// The direct light comes last, and is added to the indirect.
V_INLINE void finish_pixels(const oct_denoiser *state, int x, int y) {
    const oct_film *film = state->film;
    const size_t at = (size_t)y * film->stride + (size_t)x;
    const int first = state->part == OCT_PART_ALBEDO ? OCT_CHANNEL_ALBEDO : OCT_CHANNEL_LIGHT;
    const vfloat floor = state->params.albedo_floor * lit_samples(film, x, y);
    vfloat signal[OCT_SIGNAL_COUNT];
    load_signal(state, x, y, signal);
    V_EACH_OF_3 (c) {
        float *result = state->result->channels[first + c] + at;
        const vfloat albedo = albedo_sum(state->result, state->part, c, x, y) + floor;
        const vfloat sum =
            vf_select(has_part(state, x, y), signal[c] * albedo, part_sum(state, c, x, y));
        vf_store(result, state->part == OCT_PART_DIRECT ? vf_load(result) + sum : sum);
    }
    if (includes_shadows(state))
        vf_store(state->result->channels[OCT_CHANNEL_SHADOW] + at, shadow_sum(state, x, y));
}

void V_NAME(oct_denoise_finish)(const void *user, int y) {
    const oct_denoiser *state = user;
    for (int x = 0; x < state->film->tiles_across * OCT_TILE_SIDE; x += V_LANES)
        finish_pixels(state, x, y);
}
