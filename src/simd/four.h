// Vectors of four numbers, for a point's x, y and z. They take C's operators and subscripts.
#ifndef OCT_SIMD_FOUR_H
#define OCT_SIMD_FOUR_H

#include "simd/wide.h"

typedef float float4 __attribute__((vector_size(16)));
typedef int32_t int4 __attribute__((vector_size(16))); // as a truth, all ones or all zeros

V_INLINE float4 f4(float all) { return (float4){all, all, all, all}; }
V_INLINE int4 i4(int32_t all) { return (int4){all, all, all, all}; }
V_INLINE float4 f4_from_int(int4 a) { return __builtin_convertvector(a, float4); }
V_INLINE int4 i4_truncate(float4 a) { return __builtin_convertvector(a, int4); }

V_INLINE int4 i4_select(int4 truth, int4 yes, int4 no) { return (truth & yes) | (~truth & no); }
V_INLINE float4 f4_select(int4 truth, float4 yes, float4 no) {
    return (float4)i4_select(truth, (int4)yes, (int4)no);
}

// If either is NaN, the floats' give `b`.
#if defined(OCT_WIDE_ISA) && defined(__AVX2__)
V_INLINE float4 f4_min(float4 a, float4 b) { return _mm_min_ps(a, b); }
V_INLINE float4 f4_max(float4 a, float4 b) { return _mm_max_ps(a, b); }
V_INLINE int4 i4_min(int4 a, int4 b) { return (int4)_mm_min_epi32((__m128i)a, (__m128i)b); }
V_INLINE int4 i4_max(int4 a, int4 b) { return (int4)_mm_max_epi32((__m128i)a, (__m128i)b); }
#else
V_INLINE float4 f4_min(float4 a, float4 b) { return f4_select(a < b, a, b); }
V_INLINE float4 f4_max(float4 a, float4 b) { return f4_select(a > b, a, b); }
V_INLINE int4 i4_min(int4 a, int4 b) { return i4_select(a < b, a, b); }
V_INLINE int4 i4_max(int4 a, int4 b) { return i4_select(a > b, a, b); }
#endif

V_INLINE int4 i4_clamp(int4 a, int32_t low, int32_t high) {
    return i4_min(i4_max(a, i4(low)), i4(high));
}

// Of x, y and z.
V_INLINE float f4_least(float4 a) { return f4_min(f4_min(a, f4(a[1])), f4(a[2]))[0]; }
V_INLINE float f4_most(float4 a) { return f4_max(f4_max(a, f4(a[1])), f4(a[2]))[0]; }

#endif
