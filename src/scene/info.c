#include "scene/info.h"

#include "tree/external.h"

bool oct_scene_info(const oct_scene *scene, octray_info *info, oct_error *error) {
    oct_tree_summary summary;
    if (scene->external)
        summary = scene->external->summary;
    else if (!oct_tree_summarize(&scene->voxels, &summary, error))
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
