#include "bench/rays/embree_calls.h"

#include "bench/timing.h"

#include <math.h>
#include <string.h>
#ifdef __x86_64__
#include <pmmintrin.h>
#endif

typedef enum call_form { PACKETS, STREAM_OF_RAYS, STREAM_OF_PACKETS, STREAM_OF_ARRAYS } call_form;

typedef struct call {
    const char *names[2]; // for the nearest hit, and for any
    call_form form;
    int width;
} call;

static const call calls[EMBREE_CALLS] = {
    {{"rtcIntersect1", "rtcOccluded1"}, PACKETS, 1},
    {{"rtcIntersect4", "rtcOccluded4"}, PACKETS, 4},
    {{"rtcIntersect8", "rtcOccluded8"}, PACKETS, 8},
    {{"rtcIntersect16", "rtcOccluded16"}, PACKETS, 16},
    {{"rtcIntersect1M", "rtcOccluded1M"}, STREAM_OF_RAYS, 1},
    {{"rtcIntersectNM/8", "rtcOccludedNM/8"}, STREAM_OF_PACKETS, 8},
    {{"rtcIntersectNM/16", "rtcOccludedNM/16"}, STREAM_OF_PACKETS, 16},
    {{"rtcIntersectNp", "rtcOccludedNp"}, STREAM_OF_ARRAYS, OCT_WAVE_ROOM},
};

const char *embree_call_name(int mode, bool outcome_only) {
    return calls[mode / 2].names[outcome_only];
}

const char *embree_flag_name(int mode) {
    return mode % 2 ? "coherent" : "incoherent";
}

bool embree_has_mode(const embree_scene *built, int mode) {
    const int width = calls[mode / 2].width;
    if (width != 8 && width != 16)
        return true;
    return rtcGetDeviceProperty(built->device, width == 8
                                                   ? RTC_DEVICE_PROPERTY_NATIVE_RAY8_SUPPORTED
                                                   : RTC_DEVICE_PROPERTY_NATIVE_RAY16_SUPPORTED);
}

// All of Embree's layouts are packets of the same fields, each `width` wide. Occlusion needs only
// the ray's.
typedef struct layout {
    int width, fields;
} layout;

enum {
    RAY_FIELDS = sizeof(struct RTCRay) / sizeof(float),
    ALL_FIELDS = sizeof(struct RTCRayHit) / sizeof(float),
};

static _Alignas(64) float memory[OCT_WAVE_ROOM * ALL_FIELDS];
static _Alignas(64) int is_valid[OCT_WAVE_ROOM];

#define FIELD(name) ((int)(offsetof(struct RTCRayHit, name) / sizeof(float)))

// The ray's first field. Its others follow `width` apart.
static float *lane_of(layout in, int ray) {
    const int lane = ray % in.width;
    return &memory[(ray - lane) * in.fields + lane];
}

static void load_rays(layout in, const oct_wave *wave, oct_point corner) {
    const uint32_t all_ones = UINT32_MAX;
    memset(memory, 0, sizeof(float) * OCT_WAVE_ROOM * (size_t)in.fields);
    for (int i = 0; i < OCT_WAVE_ROOM; i++) {
        float *lane = lane_of(in, i);
        is_valid[i] = i < wave->count ? -1 : 0;
        lane[FIELD(ray.tfar) * in.width] = is_valid[i] ? INFINITY : -INFINITY;
        for (int axis = 0; axis < 3 && is_valid[i]; axis++) {
            lane[(FIELD(ray.org_x) + axis) * in.width] =
                (float)(wave->cell[axis][i] - corner.axis[axis]) + wave->fraction[axis][i];
            lane[(FIELD(ray.dir_x) + axis) * in.width] = wave->direction[axis][i];
        }
        memcpy(&lane[FIELD(ray.mask) * in.width], &all_ones, sizeof all_ones);
        if (in.fields == ALL_FIELDS)
            memcpy(&lane[FIELD(hit.geomID) * in.width], &all_ones, sizeof all_ones);
    }
}

typedef struct query {
    RTCScene scene;
    struct RTCIntersectContext context;
    layout in;
    int count;
    bool outcome_only;
} query;

static void intersect_packet(query *q, const int *valid, void *packet) {
    if (q->in.width == 1)
        rtcIntersect1(q->scene, &q->context, packet);
    else if (q->in.width == 4)
        rtcIntersect4(valid, q->scene, &q->context, packet);
    else if (q->in.width == 8)
        rtcIntersect8(valid, q->scene, &q->context, packet);
    else
        rtcIntersect16(valid, q->scene, &q->context, packet);
}

static void occlude_packet(query *q, const int *valid, void *packet) {
    if (q->in.width == 1)
        rtcOccluded1(q->scene, &q->context, packet);
    else if (q->in.width == 4)
        rtcOccluded4(valid, q->scene, &q->context, packet);
    else if (q->in.width == 8)
        rtcOccluded8(valid, q->scene, &q->context, packet);
    else
        rtcOccluded16(valid, q->scene, &q->context, packet);
}

static void trace_packets(query *q) {
    for (int i = 0; i < q->count; i += q->in.width)
        if (q->outcome_only)
            occlude_packet(q, &is_valid[i], &memory[i * q->in.fields]);
        else
            intersect_packet(q, &is_valid[i], &memory[i * q->in.fields]);
}

static void trace_stream_of_rays(query *q) {
    const size_t stride = sizeof(float) * (size_t)q->in.fields;
    if (q->outcome_only)
        rtcOccluded1M(q->scene, &q->context, (void *)memory, (unsigned)q->count, stride);
    else
        rtcIntersect1M(q->scene, &q->context, (void *)memory, (unsigned)q->count, stride);
}

static void trace_stream_of_packets(query *q) {
    const unsigned width = (unsigned)q->in.width, count = ((unsigned)q->count + width - 1) / width;
    const size_t stride = sizeof(float) * (size_t)q->in.fields * width;
    if (q->outcome_only)
        rtcOccludedNM(q->scene, &q->context, (void *)memory, width, count, stride);
    else
        rtcIntersectNM(q->scene, &q->context, (void *)memory, width, count, stride);
}

static void trace_stream_of_arrays(query *q) {
    // The structure is a pointer for each field, in the same order.
    union {
        struct RTCRayHitNp named;
        float *numbered[ALL_FIELDS];
    } arrays;
    for (int field = 0; field < ALL_FIELDS; field++)
        arrays.numbered[field] = &memory[field * q->in.width];
    if (q->outcome_only)
        rtcOccludedNp(q->scene, &q->context, &arrays.named.ray, (unsigned)q->count);
    else
        rtcIntersectNp(q->scene, &q->context, &arrays.named, (unsigned)q->count);
}

// Embree's manual asks for this. Our own kernels run without it.
static void flush_denormals(bool on) {
#ifdef __x86_64__
    _MM_SET_FLUSH_ZERO_MODE(on ? _MM_FLUSH_ZERO_ON : _MM_FLUSH_ZERO_OFF);
    _MM_SET_DENORMALS_ZERO_MODE(on ? _MM_DENORMALS_ZERO_ON : _MM_DENORMALS_ZERO_OFF);
#endif
}

double embree_trace(const embree_scene *built, int mode, oct_wave *wave, bool outcome_only) {
    static void (*const forms[])(query *) = {trace_packets, trace_stream_of_rays,
                                             trace_stream_of_packets, trace_stream_of_arrays};
    const layout in = {calls[mode / 2].width, outcome_only ? RAY_FIELDS : ALL_FIELDS};
    query q = {.scene = built->scene, .in = in, .count = wave->count, .outcome_only = outcome_only};
    rtcInitIntersectContext(&q.context);
    q.context.flags =
        mode % 2 ? RTC_INTERSECT_CONTEXT_FLAG_COHERENT : RTC_INTERSECT_CONTEXT_FLAG_INCOHERENT;
    load_rays(in, wave, built->corner);

    flush_denormals(true);
    const double start = bench_thread_seconds();
    forms[calls[mode / 2].form](&q);
    const double seconds = bench_thread_seconds() - start;
    flush_denormals(false);

    for (int i = 0; i < wave->count; i++) {
        wave->distance[i] = lane_of(in, i)[FIELD(ray.tfar) * in.width];
        wave->outcome[i] = wave->distance[i] < INFINITY ? OCT_HIT_SOLID : OCT_MISS;
    }
    return seconds;
}
