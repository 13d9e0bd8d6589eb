// The instruction sets that the wide kernels are built for, and the choice among them.
#ifndef OCT_SIMD_ISA_H
#define OCT_SIMD_ISA_H

#include "base/error.h"

// From slowest to fastest. All give the same results.
typedef enum oct_isa {
    OCT_ISA_PLAIN,
    OCT_ISA_NEON,
    OCT_ISA_AVX2,
    OCT_ISA_AVX512BW, // AVX-512 without a vector population count: Skylake and Cascade Lake
    OCT_ISA_AVX512,
    OCT_ISA_COUNT,
} oct_isa;

const char *oct_isa_name(oct_isa isa);
bool oct_isa_is_supported(oct_isa isa);
// The one that the OCTRAY_KERNEL environment variable names, or else the fastest here. Fails if
// the variable names one that is unknown or unsupported.
bool oct_isa_choose(oct_isa *isa, oct_error *error);

// A function in a wide source exists once per instruction set, with that set's name as a suffix.
// These declare all of them, and list them in the order of oct_isa.
#ifdef __x86_64__
#define OCT_WIDE_DECLARE(type, name) type name##_plain, name##_avx2, name##_avx512bw, name##_avx512
#define OCT_WIDE_LIST(name) name##_plain, 0, name##_avx2, name##_avx512bw, name##_avx512
#elif defined(__aarch64__)
#define OCT_WIDE_DECLARE(type, name) type name##_plain, name##_neon
#define OCT_WIDE_LIST(name) name##_plain, name##_neon
#else
#define OCT_WIDE_DECLARE(type, name) type name##_plain
#define OCT_WIDE_LIST(name) name##_plain
#endif

#endif
