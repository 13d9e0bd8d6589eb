// The wrappers in plain C, with one lane. Include simd/wide.h.
#ifndef OCT_SIMD_WIDE_PLAIN_H
#define OCT_SIMD_WIDE_PLAIN_H

#include <math.h>
#include <string.h>

enum { V_LANES = 1 };

typedef float vfloat;
typedef uint32_t vint;
typedef bool vmask;

V_INLINE vfloat vf(float all) { return all; }
V_INLINE vint vi(uint32_t all) { return all; }
V_INLINE vint vi_lane_numbers(void) { return 0; }

// Memory needs no alignment, and may hold any 32-bit type.
V_INLINE vint vi_load(const void *from) {
    vint a;
    memcpy(&a, from, sizeof a);
    return a;
}
V_INLINE void vi_store(void *to, vint a) { memcpy(to, &a, sizeof a); }
V_INLINE vint vi_gather(const void *table, vint index) {
    return vi_load((const uint32_t *)table + index);
}

// Reads the two words of each lane's 8-byte element.
V_INLINE void vi_gather_pairs(const uint32_t *table, vint index, vint *first, vint *second) {
    *first = table[2 * (size_t)index];
    *second = table[2 * (size_t)index + 1];
}

// Each lane takes the one that `lanes` names, modulo V_LANES.
V_INLINE vint vi_permute(vint a, vint lanes) {
    (void)lanes;
    return a;
}

// Stores the masked lanes side by side. It may overwrite a whole vector's worth.
V_INLINE void vi_store_packed(void *to, vmask mask, vint a) {
    (void)mask;
    vi_store(to, a);
}
// Fills the masked lanes from elements that are side by side. It may read a whole vector's worth.
V_INLINE vint vi_load_packed(const void *from, vmask mask, vint others) {
    return mask ? vi_load(from) : others;
}

V_INLINE vfloat vf_from_bits(vint a) {
    vfloat same;
    memcpy(&same, &a, sizeof a);
    return same;
}
V_INLINE vint vi_from_bits(vfloat a) { return vi_load(&a); }
// Both conversions are signed. A float that does not fit gives INT32_MIN.
V_INLINE vfloat vf_from_int(vint a) { return (float)(int32_t)a; }
V_INLINE vint vi_truncate(vfloat a) {
    return fabsf(a) < 0x1p31F ? (uint32_t)(int32_t)a : 0x80000000U;
}

// If either is NaN, these give `b`.
V_INLINE vfloat vf_min(vfloat a, vfloat b) { return a < b ? a : b; }
V_INLINE vfloat vf_max(vfloat a, vfloat b) { return a > b ? a : b; }
// The least lane of each of four vectors, none of which is NaN.
V_INLINE void vf_least_of_each(const vfloat of[4], void *four_floats) {
    memcpy(four_floats, of, 4 * sizeof(float));
}
V_INLINE vfloat vf_sqrt(vfloat a) { return sqrtf(a); }
V_INLINE vfloat vf_floor(vfloat a) { return floorf(a); }
// a * b + c, rounded once or twice.
V_INLINE vfloat vf_estimate(vfloat a, vfloat b, vfloat c) { return a * b + c; }

V_INLINE vint vi_count_bits(vint a) {
#ifdef __POPCNT__
    return (vint)__builtin_popcount(a);
#else
    a -= a >> 1 & 0x55555555U;
    a = (a & 0x33333333U) + (a >> 2 & 0x33333333U);
    return ((a + (a >> 4)) & 0x0f0f0f0fU) * 0x01010101U >> 24;
#endif
}

// One of four constants, by the low two bits of `index`.
V_INLINE vint vi_choose(vint index, const uint32_t choices[4]) { return choices[index & 3]; }

V_INLINE vmask vf_less(vfloat a, vfloat b) { return a < b; }
V_INLINE vmask vf_at_most(vfloat a, vfloat b) { return a <= b; }
V_INLINE vmask vf_equal(vfloat a, vfloat b) { return a == b; }
V_INLINE vmask vi_equal(vint a, vint b) { return a == b; }
// Signed.
V_INLINE vmask vi_less(vint a, vint b) { return (int32_t)a < (int32_t)b; }
V_INLINE vmask vi_has_top_bit(vint a) { return a >> 31; }
V_INLINE vmask vi_has_none_of(vint a, vint bits) { return (a & bits) == 0; }

V_INLINE vint vi_select(vmask mask, vint yes, vint no) { return mask ? yes : no; }
V_INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return mask ? yes : no; }
// By the sign bit.
V_INLINE vfloat vf_if_negative(vfloat a, vfloat yes, vfloat no) { return signbit(a) ? yes : no; }
// Adds 1 in the masked lanes.
V_INLINE vint vi_increment(vint a, vmask mask) { return a + mask; }

V_INLINE vmask vm_and(vmask a, vmask b) { return a & b; }
V_INLINE vmask vm_or(vmask a, vmask b) { return a | b; }
V_INLINE vmask vm_and_not(vmask a, vmask b) { return a & !b; }
// Lane i is bit i.
V_INLINE unsigned vm_bits(vmask mask) { return mask; }
V_INLINE vmask vm_from_bits(unsigned bits) { return bits & 1; }

#endif
