// Thin vector wrappers, so that a kernel is written once and built for each instruction set.
//
// vfloat and vint hold V_LANES floats and 32-bit unsigned integers, and take C's arithmetic and
// bitwise operators. vmask holds a truth per lane. wide_plain.h, with one lane, defines what each
// function means; it is what a source gets unless octray_wide_sources builds it. Every function
// but vf_estimate gives the same bits on every set.
#ifndef OCT_SIMD_WIDE_H
#define OCT_SIMD_WIDE_H

#include <stdbool.h>
#include <stdint.h>

// Vectors stay in registers only within one function.
#define V_INLINE static inline __attribute__((always_inline))

#define V_JOIN_TOKENS(name, isa) name##_##isa
#define V_JOIN(name, isa) V_JOIN_TOKENS(name, isa)
// The name of this build's version of a function; see OCT_WIDE_DECLARE.
#define V_NAME(name) V_JOIN(name, OCT_WIDE_ISA)

#define V_UNROLL _Pragma("GCC unroll 32")
// Unrolled, so that arrays of three vectors become registers.
#define V_EACH_OF_3(index) V_UNROLL for (int index = 0; index < 3; index++) // NOLINT(*-parentheses)

#if defined(OCT_WIDE_ISA) && defined(__AVX512F__)
#include "simd/wide_avx512.h"
#elif defined(OCT_WIDE_ISA) && defined(__AVX2__)
#include "simd/wide_avx2.h"
#elif defined(OCT_WIDE_NEON)
#include "simd/wide_neon.h"
#else
#include "simd/wide_plain.h"
#endif

V_INLINE vfloat vf_load(const float *from) { return vf_from_bits(vi_load(from)); }

V_INLINE void vf_store(float *to, vfloat a) { vi_store(to, vi_from_bits(a)); }

V_INLINE vfloat vf_gather(const float *table, vint index) {
    return vf_from_bits(vi_gather(table, index));
}

V_INLINE vfloat vf_abs(vfloat a) { return vf_from_bits(vi_from_bits(a) & 0x7fffffffU); }

V_INLINE vfloat vf_clamp(vfloat a, float low, float high) {
    return vf_min(vf_max(a, vf(low)), vf(high));
}

V_INLINE bool vm_any(vmask mask) { return vm_bits(mask) != 0; }

V_INLINE int vm_count(vmask mask) {
    return V_LANES == 1 ? (int)vm_bits(mask) : __builtin_popcount(vm_bits(mask));
}

// The lanes below `count`, which may be any number.
V_INLINE vmask vm_first(int count) { return vi_less(vi_lane_numbers(), vi((uint32_t)count)); }

V_INLINE vmask vm_not(vmask mask) { return vm_and_not(vm_first(V_LANES), mask); }

// Slow: for the rare lane that needs scalar code.
V_INLINE uint32_t vi_lane(vint a, int lane) {
    uint32_t lanes[V_LANES];
    vi_store(lanes, a);
    return lanes[lane];
}

V_INLINE float vf_lane(vfloat a, int lane) {
    float lanes[V_LANES];
    vf_store(lanes, a);
    return lanes[lane];
}

#endif
