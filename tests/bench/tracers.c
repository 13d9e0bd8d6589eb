#include "bench/tracers.h"

#include "bench/embree_calls.h"
#include "bench/scalar.h"
#include "bench/timing.h"
#include "trace/march.h"

#include <stdlib.h>

enum { SCALAR_RAYS = 1 << 17 };

static double trace_wide(track *on, int isa) {
    const double start = bench_thread_seconds();
    oct_march_wave((oct_isa)isa, on->snapshot, on->wave,
                   &(oct_march_options){.outcome_only = on->outcome_only});
    return bench_thread_seconds() - start;
}

static double trace_reference(track *on, int unused) {
    const double start = bench_thread_seconds();
    for (int i = 0; i < on->wave->count; i++) {
        const oct_ray ray = oct_wave_ray(on->wave, i);
        const oct_hit hit = oct_march_ray(on->snapshot, &ray, OCT_EMPTY, NULL);
        oct_wave_set_hit(on->wave, i, &hit);
    }
    return bench_thread_seconds() - start;
}

static double trace_scalar(track *on, int relocates) {
    const double start = bench_thread_seconds();
    on->nodes_read +=
        (relocates ? trace_by_relocation : trace_by_neighbors)(on->snapshot, on->wave);
    return bench_thread_seconds() - start;
}

static double trace_embree(track *on, int mode) {
    return embree_trace(&on->embree, mode, on->wave, on->outcome_only);
}

static double trace_embree_avx2(track *on, int mode) {
    return embree_trace(&on->embree_avx2, mode, on->wave, on->outcome_only);
}

tracer tracer_numbered(int number) {
    static const tracer others[TRACER_COUNT] = {
        [TRACER_EMBREE] = {"embree", trace_embree, 0, false, 0},
        [TRACER_EMBREE_AVX2] = {"embree_avx2", trace_embree_avx2, 0, false, 0},
        [TRACER_REFERENCE] = {"reference", trace_reference, 0, true, SCALAR_RAYS / 4},
        [TRACER_RELOCATION] = {"relocation", trace_scalar, true, false, SCALAR_RAYS},
        [TRACER_NEIGHBORS] = {"scalar_neighbors", trace_scalar, false, false, SCALAR_RAYS},
    };
    if (number >= OCT_ISA_COUNT)
        return others[number];
    return (tracer){oct_isa_name((oct_isa)number), trace_wide, number, true,
                    number == OCT_ISA_PLAIN ? SCALAR_RAYS : 0};
}

track track_create(const oct_snapshot *snapshot, const bool is_wanted[TRACER_COUNT]) {
    track on = {.snapshot = snapshot, .wave = oct_wave_create()};
    bench_require(on.wave, &(oct_error){"out of memory"});
    for (int number = 0; number < TRACER_COUNT; number++)
        on.is_entered[number] =
            is_wanted[number] && (number >= OCT_ISA_COUNT || oct_isa_is_supported((oct_isa)number));
    on.is_entered[TRACER_EMBREE_AVX2] &= oct_isa_is_supported(OCT_ISA_AVX2);
    if (on.is_entered[TRACER_EMBREE] || on.is_entered[TRACER_EMBREE_AVX2])
        on.embree = embree_scene_build(snapshot);
    if (on.is_entered[TRACER_EMBREE_AVX2])
        on.embree_avx2 = embree_scene_for_avx2(&on.embree);
    return on;
}

void track_free(track *on) {
    embree_scene_free(&on->embree_avx2);
    embree_scene_free(&on->embree);
    free(on->wave);
}
