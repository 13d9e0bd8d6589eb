// The contestants. Each traces a wave that is already in the cache, in the layout that it likes.
#ifndef TESTS_BENCH_RAYS_TRACERS_H
#define TESTS_BENCH_RAYS_TRACERS_H

#include "bench/embree_scene.h"
#include "bench/rays/voxel_peers.h"
#include "simd/isa.h"
#include "trace/wave.h"

// The wide kernels come first, numbered as oct_isa.
enum {
    TRACER_EMBREE = OCT_ISA_COUNT,
    TRACER_EMBREE_AVX2,
    TRACER_NANOVDB,
    TRACER_OCTOMAP,
    TRACER_CAST, // the call behind `octray cast` and octray_cast
    TRACER_REFERENCE,
    TRACER_RELOCATION,
    TRACER_NEIGHBORS,
    TRACER_COUNT,
};

// One scene, in the form that each tracer needs.
typedef struct track {
    const oct_snapshot *snapshot;
    bool is_entered[TRACER_COUNT];
    embree_scene embree, embree_avx2;
    voxel_peers peers;
    oct_isa isa; // for casting
    oct_wave *wave;
    bool outcome_only;
    uint64_t nodes_read; // by the scalar loops
} track;

// Enters those of the wanted tracers that can run here.
track track_create(const oct_scene *scene, const oct_snapshot *snapshot, oct_isa isa,
                   const bool is_wanted[TRACER_COUNT]);
void track_free(track *on);

typedef struct tracer {
    const char *name;
    // Fills in the wave's hits, and returns the seconds that the tracing alone took.
    double (*trace)(track *on, int variant);
    int variant;      // for Embree, the mode
    bool is_exact;    // it gives the reference's whole hit, not just about its distance
    size_t most_rays; // a slow one is given a sample of a larger set; 0 is no limit
} tracer;

tracer tracer_numbered(int number);

#endif
