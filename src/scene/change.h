// Applies any edit of a tree to a scene's layers, within its selection. A function that fails
// leaves the scene as it was.
#ifndef OCT_SCENE_CHANGE_H
#define OCT_SCENE_CHANGE_H

#include "edit/boolean.h"
#include "edit/recolor.h"
#include "scene/layers.h"

// In place of a layer's index: the scene as a whole.
enum { OCT_WHOLE_SCENE = -1 };

// An edit of one tree, with its other arguments in `user`.
typedef bool oct_tree_change(oct_tree *tree, void *user, const oct_context *context,
                             oct_error *error);

// Calls `change` once, on the layer's voxels or on the composite. Voxels of the composite are then
// erased and recoloured in every visible layer that has them. New ones go to the active layer or,
// if that is hidden, to the highest visible one.
bool oct_scene_change(oct_scene *scene, int layer, oct_tree_change *change, void *user,
                      const oct_context *context, oct_error *error);

// An edit that only adds voxels, from those that are solid in `among`, or from all if it is NULL.
typedef bool oct_tree_growth(oct_tree *tree, const oct_tree *among, void *user,
                             const oct_context *context, oct_error *error);

// As oct_scene_change, unless the selection holds only solid voxels and so leaves no room. Then
// those voxels grow past it, and the new ones are selected too.
bool oct_scene_grow(oct_scene *scene, int layer, oct_tree_growth *grow, void *user,
                    const oct_context *context, oct_error *error);

// Calls `transform` on one layer or on each, hidden ones too. If there is a selection, it moves
// only the selected voxels, of visible layers unless one is given, and the selection follows them.
bool oct_scene_transform(oct_scene *scene, int layer, oct_tree_change *transform, void *user,
                         const oct_context *context, oct_error *error);

// oct_scene_change with oct_apply_shape, oct_combine and oct_replace_matching.
bool oct_scene_apply_shape(oct_scene *scene, int layer, const oct_shape *shape, oct_brush brush,
                           const oct_context *context, oct_error *error);
bool oct_scene_combine(oct_scene *scene, int layer, const oct_tree *other, oct_brush brush,
                       const oct_context *context, oct_error *error);
bool oct_scene_replace_matching(oct_scene *scene, int layer, const oct_match *match,
                                oct_brush brush, const oct_context *context, oct_error *error);

// Where an edit goes unless the user names a layer.
static inline int oct_default_layer(const oct_scene *scene, oct_mode mode) {
    return mode == OCT_ADD ? scene->active_layer : OCT_WHOLE_SCENE;
}

// A layer's voxels, or the composite.
static inline const oct_tree *oct_scene_voxels(const oct_scene *scene, int layer) {
    return layer == OCT_WHOLE_SCENE ? &scene->voxels : &scene->layers[layer].voxels;
}

#endif
