#include "api/info.h"

#include "tree/census.h"

bool oct_scene_info(const oct_scene *scene, octray_info *info, oct_error *error) {
    oct_census census;
    if (!oct_tree_census(&scene->voxels, &census, error))
        return false;
    *info = (octray_info){.voxels = oct_tree_voxel_count(&scene->voxels),
                          .colors = census.colors,
                          .leaves = census.leaves,
                          .bytes = oct_pool_bytes(scene->voxels.pool),
                          .cell_size = scene->cell_size};
    const oct_box bounds = oct_tree_bounds(&scene->voxels);
    for (int axis = 0; info->voxels > 0 && axis < 3; axis++) {
        info->min[axis] = bounds.min.axis[axis];
        info->max[axis] = bounds.max.axis[axis] - 1;
    }
    return true;
}
