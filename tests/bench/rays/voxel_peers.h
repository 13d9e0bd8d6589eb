// Hands our scenes and waves to NanoVDB and OctoMap.
#ifndef TESTS_BENCH_RAYS_VOXEL_PEERS_H
#define TESTS_BENCH_RAYS_VOXEL_PEERS_H

#include "mesh/extract/quads.h"
#include "scene/scene.h"
#include "trace/wave.h"

// Each is NULL unless it has been built.
typedef struct voxel_peers {
    struct nanovdb_scene *nanovdb;
    oct_point nanovdb_corner;
    struct octomap_scene *octomap;
} voxel_peers;

// False if the library is not installed, or cannot take this scene.
bool voxel_peers_add_nanovdb(voxel_peers *peers, const oct_quads *faces, oct_point corner);
bool voxel_peers_add_octomap(voxel_peers *peers, const oct_scene *scene);
void voxel_peers_free(voxel_peers *peers);

// Both fill in the wave's outcomes and distances, and return the seconds that the peer alone took.
double trace_by_nanovdb(const voxel_peers *peers, oct_wave *wave);
double trace_by_octomap(const voxel_peers *peers, oct_wave *wave);

#endif
