// The scene of version1.octray, which uses every feature of the format. Never change either.
#ifndef TESTS_IO_NATIVE_SCENE_H
#define TESTS_IO_NATIVE_SCENE_H

#include "scene/scene.h"

#define NATIVE_SCENE_PATH OCTRAY_SOURCE_DIR "/tests/io/version1.octray"

// Fills a scene fresh from oct_scene_init.
void native_scene_make(oct_scene *scene);
// Checks every voxel and every number against the scene's definition.
void assert_is_native_scene(const oct_scene *scene);

#endif
