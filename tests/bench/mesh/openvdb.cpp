#include "bench/mesh/openvdb.h"

#include <openvdb/openvdb.h>
#include <openvdb/tools/LevelSetUtil.h>
#include <openvdb/tools/MeshToVolume.h>
#include <tbb/global_control.h>

uint64_t openvdb_convert(const float *points, size_t point_count, const uint32_t *triangles,
                         size_t triangle_count, int threads) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    openvdb::initialize();
    std::vector<openvdb::Vec3s> vertices(point_count);
    for (size_t i = 0; i < point_count; i++)
        vertices[i] = openvdb::Vec3s(points + 3 * i);
    std::vector<openvdb::Vec3I> faces(triangle_count);
    for (size_t i = 0; i < triangle_count; i++)
        faces[i] = openvdb::Vec3I(triangles + 3 * i);
    const auto transform = openvdb::math::Transform::createLinearTransform(1);
    const auto level_set =
        openvdb::tools::meshToLevelSet<openvdb::FloatGrid>(*transform, vertices, faces, 1);
    return openvdb::tools::sdfInteriorMask(*level_set)->activeVoxelCount();
}
