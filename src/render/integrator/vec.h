// SIMD directions and colours, and SIMD versions of some libm functions.
#ifndef OCT_RENDER_INTEGRATOR_VEC_H
#define OCT_RENDER_INTEGRATOR_VEC_H

#include "simd/wide.h"

#define V_PI 3.14159265F

typedef union vec {
    struct {
        vfloat x, y, z;
    };
    vfloat at[3];
} vec;

V_INLINE vec vec_all(vfloat a) {
    return (vec){{a, a, a}};
}
V_INLINE vec vec_of(const float a[3]) {
    return (vec){{vf(a[0]), vf(a[1]), vf(a[2])}};
}
V_INLINE vec vec_add(vec a, vec b) {
    return (vec){{a.x + b.x, a.y + b.y, a.z + b.z}};
}
V_INLINE vec vec_sub(vec a, vec b) {
    return (vec){{a.x - b.x, a.y - b.y, a.z - b.z}};
}
V_INLINE vec vec_mul(vec a, vec b) {
    return (vec){{a.x * b.x, a.y * b.y, a.z * b.z}};
}
V_INLINE vec vec_scale(vec a, vfloat by) {
    return vec_mul(a, vec_all(by));
}
V_INLINE vec vec_add_scaled(vec a, vec b, vfloat by) {
    return vec_add(a, vec_scale(b, by));
}
V_INLINE vec vec_mix(vec a, vec b, vfloat share) {
    return vec_add_scaled(a, vec_sub(b, a), share);
}
V_INLINE vfloat vec_dot(vec a, vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
V_INLINE vec vec_unit(vec a) {
    return vec_scale(a, 1 / vf_sqrt(vec_dot(a, a)));
}
V_INLINE vfloat vec_largest(vec a) {
    return vf_max(vf_max(a.x, a.y), a.z);
}
V_INLINE vfloat vec_luminance(vec a) {
    return 0.2126F * a.x + 0.7152F * a.y + 0.0722F * a.z;
}

V_INLINE vec vec_select(vmask mask, vec yes, vec no) {
    return (vec){
        {vf_select(mask, yes.x, no.x), vf_select(mask, yes.y, no.y), vf_select(mask, yes.z, no.z)}};
}

V_INLINE vfloat vf_where(vmask mask, vfloat a) {
    return vf_select(mask, a, vf(0));
}
V_INLINE vec vec_where(vmask mask, vec a) {
    return vec_select(mask, a, vec_all(vf(0)));
}
V_INLINE vmask vf_is_positive(vfloat a) {
    return vf_less(vf(0), a);
}
V_INLINE vmask vi_has_any_of(vint a, uint32_t bits) {
    return vm_not(vi_has_none_of(a, vi(bits)));
}
V_INLINE vmask vm_all_if(bool condition) {
    return vm_first(condition ? V_LANES : 0);
}

// The point of the unit circle after `turns` whole turns, to within 4e-7.
V_INLINE void vf_circle(vfloat turns, vfloat *cosine, vfloat *sine) {
    const vfloat halves = vf_floor(2 * turns + 0.5F);
    const vfloat x = (2 * turns - halves) * V_PI, xx = x * x;
    const vint flip = vi_truncate(halves) << 31;
    const vfloat s =
        x * (1 + xx * (-1.0F / 6 +
                       xx * (1.0F / 120 +
                             xx * (-1.0F / 5040 + xx * (1.0F / 362880 - xx * (1.0F / 39916800))))));
    const vfloat c =
        1 + xx * (-0.5F +
                  xx * (1.0F / 24 +
                        xx * (-1.0F / 720 + xx * (1.0F / 40320 + xx * (-1.0F / 3628800 +
                                                                       xx * (1.0F / 479001600))))));
    *cosine = vf_from_bits(vi_from_bits(c) ^ flip);
    *sine = vf_from_bits(vi_from_bits(s) ^ flip);
}

// atan2(y, x) in turns, from -0.5 to 0.5, to within 2e-7.
V_INLINE vfloat vf_turns(vfloat y, vfloat x) {
    // Turned by an eighth, the tangent is within 1; halved twice, a short series is exact enough.
    vfloat t = (vf_abs(y) - vf_abs(x)) / (vf_abs(y) + vf_abs(x) + 1e-30F);
    t = t / (1 + vf_sqrt(1 + t * t));
    t = t / (1 + vf_sqrt(1 + t * t));
    const vfloat tt = t * t;
    const vfloat in_quadrant =
        0.125F + t * (1 + tt * (-1.0F / 3 + tt * (0.2F - tt * (1.0F / 7)))) * (2 / V_PI);
    const vfloat in_half = vf_select(vf_less(x, vf(0)), 0.5F - in_quadrant, in_quadrant);
    return vf_select(vf_less(y, vf(0)), -in_half, in_half);
}

// For exponents up to 0, to within 4e-6 of the result.
V_INLINE vfloat vf_exp2(vfloat exponent) {
    const vfloat bounded = vf_max(exponent, vf(-60)), whole = vf_floor(bounded + 0.5F);
    const vfloat x = (bounded - whole) * 0.69314718F;
    const vfloat part =
        1 + x * (1 + x * (0.5F + x * (1.0F / 6 + x * (1.0F / 24 + x * (1.0F / 120)))));
    return part * vf_from_bits((vi_truncate(whole) + 127) << 23);
}

#endif
