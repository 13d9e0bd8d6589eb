// The edit target of commands and handles: the selected voxels, or else the active layer. Functions
// that take a command do nothing once it has stopped, and may give it a no-op reason.
#ifndef OCT_APP_EDITOR_COMMANDS_EDIT_TARGET_H
#define OCT_APP_EDITOR_COMMANDS_EDIT_TARGET_H

#include "app/editor/command_queue.h"

// Why the active layer cannot take new voxels, or NULL.
const char *oct_active_layer_problem(const oct_scene *scene);
// Why a target with these bounds cannot be edited, or NULL.
const char *oct_edit_target_problem(const oct_scene *scene, oct_box bounds);

// A layer, or OCT_WHOLE_SCENE.
int oct_edit_target_layer(const oct_scene *scene);
// Returns the target's bounds, and stops the command if the target cannot be edited.
oct_box oct_edit_target_require(oct_command *command);

void oct_edit_target_move(oct_command *command, oct_point by);
// About its middle, so that four quarter turns bring it back.
void oct_edit_target_rotate(oct_command *command, int axis, double degrees);
void oct_edit_target_flip(oct_command *command, int axis);

#endif
