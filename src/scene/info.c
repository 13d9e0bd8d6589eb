#include "scene/info.h"

#include "disk/disk_tree.h"
#include "tree/census.h"

static bool summarize(const oct_tree *tree, oct_disk_summary *summary, oct_error *error) {
    oct_census census;
    if (!oct_tree_census(tree, &census, error))
        return false;
    *summary = (oct_disk_summary){.bounds = oct_tree_bounds(tree),
                                  .voxels = oct_tree_voxel_count(tree),
                                  .colors = census.colors,
                                  .leaves = census.leaves,
                                  .bytes = oct_pool_bytes(tree->pool)};
    return true;
}

bool oct_scene_info(const oct_scene *scene, octray_info *info, oct_error *error) {
    oct_disk_summary summary;
    if (scene->on_disk)
        summary = *oct_disk_summary_of(scene->on_disk);
    else if (!summarize(&scene->voxels, &summary, error))
        return false;
    *info = (octray_info){.voxels = summary.voxels,
                          .colors = summary.colors,
                          .leaves = summary.leaves,
                          .bytes = summary.bytes,
                          .cell_size = scene->cell_size};
    for (int axis = 0; info->voxels > 0 && axis < 3; axis++) {
        info->min[axis] = summary.bounds.min.axis[axis];
        info->max[axis] = summary.bounds.max.axis[axis] - 1;
    }
    return true;
}
