#include "bench/tracers.h"

#include "bench/scalar.h"
#include "bench/timing.h"
#include "trace/march.h"

#include <math.h>
#include <string.h>

static double trace_wide(track *on, int isa) {
    const double start = bench_thread_seconds();
    oct_march_wave((oct_isa)isa, on->snapshot, on->wave, &(oct_march_options){0});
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

// RTCRayHit, RTCRayHit8 and RTCRayHit16 are the same fields, each `width` wide.
enum { EMBREE_FIELDS = sizeof(struct RTCRayHit) / sizeof(float) };

static struct RTCRayHitN *embree_packet(int ray, int width) {
    static _Alignas(64) float memory[OCT_WAVE_RAYS * EMBREE_FIELDS];
    return (struct RTCRayHitN *)&memory[(ray - ray % width) * EMBREE_FIELDS];
}

static float *embree_field(int ray, int width, size_t offset) {
    return (float *)embree_packet(ray, width) + offset / sizeof(float) * width + ray % width;
}

#define FIELD(ray, width, name) embree_field(ray, width, offsetof(struct RTCRayHit, name))

static void load_embree_rays(const track *on, int width) {
    const oct_wave *wave = on->wave;
    const uint32_t all_ones = UINT32_MAX;
    memset(embree_packet(0, width), 0, sizeof(struct RTCRayHit) * OCT_WAVE_RAYS);
    for (int i = 0; i < wave->count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            const int32_t cell = wave->cell[axis][i] - on->snapshot->bounds.min.axis[axis];
            FIELD(i, width, ray.org_x)[axis * width] = (float)cell + wave->fraction[axis][i];
            FIELD(i, width, ray.dir_x)[axis * width] = wave->direction[axis][i];
        }
        *FIELD(i, width, ray.tfar) = INFINITY;
        memcpy(FIELD(i, width, ray.mask), &all_ones, sizeof all_ones);
        memcpy(FIELD(i, width, hit.geomID), &all_ones, sizeof all_ones);
    }
}

static double trace_embree(track *on, int width) {
    oct_wave *wave = on->wave;
    load_embree_rays(on, width);
    static _Alignas(64) int is_valid[OCT_WAVE_RAYS];
    for (int i = 0; i < OCT_WAVE_RAYS; i++)
        is_valid[i] = i < wave->count ? -1 : 0;
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    context.flags = on->is_coherent ? RTC_INTERSECT_CONTEXT_FLAG_COHERENT
                                    : RTC_INTERSECT_CONTEXT_FLAG_INCOHERENT;

    float *packet = (float *)embree_packet(0, width);
    const double start = bench_thread_seconds();
    for (int i = 0; i < wave->count; i += width, packet += width * EMBREE_FIELDS) {
        if (width == 1)
            rtcIntersect1(on->embree->scene, &context, (struct RTCRayHit *)packet);
        else if (width == 8)
            rtcIntersect8(&is_valid[i], on->embree->scene, &context, (struct RTCRayHit8 *)packet);
        else
            rtcIntersect16(&is_valid[i], on->embree->scene, &context, (struct RTCRayHit16 *)packet);
    }
    const double seconds = bench_thread_seconds() - start;

    for (int i = 0; i < wave->count; i++) {
        wave->distance[i] = *FIELD(i, width, ray.tfar);
        wave->outcome[i] = wave->distance[i] < INFINITY ? OCT_HIT_SOLID : OCT_MISS;
    }
    return seconds;
}

tracer tracer_numbered(int number) {
    static const tracer others[TRACER_COUNT] = {
        [TRACER_REFERENCE] = {"reference", trace_reference, 0, true},
        [TRACER_RELOCATION] = {"relocation", trace_scalar, true, false},
        [TRACER_NEIGHBORS] = {"scalar_neighbors", trace_scalar, false, false},
        [TRACER_EMBREE_1] = {"rtcIntersect1", trace_embree, 1, false},
        [TRACER_EMBREE_8] = {"rtcIntersect8", trace_embree, 8, false},
        [TRACER_EMBREE_16] = {"rtcIntersect16", trace_embree, 16, false},
    };
    if (number >= OCT_ISA_COUNT)
        return others[number];
    const oct_isa isa = (oct_isa)number;
    return (tracer){oct_isa_name(isa), oct_isa_is_supported(isa) ? trace_wide : NULL, number, true};
}
