// The selection, a region that limits edits and transforms, and the clipboard. A function that
// fails leaves the scene and the clipboard as they were.
#ifndef OCT_SCENE_SELECTION_H
#define OCT_SCENE_SELECTION_H

#include "scene/import.h"

// Where nothing is selected yet, subtracting leaves everything else, and the rest replace.
typedef enum oct_select_mode {
    OCT_SELECT_REPLACE,
    OCT_SELECT_ADD,
    OCT_SELECT_SUBTRACT,
    OCT_SELECT_INTERSECT,
} oct_select_mode;

// Selects the region of a tree's voxels, such as those that edit/connected.h or edit/recolor.h
// found. With no voxels the selection is empty, and edits change nothing.
bool oct_select(oct_scene *scene, oct_select_mode mode, const oct_tree *region,
                const oct_context *context, oct_error *error);
// Solid or not. The box may exceed the coordinate range.
bool oct_select_box(oct_scene *scene, oct_select_mode mode, oct_box box, const oct_context *context,
                    oct_error *error);
bool oct_invert_selection(oct_scene *scene, const oct_context *context, oct_error *error);
// Edits then apply everywhere.
void oct_deselect(oct_scene *scene);

// These act on the selected voxels, or with no selection on all, of a layer or OCT_WHOLE_SCENE.
// A clipboard is a scene of the same pool, so that voxels keep their materials.
bool oct_erase(oct_scene *scene, int layer, const oct_context *context, oct_error *error);
bool oct_copy(oct_scene *clipboard, const oct_scene *scene, int layer, const oct_context *context,
              oct_error *error);
bool oct_cut(oct_scene *clipboard, oct_scene *scene, int layer, const oct_context *context,
             oct_error *error);
// As oct_import, but no selection limits it. If there is one, the pasted voxels replace it.
bool oct_paste(oct_scene *scene, int layer, const oct_scene *clipboard, oct_point at,
               oct_brush brush, const oct_context *context, oct_error *error);

#endif
