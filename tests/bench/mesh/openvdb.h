// OpenVDB's way from a mesh to solid voxels: meshToLevelSet at half width 1, then sdfInteriorMask.
#ifndef TESTS_BENCH_MESH_OPENVDB_H
#define TESTS_BENCH_MESH_OPENVDB_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// `points` are triples in voxels, and `triangles` triples of their indices. Returns the voxels.
uint64_t openvdb_convert(const float *points, size_t point_count, const uint32_t *triangles,
                         size_t triangle_count, int threads);

#ifdef __cplusplus
}
#endif

#endif
