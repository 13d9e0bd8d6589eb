// An edge-avoiding a-trous wavelet filter (Dammertz et al. 2010), steered by each pixel's variance
// (Schied et al. 2017), on light with the albedo divided out. Two pixels weigh each other equally,
// so rare bright samples are spread rather than dropped, and little brightness is lost.
//
// Opposite taps are also judged as a pair, by their mean. That smooths along a gradient without
// flattening it, and finds a match for a pixel that is partly one face and partly another.
#include "render/post/denoise_pixels.h"

#include <stdlib.h>

// The squared distance allowed between two pixels' planes: in voxels, and as a share of depth.
static const float voxel_tolerance = 1, depth_tolerance = 1.6e-5F;
static const float off_picture = 1e3F;

// ---- Comparing pixels. Distances add up, and 1 is a clear difference.

// The edge-stopping function: close to exp(-distance), and exactly 0 from 4 on.
V_INLINE vfloat edge_weight(vfloat distance) {
    const vfloat root = vf_max(1 - distance * 0.25F, vf(0)), square = root * root;
    return square * square;
}

V_INLINE vfloat squared_distance(const vfloat a[3], const vfloat b[3]) {
    const vfloat x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
    return x * x + y * y + z * z;
}

V_INLINE vfloat surface_distance(const oct_denoise_params *params, const pixels *a,
                                 const pixels *b) {
    const vfloat direct_share = a->guide[OCT_GUIDE_DIRECT] - b->guide[OCT_GUIDE_DIRECT];
    return params->albedo_weight *
               squared_distance(&a->guide[OCT_GUIDE_ALBEDO], &b->guide[OCT_GUIDE_ALBEDO]) +
           params->normal_weight *
               squared_distance(&a->guide[OCT_GUIDE_NORMAL], &b->guide[OCT_GUIDE_NORMAL]) +
           params->direct_weight * direct_share * direct_share;
}

// How far `b`, which is (across, down) from `a`, lies off the plane that the two would share.
V_INLINE vfloat plane_distance(const oct_denoise_params *params, const pixels *a, const pixels *b,
                               float across, float down) {
    const vfloat rise_a = a->guide[OCT_GUIDE_SLOPE] * across + a->guide[OCT_GUIDE_SLOPE + 1] * down;
    const vfloat rise_b = b->guide[OCT_GUIDE_SLOPE] * across + b->guide[OCT_GUIDE_SLOPE + 1] * down;
    const vfloat rise = (rise_a + rise_b) * 0.5F;
    const vfloat off = b->guide[OCT_GUIDE_DEPTH] - a->guide[OCT_GUIDE_DEPTH] - rise;
    const vfloat far = (a->guide[OCT_GUIDE_DEPTH] + b->guide[OCT_GUIDE_DEPTH]) * 0.5F;
    return off * off /
           (voxel_tolerance + params->rise_tolerance * rise * rise + depth_tolerance * far * far);
}

V_INLINE vfloat light_distance(const pixels *a, const pixels *b, float noise_tolerance) {
    const vfloat variance = a->signal[OCT_SIGNAL_VARIANCE] + b->signal[OCT_SIGNAL_VARIANCE];
    return squared_light_difference(a, b) / (noise_tolerance * variance + tiny);
}

// ---- Pooling variance

// One pixel's estimate is itself noisy. Deviations are averaged rather than variances, so that a
// firefly does not blur what is around it.
V_INLINE void pool_variance(const oct_denoiser *state, int x, int y) {
    pixels here = load_pixels(state, x, y, OCT_GUIDE_DEPTH);
    vfloat total = vf(0), deviation = vf(0);
    for (int down = -1; down <= 1; down++)
        for (int across = -1; across <= 1; across++) {
            const pixels there = load_pixels(state, x + across, y + down, OCT_GUIDE_DEPTH);
            const vfloat weight =
                edge_weight(0.5F * surface_distance(&state->params, &here, &there));
            total += weight;
            deviation += weight * vf_sqrt(there.signal[OCT_SIGNAL_VARIANCE]);
        }
    deviation /= vf_max(total, vf(1));
    here.signal[OCT_SIGNAL_VARIANCE] =
        deviation * deviation + 0.1F * here.signal[OCT_SIGNAL_VARIANCE];
    store_signal(state, x, y, here.signal);
}

void V_NAME(oct_denoise_pool)(const void *user, int y) {
    const oct_denoiser *state = user;
    for (int x = 0; x < state->film->width; x += V_LANES)
        pool_variance(state, x, y);
}

// ---- Filtering

typedef struct average {
    vfloat total, sums[OCT_SIGNAL_COUNT];
} average;

V_INLINE void add_tap(average *mean, const pixels *tap, vfloat weight) {
    mean->total += weight;
    V_EACH_OF_3 (c)
        mean->sums[c] += weight * tap->signal[c];
    mean->sums[OCT_SIGNAL_VARIANCE] += weight * weight * tap->signal[OCT_SIGNAL_VARIANCE];
}

V_INLINE void add_opposite_taps(average *mean, const oct_denoiser *state, const pixels *here, int x,
                                int y, int column, int row) {
    static const float spline[3] = {1, 2.0F / 3, 1.0F / 6};
    const oct_denoise_params *params = &state->params;
    const float tolerance = params->noise_tolerance[state->spacing > 1];
    pixels taps[2];
    vfloat distances[2];
    V_UNROLL for (int side = 0; side < 2; side++) {
        const int spacing = side ? -state->spacing : state->spacing;
        const int across = column * spacing, down = row * spacing;
        taps[side] = load_pixels(state, x + across, y + down, OCT_GUIDE_COUNT);
        distances[side] = surface_distance(params, here, &taps[side]) +
                          light_distance(here, &taps[side], tolerance) +
                          plane_distance(params, here, &taps[side], (float)across, (float)down) +
                          (has_row(state, y + down) ? 0 : off_picture);
    }
    const pixels between = halfway(&taps[0], &taps[1]);
    const vfloat as_pair = edge_weight(params->pair_share * (distances[0] + distances[1]) +
                                       light_distance(here, &between, tolerance) +
                                       4 * surface_distance(params, here, &between));
    const float scale = params->tap_weight[state->spacing > 1] * spline[abs(column)] * spline[row];
    V_UNROLL for (int side = 0; side < 2; side++)
        add_tap(mean, &taps[side], (edge_weight(distances[side]) + as_pair) * scale);
}

V_INLINE void filter_pixels(const oct_denoiser *state, int x, int y) {
    const pixels here = load_pixels(state, x, y, OCT_GUIDE_COUNT);
    average mean = {0};
    add_tap(&mean, &here, vf(1));
    const vfloat light = luminance(here.signal);
    const vmask is_clean =
        vf_less(here.signal[OCT_SIGNAL_VARIANCE], state->params.min_variance * light * light);
    const vmask is_noisy = vm_and_not(vf_less(vf(0), here.guide[OCT_GUIDE_ALBEDO]), is_clean);
    if (vm_any(is_noisy))
        for (int row = 0; row <= 2; row++)
            for (int column = row ? -2 : 1; column <= 2; column++)
                add_opposite_taps(&mean, state, &here, x, y, column, row);
    const vfloat share = 1 / mean.total;
    V_EACH_OF_3 (c)
        mean.sums[c] *= share;
    mean.sums[OCT_SIGNAL_VARIANCE] *= share * share * state->params.pass_gain;
    V_UNROLL for (int i = 0; i < OCT_SIGNAL_COUNT; i++) mean.sums[i] =
        vf_select(is_noisy, mean.sums[i], here.signal[i]);
    store_signal(state, x, y, mean.sums);
}

void V_NAME(oct_denoise_filter)(const void *user, int y) {
    const oct_denoiser *state = user;
    for (int x = 0; x < state->film->width; x += V_LANES)
        filter_pixels(state, x, y);
}
