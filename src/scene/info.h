#ifndef OCT_SCENE_INFO_H
#define OCT_SCENE_INFO_H

#include "octray.h"
#include "scene/scene.h"

// `bytes` counts the whole of the scene's pool, or what voxels on disk would take there. Fails only
// for want of memory.
bool oct_scene_info(const oct_scene *scene, octray_info *info, oct_error *error);

#endif
