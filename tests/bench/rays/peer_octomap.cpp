#include "bench/rays/peers.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <octomap/OcTree.h>
#include <sstream>

struct octomap_scene {
    octomap::OcTree tree{1};
    peer_box bounds{};
};

octomap_scene *octomap_create(const char *file, size_t size, peer_box bounds) {
    auto scene = std::make_unique<octomap_scene>();
    std::istringstream stream(std::string(file, size));
    // readBinary would take the file's cell size, and print.
    for (std::string line; std::getline(stream, line) && line != "data";) {
    }
    if (!scene->tree.readBinaryData(stream))
        return nullptr;
    scene->bounds = bounds;
    return scene.release();
}

struct stretch {
    float begin, end;
};

static stretch clip(const peer_ray &ray, const peer_box &box) {
    stretch inside = {0, INFINITY};
    for (int axis = 0; axis < 3; axis++) {
        const float inverse = 1 / ray.direction[axis];
        const float low = (static_cast<float>(box.min[axis]) - ray.origin[axis]) * inverse;
        const float high = (static_cast<float>(box.max[axis]) - ray.origin[axis]) * inverse;
        inside = {std::max(inside.begin, std::min(low, high)),
                  std::min(inside.end, std::max(low, high))};
    }
    return inside;
}

// castRay knows no bounds, and would walk a miss to the end of the world. So it is given only the
// stretch within them, and a voxel more, since it measures its range to voxels' centres.
static float first_hit(const octomap_scene &scene, const peer_ray &ray) {
    const stretch inside = clip(ray, scene.bounds);
    if (inside.begin > inside.end)
        return INFINITY;
    const octomap::point3d origin(ray.origin[0], ray.origin[1], ray.origin[2]);
    const octomap::point3d direction(ray.direction[0], ray.direction[1], ray.direction[2]);
    octomap::point3d center;
    if (!scene.tree.castRay(origin + direction * inside.begin, direction, center, true,
                            inside.end - inside.begin + 1))
        return INFINITY;
    peer_box voxel{};
    for (unsigned axis = 0; axis < 3; axis++) {
        voxel.min[axis] = static_cast<int32_t>(std::floor(center(axis)));
        voxel.max[axis] = voxel.min[axis] + 1;
    }
    return clip(ray, voxel).begin;
}

void octomap_trace(const octomap_scene *scene, peer_ray *rays, int count) {
    for (peer_ray *ray = rays; ray < rays + count; ray++)
        ray->distance = first_hit(*scene, *ray);
}

void octomap_destroy(octomap_scene *scene) {
    delete scene;
}
