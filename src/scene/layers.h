// A scene's layers. Only these functions change them, so the composite is never stale. One that
// fails leaves the scene as it was.
#ifndef OCT_SCENE_LAYERS_H
#define OCT_SCENE_LAYERS_H

#include "scene/scene.h"

// Replaces all layers with copies of 1 to OCT_MAX_LAYERS, which may be the scene's own, and
// recomposes the subtrees in which they differ.
bool oct_scene_set_layers(oct_scene *scene, const oct_layer *layers, int count,
                          const oct_context *context, oct_error *error);
// Makes a copy of the tree one layer's voxels.
bool oct_layer_commit(oct_scene *scene, int layer, const oct_tree *voxels,
                      const oct_context *context, oct_error *error);
// The same for the active layer, as the last step of a file reader. It clears `voxels` whether or
// not it fails.
bool oct_scene_take_voxels(oct_scene *scene, oct_tree *voxels, oct_error *error);

// -1 if there is none of that name.
int oct_layer_find(const oct_scene *scene, const char *name);
// -1 if all are hidden.
int oct_layer_top_visible(const oct_scene *scene);
// A name that none of the layers has: `wanted`, cut to fit, and numbered if need be.
void oct_layer_unique_name(const oct_layer *layers, int count, const char *wanted,
                           char name[OCT_MAX_NAME_BYTES]);

// Puts an empty layer on top, and makes it active. With no name it gets a unique one.
bool oct_layer_add(oct_scene *scene, const char *name, oct_error *error);
// Puts a copy just above the layer, and makes it active. With no name it gets a unique one.
bool oct_layer_duplicate(oct_scene *scene, int layer, const char *name, oct_error *error);
// Refuses the only layer.
bool oct_layer_remove(oct_scene *scene, int layer, oct_error *error);
bool oct_layer_rename(oct_scene *scene, int layer, const char *name, oct_error *error);
bool oct_layer_show(oct_scene *scene, int layer, bool is_visible, oct_error *error);
// Moves it in the order, to the index `place`.
bool oct_layer_move(oct_scene *scene, int layer, int place, oct_error *error);
// Moves a layer's voxels into another, where the upper one's cover the lower one's, and removes it.
bool oct_layer_merge(oct_scene *scene, int layer, int into, oct_error *error);
// Merges all visible layers into the highest of them.
bool oct_layer_merge_visible(oct_scene *scene, oct_error *error);

#endif
