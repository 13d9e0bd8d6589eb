// The voxel ray casters that are C++ libraries. Each is built only where it is installed.
#ifndef TESTS_BENCH_RAYS_PEERS_H
#define TESTS_BENCH_RAYS_PEERS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// The direction is a unit vector.
struct peer_ray {
    float origin[3], direction[3];
    float distance; // the answer: INFINITY for a miss
};

// Voxels from `min` up to, and without, `max`.
struct peer_box {
    int32_t min[3], max[3];
};

// ---- NanoVDB's HDDA (Museth 2014 and 2021), with a caching accessor

struct nanovdb_scene *nanovdb_create(const struct peer_box *boxes, size_t count);
void nanovdb_trace(const struct nanovdb_scene *scene, struct peer_ray *rays, int count);
void nanovdb_destroy(struct nanovdb_scene *scene);

// ---- OctoMap's castRay (Hornung et al. 2013)

// From the bytes of a .bt file. NULL if OctoMap refuses them.
struct octomap_scene *octomap_create(const char *file, size_t size, struct peer_box bounds);
void octomap_trace(const struct octomap_scene *scene, struct peer_ray *rays, int count);
void octomap_destroy(struct octomap_scene *scene);

#ifdef __cplusplus
}
#endif

#endif
