// The fuzz targets. Each takes any bytes, and fails as a test does if the product misbehaves.
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include "base/bytes.h"
#include "tree/pool.h"

// The files that targets build from an input of this size fit in a `sample`.
enum { MAX_FUZZ_BYTES = 1 << 14 };

typedef void seed_receiver(oct_bytes seed);

typedef struct fuzz_target {
    const char *name;
    // Whether the input was accepted. It leaves the pool empty.
    bool (*run)(oct_pool *pool, oct_bytes input);
    // Makes inputs that are accepted, for the fuzzer to start from.
    void (*make_seeds)(oct_pool *pool, seed_receiver *receive);
} fuzz_target;

extern const fuzz_target vox_target, bt_target, binvox_target, txt_target, octray_target,
    octdb_target, csv_target, journal_target, edits_target, obj_target, ply_target, stl_target,
    hdr_target, settings_target, slice_target;

// All of them, and then NULL.
extern const fuzz_target *const fuzz_targets[];
// NULL if there is none of that name.
const fuzz_target *find_target(const char *name);

// Runs it, and checks that no node is leaked.
bool run_target(const fuzz_target *target, oct_pool *pool, oct_bytes input);

#endif
