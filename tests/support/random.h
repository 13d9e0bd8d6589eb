// Seeded random numbers (SplitMix64), the same on every machine.
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <assert.h>
#include <stdint.h>

typedef struct test_random {
    uint64_t state;
} test_random;

static inline uint64_t random_bits(test_random *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

// From `low` to `high`, inclusive.
static inline int random_int(test_random *random, int low, int high) {
    const uint64_t count = (uint64_t)((int64_t)high - low + 1);
    assert(low <= high && count > 0);
    return (int)(low + (int64_t)(random_bits(random) % count));
}

// From `low` up to `high`.
static inline double random_real(test_random *random, double low, double high) {
    return low + (high - low) * (double)(random_bits(random) >> 11) * 0x1p-53;
}

#endif
