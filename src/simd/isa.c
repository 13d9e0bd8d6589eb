#include "simd/isa.h"

#include "base/strings.h"

#include <stdlib.h>

const char *oct_isa_name(oct_isa isa) {
    static const char *const names[OCT_ISA_COUNT] = {"plain", "neon", "avx2", "avx512bw", "avx512"};
    return names[isa];
}

bool oct_isa_is_supported(oct_isa isa) {
#ifdef __x86_64__
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                      __builtin_cpu_supports("popcnt");
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") &&
                        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                        __builtin_cpu_supports("avx512vl");
    if (isa == OCT_ISA_AVX2)
        return avx2;
    if (isa == OCT_ISA_AVX512BW)
        return avx512;
    if (isa == OCT_ISA_AVX512)
        return avx512 && __builtin_cpu_supports("avx512vpopcntdq");
#elif defined(__aarch64__)
    if (isa == OCT_ISA_NEON)
        return true;
#endif
    return isa == OCT_ISA_PLAIN;
}

bool oct_isa_choose(oct_isa *isa, oct_error *error) {
    const char *wanted = getenv("OCTRAY_KERNEL");
    const bool is_named = wanted && *wanted;
    for (int candidate = OCT_ISA_COUNT; candidate-- > 0;) {
        *isa = (oct_isa)candidate;
        if (is_named && oct_strcasecmp(wanted, oct_isa_name(*isa)) != 0)
            continue;
        if (oct_isa_is_supported(*isa))
            return true;
        if (is_named)
            return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                            "OCTRAY_KERNEL: this processor cannot run the %s kernel", wanted);
    }
    return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "OCTRAY_KERNEL: '%s' is not plain, neon, avx2, avx512bw or avx512", wanted);
}
