#include "bench/rays/tracers.h"

#include "bench/rays/embree_calls.h"
#include "bench/rays/scalar.h"
#include "bench/timing.h"
#include "trace/cast.h"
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

static double trace_nanovdb(track *on, int unused) {
    return trace_by_nanovdb(&on->peers, on->wave);
}

static double trace_octomap(track *on, int unused) {
    return trace_by_octomap(&on->peers, on->wave);
}

static double trace_cast(track *on, int unused) {
    static octray_ray rays[OCT_WAVE_RAYS];
    static octray_hit hits[OCT_WAVE_RAYS];
    oct_wave *wave = on->wave;
    for (int i = 0; i < wave->count; i++)
        for (int axis = 0; axis < 3; axis++) {
            rays[i].origin[axis] = wave->cell[axis][i] + (double)wave->fraction[axis][i];
            rays[i].direction[axis] = wave->direction[axis][i];
        }
    oct_error error;
    const double start = bench_thread_seconds();
    bench_require(oct_cast_rays(on->snapshot, on->isa, rays, (size_t)wave->count, hits, &error),
                  &error);
    const double seconds = bench_thread_seconds() - start;
    for (int i = 0; i < wave->count; i++) {
        wave->outcome[i] = hits[i].hit ? OCT_HIT_SOLID : OCT_MISS;
        wave->distance[i] = (float)hits[i].distance;
    }
    return seconds;
}

tracer tracer_numbered(int number) {
    static const tracer others[TRACER_COUNT] = {
        [TRACER_EMBREE] = {"embree", trace_embree, 0, false, 0},
        [TRACER_EMBREE_AVX2] = {"embree_avx2", trace_embree_avx2, 0, false, 0},
        [TRACER_NANOVDB] = {"nanovdb", trace_nanovdb, 0, false, SCALAR_RAYS / 2},
        [TRACER_OCTOMAP] = {"octomap", trace_octomap, 0, false, SCALAR_RAYS / 8},
        [TRACER_CAST] = {"cast", trace_cast, 0, false, 2 * (size_t)SCALAR_RAYS},
        [TRACER_REFERENCE] = {"reference", trace_reference, 0, true, SCALAR_RAYS / 4},
        [TRACER_RELOCATION] = {"relocation", trace_scalar, true, false, SCALAR_RAYS},
        [TRACER_NEIGHBORS] = {"scalar_neighbors", trace_scalar, false, false, SCALAR_RAYS},
    };
    if (number >= OCT_ISA_COUNT)
        return others[number];
    return (tracer){oct_isa_name((oct_isa)number), trace_wide, number, true,
                    number == OCT_ISA_PLAIN ? SCALAR_RAYS : 0};
}

static void build_from_faces(track *on) {
    bool *is_entered = on->is_entered;
    const bool needs_embree = is_entered[TRACER_EMBREE] || is_entered[TRACER_EMBREE_AVX2];
    if (!needs_embree && !is_entered[TRACER_NANOVDB])
        return;
    oct_quads faces = exposed_faces(on->snapshot);
    const oct_point corner = on->snapshot->bounds.min;
    if (needs_embree)
        on->embree = embree_scene_of_faces(&faces, corner);
    if (is_entered[TRACER_EMBREE_AVX2])
        on->embree_avx2 = embree_scene_for_avx2(&on->embree);
    if (is_entered[TRACER_NANOVDB])
        is_entered[TRACER_NANOVDB] = voxel_peers_add_nanovdb(&on->peers, &faces, corner);
    oct_quads_free(&faces);
}

track track_create(const oct_scene *scene, const oct_snapshot *snapshot, oct_isa isa,
                   const bool is_wanted[TRACER_COUNT]) {
    track on = {.snapshot = snapshot, .isa = isa, .wave = oct_wave_create()};
    bench_require(on.wave, &(oct_error){"out of memory", OCTRAY_NO_MEMORY});
    for (int number = 0; number < TRACER_COUNT; number++)
        on.is_entered[number] =
            is_wanted[number] && (number >= OCT_ISA_COUNT || oct_isa_is_supported((oct_isa)number));
    on.is_entered[TRACER_EMBREE_AVX2] &= oct_isa_is_supported(OCT_ISA_AVX2);
    build_from_faces(&on);
    if (on.is_entered[TRACER_OCTOMAP])
        on.is_entered[TRACER_OCTOMAP] = voxel_peers_add_octomap(&on.peers, scene);
    return on;
}

void track_free(track *on) {
    embree_scene_free(&on->embree_avx2);
    embree_scene_free(&on->embree);
    voxel_peers_free(&on->peers);
    free(on->wave);
}
