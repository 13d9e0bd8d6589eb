#include "bench/rays/race.h"

#include "bench/timing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Embree's rays slip between quads now and then, or graze an edge the other way.
#define LEAST_PEER_AGREEMENT 0.998

enum { HEAT_RAYS = 1 << 15, FINALISTS = 3, FINAL_RAYS = 1 << 18 };

static bool agrees(oct_hit found, const oct_hit *expected, bool outcome_only, bool exactly) {
    if (outcome_only || found.outcome != expected->outcome || found.outcome == OCT_MISS)
        return found.outcome == expected->outcome;
    if (!exactly)
        return fabsf(found.distance - expected->distance) <= 0.01F + 1e-4F * expected->distance;
    return found.distance == expected->distance && found.face == expected->face &&
           found.value == expected->value &&
           memcmp(found.voxel.axis, expected->voxel.axis, sizeof found.voxel.axis) == 0;
}

static lap run_all(const tracer *runner, track *on, const ray_set *set) {
    double seconds = 0;
    size_t agreeing = 0;
    on->nodes_read = 0;
    on->outcome_only = set->kind == RAYS_SHADOW;
    for (size_t first = 0; first < set->count; first += OCT_WAVE_RAYS) {
        on->wave->count = 0;
        for (size_t i = first; i < set->count && i < first + OCT_WAVE_RAYS; i++)
            oct_wave_add(on->wave, &set->rays[i]);
        seconds += runner->trace(on, runner->variant);
        for (int i = 0; i < on->wave->count; i++)
            agreeing += agrees(oct_wave_hit(on->wave, i), &set->hits[first + i], on->outcome_only,
                               runner->is_exact);
    }
    const double count = (double)set->count;
    return (lap){count / seconds * 1e-6, (double)agreeing / count, (double)on->nodes_read / count};
}

lap run_lap(const tracer *runner, track *on, const ray_set *set) {
    if (!runner->most_rays || set->count <= runner->most_rays)
        return run_all(runner, on, set);
    ray_set sample = ray_set_sample(set, runner->most_rays);
    const lap result = run_all(runner, on, &sample);
    ray_set_free(&sample);
    return result;
}

static lap run_mode(int number, int mode, size_t most_rays, track *on, const ray_set *set) {
    tracer runner = tracer_numbered(number);
    runner.variant = mode;
    runner.most_rays = most_rays;
    return run_lap(&runner, on, set);
}

static int place_of(int mode, const lap heats[EMBREE_MODES]) {
    int faster = 0;
    for (int other = 0; other < EMBREE_MODES; other++)
        faster += heats[other].speed > heats[mode].speed;
    return faster;
}

// Every mode runs a small sample, and the best few a larger one twice, since they are often close.
static int fastest_mode(int number, track *on, const ray_set *set, lap heats[EMBREE_MODES]) {
    const embree_scene *built = number == TRACER_EMBREE ? &on->embree : &on->embree_avx2;
    run_mode(number, 0, HEAT_RAYS, on, set); // or the first would meet a colder cache
    for (int mode = 0; mode < EMBREE_MODES; mode++)
        heats[mode] =
            embree_has_mode(built, mode) ? run_mode(number, mode, HEAT_RAYS, on, set) : (lap){0};
    int winner = 0;
    double best = 0;
    for (int turn = 0; turn < 2 * EMBREE_MODES; turn++) {
        const int mode = turn % EMBREE_MODES;
        if (place_of(mode, heats) >= FINALISTS)
            continue;
        const double speed = run_mode(number, mode, FINAL_RAYS, on, set).speed;
        winner = speed > best ? mode : winner;
        best = fmax(best, speed);
    }
    return winner;
}

static bool check(const char *name, lap run, bool is_exact, oct_error *error) {
    return run.speed == 0 || run.agreement >= (is_exact ? 1 : LEAST_PEER_AGREEMENT) ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT,
                    "%s agrees with the reference on only %.4f%% of the rays", name,
                    100 * run.agreement);
}

static bool check_all(const race_result *result, oct_error *error) {
    bool ok = true;
    for (int number = 0; ok && number < TRACER_COUNT; number++) {
        const tracer runner = tracer_numbered(number);
        ok = check(runner.name, result->tracers[number].last, runner.is_exact, error);
    }
    for (int mode = 0; ok && mode < EMBREE_MODES; mode++)
        ok = check(embree_call_name(mode, result->kind == RAYS_SHADOW), result->heats[mode], false,
                   error);
    return ok;
}

static bool takes_part(const track *on, int number, ray_kind kind) {
    return on->is_entered[number] && (number != TRACER_EMBREE_AVX2 || kind == RAYS_BOUNCE);
}

bool race(race_result *result, track *on, const ray_set *set, int rounds, oct_error *error) {
    *result = (race_result){.kind = set->kind, .rays = set->count, .hits = set->hit_count};
    if (set->count == 0)
        return true;
    standing *standings = result->tracers;
    for (int number = 0; number < TRACER_COUNT; number++)
        standings[number].variant = tracer_numbered(number).variant;
    if (takes_part(on, TRACER_EMBREE, set->kind))
        standings[TRACER_EMBREE].variant = fastest_mode(TRACER_EMBREE, on, set, result->heats);
    if (takes_part(on, TRACER_EMBREE_AVX2, set->kind))
        standings[TRACER_EMBREE_AVX2].variant =
            fastest_mode(TRACER_EMBREE_AVX2, on, set, (lap[EMBREE_MODES]){0});
    for (int round = 0; round < rounds; round++)
        for (int number = 0; number < TRACER_COUNT; number++) {
            if (!takes_part(on, number, set->kind))
                continue;
            standing *s = &standings[number];
            s->last = run_mode(number, s->variant, tracer_numbered(number).most_rays, on, set);
            series_add(&s->speeds, s->last.speed);
        }
    return check_all(result, error);
}

double race_speed(const race_result *result, int number) {
    return spread_of(&result->tracers[number].speeds).median;
}

spread race_ratio(const race_result *result, int number, int other) {
    return spread_of_ratio(&result->tracers[number].speeds, &result->tracers[other].speeds);
}
