#include "bench/embree_scene.h"

#include "bench/timing.h"
#include "mesh/extract/faces.h"

#define WIDEST "threads=1,frequency_level=simd512"

static void report_failure(void *user, enum RTCError code, const char *message) {
    oct_error error;
    bench_require(oct_fail(&error, OCTRAY_BAD_ARGUMENT, "Embree: %s", message), &error);
}

static RTCGeometry begin(embree_scene *built, const char *settings) {
    built->device = rtcNewDevice(settings);
    bench_require(built->device, &(oct_error){.message = "Embree does not start"});
    rtcSetDeviceErrorFunction(built->device, report_failure, NULL);
    return rtcNewGeometry(built->device, RTC_GEOMETRY_TYPE_QUAD);
}

static void finish(embree_scene *built, RTCGeometry geometry, enum RTCBuildQuality quality) {
    rtcSetGeometryBuildQuality(geometry, quality);
    rtcCommitGeometry(geometry);
    built->scene = rtcNewScene(built->device);
    rtcSetSceneBuildQuality(built->scene, quality);
    rtcAttachGeometry(built->scene, geometry);
    rtcReleaseGeometry(geometry);
    const double start = bench_thread_seconds();
    rtcCommitScene(built->scene);
    built->build_seconds = bench_thread_seconds() - start;
}

oct_quads exposed_faces(const oct_snapshot *snapshot) {
    oct_quads mesh;
    oct_error error;
    bench_require(
        oct_find_faces(snapshot, &(oct_face_rule){.ignored_bits = UINT32_MAX}, &mesh, &error),
        &error);
    return mesh;
}

embree_scene embree_scene_of_faces(const oct_quads *faces, oct_point corner) {
    embree_scene built = {.corner = corner, .quads = faces->count};
    RTCGeometry geometry = begin(&built, WIDEST);
    float(*corners)[3] = rtcSetNewGeometryBuffer(
        geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof *corners, 4 * faces->count);
    unsigned *indices = rtcSetNewGeometryBuffer(
        geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT4, 4 * sizeof *indices, faces->count);
    for (size_t i = 0; i < 4 * faces->count; i++) {
        const oct_point at = oct_quad_corner(&faces->items[i / 4], (int)(i % 4));
        for (int axis = 0; axis < 3; axis++)
            corners[i][axis] = (float)(at.axis[axis] - corner.axis[axis]);
        indices[i] = (unsigned)i;
    }
    finish(&built, geometry, RTC_BUILD_QUALITY_HIGH);
    return built;
}

embree_scene embree_scene_build(const oct_snapshot *snapshot) {
    oct_quads faces = exposed_faces(snapshot);
    const embree_scene built = embree_scene_of_faces(&faces, snapshot->bounds.min);
    oct_quads_free(&faces);
    return built;
}

static embree_scene rebuild(const embree_scene *original, const char *settings,
                            enum RTCBuildQuality quality) {
    embree_scene built = {.corner = original->corner, .quads = original->quads};
    RTCGeometry geometry = begin(&built, settings);
    RTCGeometry source = rtcGetGeometry(original->scene, 0);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                               rtcGetGeometryBufferData(source, RTC_BUFFER_TYPE_VERTEX, 0), 0,
                               3 * sizeof(float), 4 * built.quads);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT4,
                               rtcGetGeometryBufferData(source, RTC_BUFFER_TYPE_INDEX, 0), 0,
                               4 * sizeof(unsigned), built.quads);
    finish(&built, geometry, quality);
    return built;
}

embree_scene embree_scene_for_avx2(const embree_scene *original) {
    return rebuild(original, "threads=1,max_isa=avx2,frequency_level=simd256",
                   RTC_BUILD_QUALITY_HIGH);
}

double embree_quick_build_seconds(const embree_scene *original) {
    embree_scene built = rebuild(original, WIDEST, RTC_BUILD_QUALITY_LOW);
    embree_scene_free(&built);
    return built.build_seconds;
}

void embree_scene_free(embree_scene *built) {
    if (!built->device)
        return;
    rtcReleaseScene(built->scene);
    rtcReleaseDevice(built->device);
}
