#include "bench/embree_scene.h"

#include "bench/timing.h"
#include "mesh/faces.h"

static void report_failure(void *user, enum RTCError code, const char *message) {
    oct_error error;
    bench_require(oct_fail(&error, "Embree: %s", message), &error);
}

embree_scene embree_scene_build(const oct_snapshot *snapshot) {
    oct_quads mesh;
    oct_error error;
    bench_require(
        oct_find_faces(snapshot, &(oct_face_rule){.ignored_bits = UINT32_MAX}, &mesh, &error),
        &error);
    embree_scene built = {.device = rtcNewDevice("threads=1,frequency_level=simd512"),
                          .quads = mesh.count};
    bench_require(built.device, &(oct_error){"Embree does not start"});
    rtcSetDeviceErrorFunction(built.device, report_failure, NULL);

    RTCGeometry geometry = rtcNewGeometry(built.device, RTC_GEOMETRY_TYPE_QUAD);
    float(*corners)[3] = rtcSetNewGeometryBuffer(
        geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof *corners, 4 * mesh.count);
    unsigned *indices = rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0,
                                                RTC_FORMAT_UINT4, 4 * sizeof *indices, mesh.count);
    for (size_t i = 0; i < 4 * mesh.count; i++) {
        const oct_point corner = oct_quad_corner(&mesh.items[i / 4], (int)(i % 4));
        for (int axis = 0; axis < 3; axis++)
            corners[i][axis] = (float)(corner.axis[axis] - snapshot->bounds.min.axis[axis]);
        indices[i] = (unsigned)i;
    }
    oct_quads_free(&mesh);
    rtcSetGeometryBuildQuality(geometry, RTC_BUILD_QUALITY_HIGH);
    rtcCommitGeometry(geometry);

    built.scene = rtcNewScene(built.device);
    rtcSetSceneBuildQuality(built.scene, RTC_BUILD_QUALITY_HIGH);
    rtcAttachGeometry(built.scene, geometry);
    rtcReleaseGeometry(geometry);
    const double start = bench_thread_seconds();
    rtcCommitScene(built.scene);
    built.build_seconds = bench_thread_seconds() - start;
    return built;
}

void embree_scene_free(embree_scene *built) {
    rtcReleaseScene(built->scene);
    rtcReleaseDevice(built->device);
}
