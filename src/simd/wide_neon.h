// The wrappers for 64-bit Arm. Include simd/wide.h; wide_plain.h says what each means.
#ifndef OCT_SIMD_WIDE_NEON_H
#define OCT_SIMD_WIDE_NEON_H

#include <arm_neon.h>
#include <string.h>

enum { V_LANES = 4 };

typedef float vfloat __attribute__((vector_size(16)));
typedef uint32_t vint __attribute__((vector_size(16)));
typedef int32_t vmask __attribute__((vector_size(16))); // each lane all ones or all zeros

V_INLINE vfloat vf(float all) { return vdupq_n_f32(all); }
V_INLINE vint vi(uint32_t all) { return vdupq_n_u32(all); }
V_INLINE vint vi_lane_numbers(void) { return (vint){0, 1, 2, 3}; }

V_INLINE vmask vm_and(vmask a, vmask b) { return a & b; }
V_INLINE vmask vm_or(vmask a, vmask b) { return a | b; }
V_INLINE vmask vm_and_not(vmask a, vmask b) { return a & ~b; }
V_INLINE unsigned vm_bits(vmask mask) { return vaddvq_u32((vint)mask & (vint){1, 2, 4, 8}); }
V_INLINE vmask vm_from_bits(unsigned bits) { return (vi(bits) & (vint){1, 2, 4, 8}) != 0; }

V_INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) {
    return vbslq_f32((vint)mask, yes, no);
}
V_INLINE vint vi_select(vmask mask, vint yes, vint no) { return vbslq_u32((vint)mask, yes, no); }
V_INLINE vfloat vf_if_negative(vfloat a, vfloat yes, vfloat no) {
    return vf_select((vmask)a < 0, yes, no);
}
V_INLINE vint vi_increment(vint a, vmask mask) { return a - (vint)mask; }

V_INLINE vint vi_load(const void *from) { return (vint)vld1q_u8(from); }
V_INLINE void vi_store(void *to, vint a) { vst1q_u8(to, (uint8x16_t)a); }
V_INLINE vint vi_gather(const void *table, vint index) {
    uint32_t lanes[V_LANES];
    V_UNROLL for (int lane = 0; lane < V_LANES; lane++)
        memcpy(&lanes[lane], (const uint32_t *)table + index[lane], sizeof *lanes);
    return (vint){lanes[0], lanes[1], lanes[2], lanes[3]};
}

V_INLINE void vi_gather_pairs(const uint32_t *table, vint index, vint *first, vint *second) {
    uint32x2_t pairs[V_LANES];
    V_UNROLL for (int lane = 0; lane < V_LANES; lane++) pairs[lane] =
        vld1_u32(table + 2 * (size_t)index[lane]);
    const vint low = vcombine_u32(pairs[0], pairs[1]), high = vcombine_u32(pairs[2], pairs[3]);
    *first = vuzp1q_u32(low, high);
    *second = vuzp2q_u32(low, high);
}

V_INLINE vint vi_permute(vint a, vint lanes) {
    return (vint)vqtbl1q_u8((uint8x16_t)a, (uint8x16_t)((lanes & 3) * 0x04040404 + 0x03020100));
}

// For each mask, the lanes that it keeps, a nibble to each.
V_INLINE void vi_store_packed(void *to, vmask mask, vint a) {
    static const uint16_t sources[16] = {0x0, 0x0,  0x1,  0x10,  0x2,  0x20,  0x21,  0x210,
                                         0x3, 0x30, 0x31, 0x310, 0x32, 0x320, 0x321, 0x3210};
    vi_store(to, vi_permute(a, vi(sources[vm_bits(mask)]) >> vi_lane_numbers() * 4));
}
V_INLINE vint vi_load_packed(const void *from, vmask mask, vint others) {
    const vint ones = -(vint)mask, none = vi(0);
    const vint places =
        vextq_u32(none, ones, 3) + vextq_u32(none, ones, 2) + vextq_u32(none, ones, 1);
    return vi_select(mask, vi_permute(vi_load(from), places), others);
}

V_INLINE vmask vf_less(vfloat a, vfloat b) { return a < b; }
V_INLINE vmask vf_at_most(vfloat a, vfloat b) { return a <= b; }
V_INLINE vmask vf_equal(vfloat a, vfloat b) { return a == b; }
V_INLINE vmask vi_equal(vint a, vint b) { return a == b; }
V_INLINE vmask vi_less(vint a, vint b) { return (vmask)a < (vmask)b; }
V_INLINE vmask vi_has_top_bit(vint a) { return (vmask)a >> 31; }
V_INLINE vmask vi_has_none_of(vint a, vint bits) { return (a & bits) == 0; }

V_INLINE vfloat vf_from_bits(vint a) { return (vfloat)a; }
V_INLINE vint vi_from_bits(vfloat a) { return (vint)a; }
V_INLINE vfloat vf_from_int(vint a) { return vcvtq_f32_s32((vmask)a); }
// Arm's conversion saturates, and its minimum and maximum treat NaN otherwise.
V_INLINE vint vi_truncate(vfloat a) {
    return vbslq_u32(vcaltq_f32(a, vf(0x1p31F)), (vint)vcvtq_s32_f32(a), vi(0x80000000U));
}
V_INLINE vfloat vf_min(vfloat a, vfloat b) { return vf_select(a < b, a, b); }
V_INLINE vfloat vf_max(vfloat a, vfloat b) { return vf_select(a > b, a, b); }
V_INLINE void vf_least_of_each(const vfloat of[4], void *four_floats) {
    vi_store(four_floats, (vint)vpminq_f32(vpminq_f32(of[0], of[1]), vpminq_f32(of[2], of[3])));
}
V_INLINE vfloat vf_sqrt(vfloat a) { return vsqrtq_f32(a); }
V_INLINE vfloat vf_floor(vfloat a) { return vrndmq_f32(a); }
V_INLINE vfloat vf_estimate(vfloat a, vfloat b, vfloat c) { return vfmaq_f32(c, a, b); }

V_INLINE vint vi_count_bits(vint a) { return vpaddlq_u16(vpaddlq_u8(vcntq_u8((uint8x16_t)a))); }

V_INLINE vint vi_choose(vint index, const uint32_t choices[4]) {
    return vi_permute(vi_load(choices), index);
}

#endif
