// The method that Tamminen and Samet 1984 replaced, with the quickest inside test at hand: whether
// one ray, traced by Embree, first meets the back of a face. It is right only for clean meshes.
#include "bench/mesh/trial.h"
#include "bench/timing.h"
#include "mesh/voxelize/surface.h"

#include <embree3/rtcore.h>

typedef struct tester {
    RTCScene scene;
    oct_builder builder;
} tester;

static RTCScene scene_of(const oct_lattice *lattice) {
    RTCDevice device = rtcNewDevice("threads=1");
    bench_require(device, &(oct_error){.message = "Embree does not start"});
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    const size_t count = lattice->faces.count;
    float *points = rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                            3 * sizeof *points, 3 * count);
    uint32_t *indices = rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0,
                                                RTC_FORMAT_UINT3, 3 * sizeof *indices, count);
    mesh_trial_triangles(lattice, points, indices);
    rtcCommitGeometry(geometry);
    RTCScene scene = rtcNewScene(device);
    rtcSetSceneFlags(scene, RTC_SCENE_FLAG_ROBUST);
    rtcAttachGeometry(scene, geometry);
    rtcCommitScene(scene);
    return scene;
}

static bool is_inside(const tester *t, oct_point voxel) {
    struct RTCRayHit query = {.ray = {.org_x = (float)voxel.x + 0.5F,
                                      .org_y = (float)voxel.y + 0.5F,
                                      .org_z = (float)voxel.z + 0.5F,
                                      .dir_z = 1,
                                      .tfar = INFINITY,
                                      .mask = UINT32_MAX},
                              .hit.geomID = RTC_INVALID_GEOMETRY_ID};
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcIntersect1(t->scene, &context, &query);
    return query.hit.geomID != RTC_INVALID_GEOMETRY_ID && query.hit.Ng_z > 0;
}

// An empty octant is one leaf, and takes one test.
static uint64_t inner_cells(const tester *t, uint64_t mask, oct_point origin, int level) {
    uint64_t inner = 0;
    for (int cell = 0; cell < OCT_NODE_CELLS;) {
        const bool is_octant = cell % 8 == 0 && !(mask >> cell & 255);
        if (!(mask >> cell & 1) && is_inside(t, oct_cell_origin(origin, level - 2, cell)))
            inner |= (uint64_t)(is_octant ? 255 : 1) << cell;
        cell += is_octant ? 8 : 1;
    }
    return inner;
}

static oct_node fill(tester *t, oct_node node, oct_point origin, int level) {
    const uint64_t mask = oct_node_mask(node), inner = inner_cells(t, mask, origin, level);
    if (oct_node_is_terminal(node))
        return oct_node_uniform(mask | inner, OCT_MESH_GRAY);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(t->builder.pool, node, cells);
    for (int cell = 0; cell < OCT_NODE_CELLS; cell++)
        if (mask >> cell & 1)
            cells[cell] = fill(t, cells[cell], oct_cell_origin(origin, level - 2, cell), level - 2);
        else if (inner >> cell & 1)
            cells[cell] = oct_solid(OCT_MESH_GRAY);
    return oct_node_from_cells(&t->builder, cells);
}

uint64_t convert_by_leaf_tests(const oct_mesh *mesh, const oct_mesh_options *options) {
    const oct_lattice lattice = mesh_trial_lattice(mesh, options);
    tester t = {scene_of(&lattice), {.pool = mesh_trial_pool()}};
    oct_error error;
    oct_node surface = OCT_EMPTY;
    oct_workers *workers = oct_workers_create(1, &error);
    bench_require(workers && oct_surface_build(t.builder.pool, mesh, &lattice, workers, NULL,
                                               &surface, &error),
                  &error);
    const oct_node solid = fill(&t, surface, (oct_point){{0}}, lattice.level);
    return oct_node_voxel_count(t.builder.pool, solid, lattice.level);
}
