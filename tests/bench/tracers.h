// The contestants. Each traces a wave that is already in the cache, in the layout that it likes.
#ifndef TESTS_BENCH_TRACERS_H
#define TESTS_BENCH_TRACERS_H

#include "bench/embree_scene.h"
#include "simd/isa.h"
#include "trace/wave.h"

typedef struct track {
    const oct_snapshot *snapshot;
    const embree_scene *embree;
    oct_wave *wave;
    bool is_coherent;
    uint64_t nodes_read; // by the scalar loops
} track;

typedef struct tracer {
    const char *name;
    // Fills in the wave's hits, and returns the seconds that the tracing alone took.
    double (*trace)(track *on, int variant);
    int variant;
    bool is_exact; // it gives the reference's whole hit, not just about its distance
} tracer;

// The wide kernels come first, numbered as oct_isa.
enum {
    TRACER_REFERENCE = OCT_ISA_COUNT,
    TRACER_RELOCATION,
    TRACER_NEIGHBORS,
    TRACER_EMBREE_1,
    TRACER_EMBREE_8,
    TRACER_EMBREE_16,
    TRACER_COUNT,
};

// One that this processor cannot run has no `trace`.
tracer tracer_numbered(int number);

#endif
