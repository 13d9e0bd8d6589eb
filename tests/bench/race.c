#include "bench/race.h"

#include "bench/timing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Embree's rays slip between quads now and then, or graze an edge the other way.
#define LEAST_PEER_AGREEMENT 0.998

static bool agrees(oct_hit found, const oct_hit *expected, bool exactly) {
    if (found.outcome != expected->outcome || found.outcome == OCT_MISS)
        return found.outcome == expected->outcome;
    if (!exactly)
        return fabsf(found.distance - expected->distance) <= 0.01F + 1e-4F * expected->distance;
    return found.distance == expected->distance && found.face == expected->face &&
           found.value == expected->value &&
           memcmp(found.voxel.axis, expected->voxel.axis, sizeof found.voxel.axis) == 0;
}

static void run(int number, track *on, const ray_set *set, race_result *result) {
    const tracer runner = tracer_numbered(number);
    if (!runner.trace)
        return;
    double seconds = 0;
    size_t agreeing = 0;
    on->nodes_read = 0;
    for (size_t first = 0; first < set->count; first += OCT_WAVE_RAYS) {
        on->wave->count = 0;
        for (size_t i = first; i < set->count && i < first + OCT_WAVE_RAYS; i++)
            oct_wave_add(on->wave, &set->rays[i]);
        seconds += runner.trace(on, runner.variant);
        for (int i = 0; i < on->wave->count; i++)
            agreeing += agrees(oct_wave_hit(on->wave, i), &set->hits[first + i], runner.is_exact);
    }
    const double count = (double)set->count;
    result->speed[number] = fmax(result->speed[number], count / seconds * 1e-6);
    result->agreement[number] = (double)agreeing / count;
    result->nodes_per_ray[number] = (double)on->nodes_read / count;
}

race_result race(const oct_snapshot *snapshot, const embree_scene *embree, const ray_set *set,
                 int rounds) {
    track on = {snapshot, embree, oct_wave_create(), set->is_coherent, 0};
    bench_require(on.wave, &(oct_error){"out of memory"});
    race_result result = {0};
    for (int round = 0; round < rounds; round++)
        for (int number = 0; number < TRACER_COUNT; number++)
            if (round == 0 || number != TRACER_REFERENCE)
                run(number, &on, set, &result);
    free(on.wave);
    return result;
}

double embree_speed(const race_result *result) {
    return fmax(result->speed[TRACER_EMBREE_1],
                fmax(result->speed[TRACER_EMBREE_8], result->speed[TRACER_EMBREE_16]));
}

bool race_check(const race_result *result, oct_error *error) {
    for (int number = 0; number < TRACER_COUNT; number++) {
        const tracer runner = tracer_numbered(number);
        if (runner.trace &&
            result->agreement[number] < (runner.is_exact ? 1 : LEAST_PEER_AGREEMENT))
            return oct_fail(error, "%s agrees with the reference on only %.4f%% of the rays",
                            runner.name, 100 * result->agreement[number]);
    }
    return true;
}
