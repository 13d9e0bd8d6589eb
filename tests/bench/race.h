// Times every tracer on one set of rays, and checks their hits against the reference's.
#ifndef TESTS_BENCH_RACE_H
#define TESTS_BENCH_RACE_H

#include "bench/ray_sets.h"
#include "bench/tracers.h"

typedef struct race_result {
    // By tracer. Speeds are in million rays a second, the best of the rounds; 0 if it did not run.
    double speed[TRACER_COUNT];
    double agreement[TRACER_COUNT]; // the share of rays
    double nodes_per_ray[TRACER_COUNT];
} race_result;

// The tracers take turns within each round, so that a busy moment does not favour one.
race_result race(const oct_snapshot *snapshot, const embree_scene *embree, const ray_set *set,
                 int rounds);

// That of Embree's fastest call.
double embree_speed(const race_result *result);
// Fails unless our kernels gave every hit exactly, and the others nearly all.
bool race_check(const race_result *result, oct_error *error);

#endif
