// Brings one scene's voxels into another of the same pool, moved by `at`, with the materials that
// they use. A function that fails leaves the scene as it was.
#ifndef OCT_SCENE_IMPORT_H
#define OCT_SCENE_IMPORT_H

#include "scene/change.h"

// Combines a layer of `source`, or its composite, with the scene in the brush's mode, as
// oct_scene_change does. `source` may be the scene.
bool oct_import(oct_scene *scene, int layer, const oct_scene *source, int source_layer,
                oct_point at, oct_brush brush, const oct_context *context, oct_error *error);

// Puts all of its layers on top, hidden ones too, with numbers after names that are taken.
bool oct_import_layers(oct_scene *scene, const oct_scene *source, oct_point at,
                       const oct_context *context, oct_error *error);

#endif
