#include "bench/rays/voxel_peers.h"

#include "bench/rays/peers.h"
#include "bench/timing.h"
#include "io/format.h"
#include "os/stream.h"

#include <math.h>
#include <stdlib.h>

// castRay visits every voxel on its way, so a wider scene would take minutes.
enum { OCTOMAP_MOST_WIDTH = 2048 };

// A library that is not installed leaves its functions NULL.
#pragma weak nanovdb_create
#pragma weak nanovdb_trace
#pragma weak nanovdb_destroy
#pragma weak octomap_create
#pragma weak octomap_trace
#pragma weak octomap_destroy

static struct peer_box box_from(oct_box box, oct_point corner) {
    struct peer_box moved;
    for (int axis = 0; axis < 3; axis++) {
        moved.min[axis] = box.min.axis[axis] - corner.axis[axis];
        moved.max[axis] = box.max.axis[axis] - corner.axis[axis];
    }
    return moved;
}

static oct_box voxels_behind(const oct_quad *quad) {
    oct_box box = {oct_quad_corner(quad, 0), oct_quad_corner(quad, 2)};
    if (quad->is_positive)
        box.min.axis[quad->axis]--;
    else
        box.max.axis[quad->axis]++;
    return box;
}

// The grid holds the exposed voxels only, as a narrow band does, from the corner of one root tile.
bool voxel_peers_add_nanovdb(voxel_peers *peers, const oct_quads *faces, oct_point corner) {
#ifdef __x86_64__
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return false;
#endif
    if (!nanovdb_create)
        return false;
    peers->nanovdb_corner = corner;
    struct peer_box *boxes = bench_resize(NULL, faces->count, sizeof *boxes);
    for (size_t i = 0; i < faces->count; i++)
        boxes[i] = box_from(voxels_behind(&faces->items[i]), corner);
    peers->nanovdb = nanovdb_create(boxes, faces->count);
    free(boxes);
    return true;
}

// The map has no free space, only unknown, where castRay's searches end sooner.
bool voxel_peers_add_octomap(voxel_peers *peers, const oct_scene *scene) {
    const oct_box bounds = oct_tree_bounds(&scene->voxels);
    for (int axis = 0; axis < 3; axis++)
        if (!octomap_create || bounds.max.axis[axis] - bounds.min.axis[axis] > OCTOMAP_MOST_WIDTH)
            return false;
    oct_memory_stream file;
    oct_error error;
    bench_require(oct_memory_stream_open(&file, &error), &error);
    const bool fits =
        oct_octomap_format.write(&(oct_write_job){.scene = scene}, file.stream, &error);
    bench_require(oct_memory_stream_close(&file, &error), &error);
    if (fits) {
        peers->octomap = octomap_create(file.bytes, file.size, box_from(bounds, (oct_point){{0}}));
        bench_require(peers->octomap, &(oct_error){.message = "OctoMap cannot read the map"});
    }
    free(file.bytes);
    return fits;
}

void voxel_peers_free(voxel_peers *peers) {
    if (peers->nanovdb)
        nanovdb_destroy(peers->nanovdb);
    if (peers->octomap)
        octomap_destroy(peers->octomap);
}

static struct peer_ray rays[OCT_WAVE_RAYS];

// Returns the time at which the tracing starts.
static double start(const oct_wave *wave, oct_point corner) {
    for (int i = 0; i < wave->count; i++)
        for (int axis = 0; axis < 3; axis++) {
            rays[i].origin[axis] =
                (float)(wave->cell[axis][i] - corner.axis[axis]) + wave->fraction[axis][i];
            rays[i].direction[axis] = wave->direction[axis][i];
        }
    return bench_thread_seconds();
}

static double finish(oct_wave *wave, double started) {
    const double seconds = bench_thread_seconds() - started;
    for (int i = 0; i < wave->count; i++) {
        wave->distance[i] = rays[i].distance;
        wave->outcome[i] = rays[i].distance < INFINITY ? OCT_HIT_SOLID : OCT_MISS;
    }
    return seconds;
}

double trace_by_nanovdb(const voxel_peers *peers, oct_wave *wave) {
    const double started = start(wave, peers->nanovdb_corner);
    nanovdb_trace(peers->nanovdb, rays, wave->count);
    return finish(wave, started);
}

double trace_by_octomap(const voxel_peers *peers, oct_wave *wave) {
    const double started = start(wave, (oct_point){{0}});
    octomap_trace(peers->octomap, rays, wave->count);
    return finish(wave, started);
}
