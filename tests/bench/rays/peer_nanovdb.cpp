#include "bench/rays/peers.h"

#include <algorithm>
#include <cmath>
#include <nanovdb/util/GridBuilder.h>
#include <nanovdb/util/HDDA.h>
#include <nanovdb/util/Ray.h>

// Rays read only the masks. This is the smallest type that the builder takes.
using unused_value = int16_t;
using ray_type = nanovdb::Ray<float>;
using walk_type = nanovdb::HDDA<ray_type>;

struct nanovdb_scene {
    nanovdb::GridHandle<> handle;
};

nanovdb_scene *nanovdb_create(const peer_box *boxes, size_t count) {
    nanovdb::GridBuilder<unused_value> builder;
    builder.setStats(nanovdb::StatsMode::BBox);
    builder.setChecksum(nanovdb::ChecksumMode::Disable);
    auto accessor = builder.getAccessor();
    for (const peer_box *box = boxes; box < boxes + count; box++)
        for (int x = box->min[0]; x < box->max[0]; x++)
            for (int y = box->min[1]; y < box->max[1]; y++)
                for (int z = box->min[2]; z < box->max[2]; z++)
                    accessor.setValue({x, y, z}, 1);
    return new nanovdb_scene{builder.getHandle()};
}

// The library's ZeroCrossing looks a whole voxel ahead, which suits level sets but skips corners.
static nanovdb::Coord voxel_entered(const walk_type &walk, const ray_type &ray) {
    nanovdb::Coord voxel = walk.voxel();
    if (walk.dim() == 1)
        return voxel;
    const auto near = nanovdb::RoundDown<nanovdb::Coord>(ray(walk.time()));
    for (int axis = 0; axis < 3; axis++)
        voxel[axis] = std::clamp(near[axis], voxel[axis], voxel[axis] + walk.dim() - 1);
    return voxel;
}

static float first_hit(const nanovdb::DefaultReadAccessor<unused_value> &accessor, ray_type ray) {
    if (!ray.clip(accessor.root().bbox()))
        return INFINITY;
    walk_type walk{};
    walk.init(ray, 1);
    do {
        const nanovdb::Coord voxel = voxel_entered(walk, ray);
        const int width = static_cast<int>(accessor.getDim(voxel, ray));
        if (width == 1 && accessor.isActive(voxel))
            return walk.time();
        walk.update(ray, width);
    } while (walk.step());
    return INFINITY;
}

void nanovdb_trace(const nanovdb_scene *scene, peer_ray *rays, int count) {
    const auto accessor = scene->handle.grid<unused_value>()->getAccessor();
    for (peer_ray *ray = rays; ray < rays + count; ray++)
        ray->distance =
            first_hit(accessor, {{ray->origin[0], ray->origin[1], ray->origin[2]},
                                 {ray->direction[0], ray->direction[1], ray->direction[2]},
                                 0});
}

void nanovdb_destroy(nanovdb_scene *scene) {
    delete scene;
}
