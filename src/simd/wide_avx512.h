// The wrappers for AVX-512. Include simd/wide.h; wide_plain.h says what each means.
#ifndef OCT_SIMD_WIDE_AVX512_H
#define OCT_SIMD_WIDE_AVX512_H

#include <immintrin.h>

enum { V_LANES = 16 };

typedef float vfloat __attribute__((vector_size(64)));
typedef uint32_t vint __attribute__((vector_size(64)));
typedef __mmask16 vmask;

V_INLINE vfloat vf(float all) { return _mm512_set1_ps(all); }
V_INLINE vint vi(uint32_t all) { return (vint)_mm512_set1_epi32((int)all); }
V_INLINE vint vi_lane_numbers(void) {
    return (vint){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
}

V_INLINE vint vi_load(const void *from) { return (vint)_mm512_loadu_si512(from); }
V_INLINE void vi_store(void *to, vint a) { _mm512_storeu_si512(to, (__m512i)a); }

// Unoptimised, GCC's gathers are macros that convert their own mask.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
// A gather waits for its register's old contents, which GCC leaves there if it sees a full mask.
V_INLINE __mmask16 v_all_lanes(void) {
    __mmask16 all = UINT16_MAX;
    __asm__("" : "+k"(all));
    return all;
}

V_INLINE vint vi_gather(const void *table, vint index) {
    return (vint)_mm512_mask_i32gather_epi32((__m512i)vi(0), v_all_lanes(), (__m512i)index, table,
                                             4);
}

V_INLINE __m512i v_eight_pairs(const uint32_t *table, __m256i index) {
    return _mm512_mask_i32gather_epi64((__m512i)vi(0), (__mmask8)v_all_lanes(), index, table, 8);
}

V_INLINE void vi_gather_pairs(const uint32_t *table, vint index, vint *first, vint *second) {
    const __m512i low = v_eight_pairs(table, _mm512_castsi512_si256((__m512i)index));
    const __m512i high = v_eight_pairs(table, _mm512_extracti64x4_epi64((__m512i)index, 1));
    const vint even = vi_lane_numbers() * 2;
    *first = (vint)_mm512_permutex2var_epi32(low, (__m512i)even, high);
    *second = (vint)_mm512_permutex2var_epi32(low, (__m512i)(even + 1), high);
}
#pragma GCC diagnostic pop

V_INLINE vint vi_permute(vint a, vint lanes) {
    return (vint)_mm512_permutexvar_epi32((__m512i)lanes, (__m512i)a);
}

// Zen 4 compresses straight to memory very slowly, and waits on the old register if it zeroes.
V_INLINE void vi_store_packed(void *to, vmask mask, vint a) {
    _mm512_storeu_si512(to, _mm512_mask_compress_epi32((__m512i)a, mask, (__m512i)a));
}
V_INLINE vint vi_load_packed(const void *from, vmask mask, vint others) {
    return (vint)_mm512_mask_expand_epi32((__m512i)others, mask, _mm512_loadu_si512(from));
}

V_INLINE vfloat vf_from_bits(vint a) { return (vfloat)a; }
V_INLINE vint vi_from_bits(vfloat a) { return (vint)a; }
V_INLINE vfloat vf_from_int(vint a) { return _mm512_cvtepi32_ps((__m512i)a); }
V_INLINE vint vi_truncate(vfloat a) { return (vint)_mm512_cvttps_epi32(a); }

V_INLINE vfloat vf_min(vfloat a, vfloat b) { return _mm512_min_ps(a, b); }
V_INLINE vfloat vf_max(vfloat a, vfloat b) { return _mm512_max_ps(a, b); }
V_INLINE void vf_least_of_each(const vfloat of[4], void *four_floats) {
    const vfloat ab = vf_min(_mm512_unpacklo_ps(of[0], of[1]), _mm512_unpackhi_ps(of[0], of[1]));
    const vfloat cd = vf_min(_mm512_unpacklo_ps(of[2], of[3]), _mm512_unpackhi_ps(of[2], of[3]));
    const vfloat abcd = vf_min(_mm512_shuffle_ps(ab, cd, 0x44), _mm512_shuffle_ps(ab, cd, 0xee));
    const __m256 two = _mm256_min_ps(_mm512_castps512_ps256(abcd), _mm512_extractf32x8_ps(abcd, 1));
    _mm_storeu_ps(four_floats,
                  _mm_min_ps(_mm256_castps256_ps128(two), _mm256_extractf128_ps(two, 1)));
}
V_INLINE vfloat vf_sqrt(vfloat a) { return _mm512_sqrt_ps(a); }
V_INLINE vfloat vf_floor(vfloat a) { return _mm512_floor_ps(a); }
V_INLINE vfloat vf_estimate(vfloat a, vfloat b, vfloat c) { return _mm512_fmadd_ps(a, b, c); }

V_INLINE vint vi_count_bits(vint a) {
#ifdef __AVX512VPOPCNTDQ__
    return (vint)_mm512_popcnt_epi32((__m512i)a);
#else
    const __m512i in_nibble = _mm512_set4_epi32(0x04030302, 0x03020201, 0x03020201, 0x02010100);
    const __m512i in_bytes =
        _mm512_add_epi8(_mm512_shuffle_epi8(in_nibble, (__m512i)(a & 0x0f0f0f0f)),
                        _mm512_shuffle_epi8(in_nibble, (__m512i)(a >> 4 & 0x0f0f0f0f)));
    return (vint)_mm512_madd_epi16(_mm512_maddubs_epi16(in_bytes, _mm512_set1_epi8(1)),
                                   _mm512_set1_epi16(1));
#endif
}

V_INLINE vint vi_choose(vint index, const uint32_t choices[4]) {
    const __m512i table =
        _mm512_set4_epi32((int)choices[3], (int)choices[2], (int)choices[1], (int)choices[0]);
    return (vint)_mm512_permutevar_ps((__m512)table, (__m512i)index);
}

V_INLINE vmask vf_less(vfloat a, vfloat b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
V_INLINE vmask vf_at_most(vfloat a, vfloat b) { return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ); }
V_INLINE vmask vf_equal(vfloat a, vfloat b) { return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ); }
V_INLINE vmask vi_equal(vint a, vint b) { return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b); }
V_INLINE vmask vi_less(vint a, vint b) { return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b); }
V_INLINE vmask vi_has_top_bit(vint a) { return _mm512_movepi32_mask((__m512i)a); }
V_INLINE vmask vi_has_none_of(vint a, vint bits) {
    return _mm512_testn_epi32_mask((__m512i)a, (__m512i)bits);
}

V_INLINE vint vi_select(vmask mask, vint yes, vint no) {
    return (vint)_mm512_mask_mov_epi32((__m512i)no, mask, (__m512i)yes);
}
V_INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) {
    return _mm512_mask_mov_ps(no, mask, yes);
}
V_INLINE vfloat vf_if_negative(vfloat a, vfloat yes, vfloat no) {
    return vf_select(vi_has_top_bit((vint)a), yes, no);
}
V_INLINE vint vi_increment(vint a, vmask mask) {
    return (vint)_mm512_mask_add_epi32((__m512i)a, mask, (__m512i)a, _mm512_set1_epi32(1));
}

V_INLINE vmask vm_and(vmask a, vmask b) { return _kand_mask16(a, b); }
V_INLINE vmask vm_or(vmask a, vmask b) { return _kor_mask16(a, b); }
V_INLINE vmask vm_and_not(vmask a, vmask b) { return _kandn_mask16(b, a); }
V_INLINE unsigned vm_bits(vmask mask) { return mask; }
V_INLINE vmask vm_from_bits(unsigned bits) { return (vmask)bits; }

#endif
