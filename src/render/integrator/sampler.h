// Low-discrepancy samples: the first two dimensions of Sobol's sequence, shuffled and
// Owen-scrambled anew for each pixel and each use (Burley 2020). Any power of two of samples is
// well stratified.
#ifndef OCT_RENDER_INTEGRATOR_SAMPLER_H
#define OCT_RENDER_INTEGRATOR_SAMPLER_H

#include "render/integrator/strip.h"
#include "render/integrator/transport.h"
#include "render/integrator/vec.h"

typedef struct sampler {
    vint seed;
    vint reversed_number;
} sampler;

// Each from 0 up to 1.
typedef struct sample_pair {
    vfloat u, v;
} sample_pair;

V_INLINE vint mix_bits(vint a) {
    a = (a ^ a >> 16) * 0x85ebca6bU;
    a = (a ^ a >> 13) * 0xc2b2ae35U;
    return a ^ a >> 16;
}

V_INLINE vint reverse_bits(vint a) {
    a = (a >> 1 & 0x55555555U) | (a << 1 & 0xaaaaaaaaU);
    a = (a >> 2 & 0x33333333U) | (a << 2 & 0xccccccccU);
    a = (a >> 4 & 0x0f0f0f0fU) | (a << 4 & 0xf0f0f0f0U);
    a = (a >> 8 & 0x00ff00ffU) | (a << 8 & 0xff00ff00U);
    return a >> 16 | a << 16;
}

// Each bit is flipped or not by the bits below it (Laine and Karras 2011).
V_INLINE vint scramble(vint a, vint seed) {
    a += seed;
    a ^= a * 0x6c50b47cU;
    a ^= a * 0xb82f1e52U;
    a ^= a * 0xc7afe638U;
    return a ^ a * 0x8d22f6e6U;
}

V_INLINE vfloat unit_float(vint bits) {
    return vf_from_int(bits >> 8) * 0x1p-24F;
}

// Where the strip's pixels lie in the picture, as y << 16 | x.
V_INLINE vint position_of(const oct_strip *strip, vint pixel) {
    if (strip->direct_pixels)
        return vi_gather(strip->direct_pixels, pixel);
    const vint x = OCT_PIXEL_COLUMN(pixel) + (uint32_t)(strip->film_left + strip->left),
               y = OCT_PIXEL_ROW(pixel) + (uint32_t)(strip->film_top + strip->top);
    return y << 16 | x;
}

V_INLINE sampler sampler_at(const oct_strip *strip, vint pixel, int vertex) {
    const vint seed = mix_bits(mix_bits(position_of(strip, pixel)) ^ strip->params->seed);
    return (sampler){seed + (uint32_t)vertex * USE_COUNT * 0x9e3779b9U,
                     reverse_bits(vi(strip->sample))};
}

V_INLINE vint seed_for(const sampler *s, sample_use use) {
    return mix_bits(s->seed + (uint32_t)use * 0x9e3779b9U);
}

V_INLINE sample_pair sample_2d(const sampler *s, sample_use use) {
    const vint seed = seed_for(s, use);
    const vint number = reverse_bits(scramble(s->reversed_number, seed));
    // Sobol's second matrix is Pascal's triangle: each digit sums those whose place includes its.
    vint second = number ^ (number >> 1 & 0x55555555U);
    second ^= second >> 2 & 0x33333333U;
    second ^= second >> 4 & 0x0f0f0f0fU;
    second ^= second >> 8 & 0x00ff00ffU;
    second ^= second >> 16;
    return (sample_pair){unit_float(reverse_bits(scramble(number, seed >> 11 | seed << 21))),
                         unit_float(reverse_bits(scramble(second, seed >> 22 | seed << 10)))};
}

// A point of the unit disc, in x and y.
V_INLINE vec sample_disc(sample_pair pair) {
    vec point = vec_all(vf(0));
    vf_circle(pair.v, &point.x, &point.y);
    return vec_scale(point, vf_sqrt(pair.u));
}

// A direction about z, with the pdf cos / pi.
V_INLINE vec sample_cosine(sample_pair pair) {
    vec direction = sample_disc(pair);
    direction.z = vf_sqrt(1 - pair.u);
    return direction;
}

// An item of an alias table (render/lights/alias.h).
V_INLINE vint sample_alias(const oct_alias_slot *slots, uint32_t count, sample_pair pair) {
    const vint slot = vi_truncate(vf_min(pair.u * (float)count, vf((float)count - 1)));
    vint keep, other;
    vi_gather_pairs((const uint32_t *)slots, slot, &keep, &other);
    return vi_select(vf_less(pair.v, vf_from_bits(keep)), slot, other);
}

#endif
