// The wrappers for AVX2. Include simd/wide.h; wide_plain.h says what each means.
#ifndef OCT_SIMD_WIDE_AVX2_H
#define OCT_SIMD_WIDE_AVX2_H

#include <immintrin.h>

enum { V_LANES = 8 };

typedef float vfloat __attribute__((vector_size(32)));
typedef uint32_t vint __attribute__((vector_size(32)));
typedef int32_t vmask __attribute__((vector_size(32))); // each lane all ones or all zeros

V_INLINE vfloat vf(float all) { return _mm256_set1_ps(all); }
V_INLINE vint vi(uint32_t all) { return (vint)_mm256_set1_epi32((int)all); }
V_INLINE vint vi_lane_numbers(void) { return (vint){0, 1, 2, 3, 4, 5, 6, 7}; }

V_INLINE vmask vm_and(vmask a, vmask b) { return a & b; }
V_INLINE vmask vm_or(vmask a, vmask b) { return a | b; }
V_INLINE vmask vm_and_not(vmask a, vmask b) { return a & ~b; }
V_INLINE unsigned vm_bits(vmask mask) { return (unsigned)_mm256_movemask_ps((__m256)mask); }
V_INLINE vmask vm_from_bits(unsigned bits) { return (vi(bits) >> vi_lane_numbers() & 1) == 1; }

V_INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) {
    return _mm256_blendv_ps(no, yes, (__m256)mask);
}
V_INLINE vint vi_select(vmask mask, vint yes, vint no) {
    return (vint)vf_select(mask, (vfloat)yes, (vfloat)no);
}
V_INLINE vfloat vf_if_negative(vfloat a, vfloat yes, vfloat no) {
    return _mm256_blendv_ps(no, yes, a);
}
V_INLINE vint vi_increment(vint a, vmask mask) { return a - (vint)mask; }

V_INLINE vint vi_load(const void *from) { return (vint)_mm256_loadu_si256(from); }
V_INLINE void vi_store(void *to, vint a) { _mm256_storeu_si256(to, (__m256i)a); }
V_INLINE vint vi_gather(const void *table, vint index) {
    return (vint)_mm256_i32gather_epi32((const int *)table, (__m256i)index, 4);
}

V_INLINE __m256d v_pair_everywhere(const uint32_t *table, uint32_t index) {
    return (__m256d)_mm256_broadcastq_epi64(_mm_loadu_si64(table + 2 * (size_t)index));
}

// Lanes 0, 1, 4 and 5 from `at` on: the order that the shuffles below put right.
V_INLINE __m256 v_four_pairs(const uint32_t *table, const volatile uint32_t *at) {
    const __m256d low =
        _mm256_blend_pd(v_pair_everywhere(table, at[0]), v_pair_everywhere(table, at[1]), 2);
    const __m256d high =
        _mm256_blend_pd(v_pair_everywhere(table, at[4]), v_pair_everywhere(table, at[5]), 8);
    return (__m256)_mm256_blend_pd(low, high, 12);
}

// Plain loads beat the gather instruction, if the indices come from memory and not by shuffles.
V_INLINE void vi_gather_pairs(const uint32_t *table, vint index, vint *first, vint *second) {
    uint32_t at[V_LANES];
    vi_store(at, index);
    const __m256 low = v_four_pairs(table, at), high = v_four_pairs(table, at + 2);
    *first = (vint)_mm256_shuffle_ps(low, high, 0x88);
    *second = (vint)_mm256_shuffle_ps(low, high, 0xdd);
}

V_INLINE vint vi_permute(vint a, vint lanes) {
    return (vint)_mm256_permutevar8x32_epi32((__m256i)a, (__m256i)lanes);
}

// For each mask, the permutations that compress its lanes to the front and expand them again, a
// nibble for each lane. PEXT and PDEP could compute them, but are microcoded on Zen 1 and 2.
#define V_RANK(mask, lane) ((uint32_t)__builtin_popcount((mask) & ((1U << (lane)) - 1)))
#define V_COMPRESS(mask, lane) ((((mask) >> (lane)) & 1U) * (lane) << 4 * V_RANK(mask, lane))
#define V_EXPAND(mask, lane) (V_RANK(mask, lane) << 4 * (lane))
#define V_ROW(f, m) (f(m, 0) | f(m, 1) | f(m, 2) | f(m, 3) | f(m, 4) | f(m, 5) | f(m, 6) | f(m, 7))
#define V_ROWS_4(f, m) V_ROW(f, m), V_ROW(f, (m) + 1), V_ROW(f, (m) + 2), V_ROW(f, (m) + 3)
#define V_ROWS_16(f, m)                                                                            \
    V_ROWS_4(f, m), V_ROWS_4(f, (m) + 4), V_ROWS_4(f, (m) + 8), V_ROWS_4(f, (m) + 12)
#define V_ROWS_64(f, m)                                                                            \
    V_ROWS_16(f, m), V_ROWS_16(f, (m) + 16), V_ROWS_16(f, (m) + 32), V_ROWS_16(f, (m) + 48)
#define V_TABLE(f)                                                                                 \
    { V_ROWS_64(f, 0U), V_ROWS_64(f, 64U), V_ROWS_64(f, 128U), V_ROWS_64(f, 192U) }
static const uint32_t v_compress_nibbles[256] = V_TABLE(V_COMPRESS);
static const uint32_t v_expand_nibbles[256] = V_TABLE(V_EXPAND);

V_INLINE vint v_permute(vint a, uint32_t nibbles) {
    return vi_permute(a, vi(nibbles) >> vi_lane_numbers() * 4);
}

V_INLINE void vi_store_packed(void *to, vmask mask, vint a) {
    vi_store(to, v_permute(a, v_compress_nibbles[vm_bits(mask)]));
}
V_INLINE vint vi_load_packed(const void *from, vmask mask, vint others) {
    return vi_select(mask, v_permute(vi_load(from), v_expand_nibbles[vm_bits(mask)]), others);
}

V_INLINE vfloat vf_from_bits(vint a) { return (vfloat)a; }
V_INLINE vint vi_from_bits(vfloat a) { return (vint)a; }
V_INLINE vfloat vf_from_int(vint a) { return _mm256_cvtepi32_ps((__m256i)a); }
V_INLINE vint vi_truncate(vfloat a) { return (vint)_mm256_cvttps_epi32(a); }

V_INLINE vfloat vf_min(vfloat a, vfloat b) { return _mm256_min_ps(a, b); }
V_INLINE vfloat vf_max(vfloat a, vfloat b) { return _mm256_max_ps(a, b); }
V_INLINE void vf_least_of_each(const vfloat of[4], void *four_floats) {
    const vfloat ab = vf_min(_mm256_unpacklo_ps(of[0], of[1]), _mm256_unpackhi_ps(of[0], of[1]));
    const vfloat cd = vf_min(_mm256_unpacklo_ps(of[2], of[3]), _mm256_unpackhi_ps(of[2], of[3]));
    const vfloat abcd = vf_min(_mm256_shuffle_ps(ab, cd, 0x44), _mm256_shuffle_ps(ab, cd, 0xee));
    _mm_storeu_ps(four_floats,
                  _mm_min_ps(_mm256_castps256_ps128(abcd), _mm256_extractf128_ps(abcd, 1)));
}
V_INLINE vfloat vf_sqrt(vfloat a) { return _mm256_sqrt_ps(a); }
V_INLINE vfloat vf_floor(vfloat a) { return _mm256_floor_ps(a); }
V_INLINE vfloat vf_estimate(vfloat a, vfloat b, vfloat c) { return _mm256_fmadd_ps(a, b, c); }

V_INLINE vint vi_count_bits(vint a) {
    const __m256i in_nibble = (__m256i)(vint){0x02010100, 0x03020201, 0x03020201, 0x04030302,
                                              0x02010100, 0x03020201, 0x03020201, 0x04030302};
    const __m256i in_bytes =
        _mm256_add_epi8(_mm256_shuffle_epi8(in_nibble, (__m256i)(a & 0x0f0f0f0f)),
                        _mm256_shuffle_epi8(in_nibble, (__m256i)(a >> 4 & 0x0f0f0f0f)));
    return (vint)_mm256_madd_epi16(_mm256_maddubs_epi16(in_bytes, _mm256_set1_epi8(1)),
                                   _mm256_set1_epi16(1));
}

V_INLINE vint vi_choose(vint index, const uint32_t choices[4]) {
    const vint table = {choices[0], choices[1], choices[2], choices[3],
                        choices[0], choices[1], choices[2], choices[3]};
    return (vint)_mm256_permutevar_ps((__m256)table, (__m256i)index);
}

V_INLINE vmask vf_less(vfloat a, vfloat b) { return a < b; }
V_INLINE vmask vf_at_most(vfloat a, vfloat b) { return a <= b; }
V_INLINE vmask vf_equal(vfloat a, vfloat b) { return a == b; }
V_INLINE vmask vi_equal(vint a, vint b) { return a == b; }
V_INLINE vmask vi_less(vint a, vint b) { return (vmask)a < (vmask)b; }
V_INLINE vmask vi_has_top_bit(vint a) { return (vmask)a >> 31; }
V_INLINE vmask vi_has_none_of(vint a, vint bits) { return (a & bits) == 0; }

#endif
