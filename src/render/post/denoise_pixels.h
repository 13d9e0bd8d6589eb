// How the denoiser's wide sources read and write their planes.
#ifndef OCT_RENDER_POST_DENOISE_PIXELS_H
#define OCT_RENDER_POST_DENOISE_PIXELS_H

#include "render/post/denoise.h"
#include "simd/wide.h"

static const float tiny = 1e-12F; // keeps divisions finite

// V_LANES pixels side by side.
typedef struct pixels {
    vfloat guide[OCT_GUIDE_COUNT], signal[OCT_SIGNAL_COUNT];
} pixels;

V_INLINE float *planes_at(const oct_denoiser *state, float *planes, int count, int x, int y) {
    return planes + (size_t)y * (size_t)count * state->stride + OCT_DENOISE_MARGIN + x;
}

V_INLINE float *guide_at(const oct_denoiser *state, int guide, int x, int y) {
    return planes_at(state, state->guides, OCT_GUIDE_COUNT, x, y) + (size_t)guide * state->stride;
}

V_INLINE void load_signal(const oct_denoiser *state, int x, int y,
                          vfloat signal[OCT_SIGNAL_COUNT]) {
    const float *from = planes_at(state, state->signal, OCT_SIGNAL_COUNT, x, y);
    V_UNROLL for (size_t i = 0; i < OCT_SIGNAL_COUNT; i++) signal[i] =
        vf_load(from + i * state->stride);
}

V_INLINE void store_signal(const oct_denoiser *state, int x, int y,
                           const vfloat signal[OCT_SIGNAL_COUNT]) {
    float *to = planes_at(state, state->next_signal, OCT_SIGNAL_COUNT, x, y);
    V_UNROLL for (size_t i = 0; i < OCT_SIGNAL_COUNT; i++)
        vf_store(to + i * state->stride, signal[i]);
}

// Loads the signal and the first `guides` guides. A row outside the picture repeats its edge.
V_INLINE pixels load_pixels(const oct_denoiser *state, int x, int y, int guides) {
    pixels loaded = {0};
    y = y < 0 ? 0 : y < state->film->height ? y : state->film->height - 1;
    V_UNROLL for (int i = 0; i < guides; i++) loaded.guide[i] = vf_load(guide_at(state, i, x, y));
    load_signal(state, x, y, loaded.signal);
    return loaded;
}

V_INLINE bool has_row(const oct_denoiser *state, int y) {
    return y >= 0 && y < state->film->height;
}

V_INLINE vfloat luminance(const vfloat color[3]) {
    return color[0] * 0.2126F + color[1] * 0.7152F + color[2] * 0.0722F;
}

V_INLINE vfloat squared_light_difference(const pixels *a, const pixels *b) {
    vfloat squares[3];
    V_EACH_OF_3 (c)
        squares[c] = (a->signal[c] - b->signal[c]) * (a->signal[c] - b->signal[c]);
    return luminance(squares);
}

V_INLINE pixels halfway(const pixels *a, const pixels *b) {
    pixels mean;
    V_UNROLL for (int i = 0; i < OCT_GUIDE_COUNT; i++) mean.guide[i] =
        (a->guide[i] + b->guide[i]) * 0.5F;
    V_UNROLL for (int i = 0; i < OCT_SIGNAL_COUNT; i++) mean.signal[i] =
        (a->signal[i] + b->signal[i]) * 0.5F;
    return mean;
}

#endif
