// Times every tracer on one set of rays, and checks their hits against the reference's.
#ifndef TESTS_BENCH_RAYS_RACE_H
#define TESTS_BENCH_RAYS_RACE_H

#include "bench/rays/embree_calls.h"
#include "bench/rays/ray_sets.h"
#include "bench/rays/tracers.h"
#include "bench/spread.h"

// One tracer's run through a set.
typedef struct lap {
    double speed;     // in million rays a second
    double agreement; // the share of rays
    double nodes_per_ray;
} lap;

lap run_lap(const tracer *runner, track *on, const ray_set *set);

typedef struct standing {
    series speeds; // empty if the tracer did not run
    lap last;
    int variant;
} standing;

typedef struct race_result {
    ray_kind kind;
    size_t rays, hits; // no rays if there was no race
    standing tracers[TRACER_COUNT];
    lap heats[EMBREE_MODES]; // on a sample; zero for a mode that did not run
} race_result;

// Heats choose Embree's mode. Then the tracers take turns within each round, so that a busy moment
// does not favour one. Fails unless our kernels gave every hit exactly, and the others nearly all.
bool race(race_result *result, track *on, const ray_set *set, int rounds, oct_error *error);

// The median, or 0.
double race_speed(const race_result *result, int number);
spread race_ratio(const race_result *result, int number, int other);

#endif
