// The subject of commands and handles: the selected voxels or, with no selection, the active layer.
// Each function that takes work does nothing unless that goes on, and notes why it could not.
#ifndef OCT_APP_EDITOR_COMMANDS_EDIT_TARGET_H
#define OCT_APP_EDITOR_COMMANDS_EDIT_TARGET_H

#include "app/editor/command_queue.h"

// Whether two states of a scene have equal layers and selections.
bool oct_same_voxels(const oct_scene *a, const oct_scene *b);
// Why the active layer cannot take new voxels, or NULL.
const char *oct_why_layer_refuses(const oct_scene *scene);
// Why there is nothing to act on within these bounds of the subject, or NULL.
const char *oct_why_no_edit_target(const oct_scene *scene, oct_box bounds);

// A layer, or OCT_WHOLE_SCENE.
int oct_edit_target_layer(const oct_scene *scene);
// Its bounds.
oct_box oct_edit_target_require(oct_work *work);

void oct_edit_target_move(oct_work *work, oct_point by);
// About its middle, so that four quarter turns bring it back.
void oct_edit_target_turn(oct_work *work, int axis, double degrees);
void oct_edit_target_flip(oct_work *work, int axis);

#endif
