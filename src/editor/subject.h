// The subject of commands and handles: the selected voxels or, with no selection, the active layer.
// Each function that takes work does nothing unless that goes on, and notes why it could not.
#ifndef OCT_EDITOR_SUBJECT_H
#define OCT_EDITOR_SUBJECT_H

#include "editor/work.h"

// Whether two states of a scene have equal layers and selections.
bool oct_same_voxels(const oct_scene *a, const oct_scene *b);
// Why the active layer cannot take new voxels, or NULL.
const char *oct_why_layer_refuses(const oct_scene *scene);
// Why there is nothing to act on within these bounds of the subject, or NULL.
const char *oct_why_no_subject(const oct_scene *scene, oct_box bounds);

// A layer, or OCT_WHOLE_SCENE.
int oct_subject_layer(const oct_scene *scene);
// Its bounds.
oct_box oct_subject_require(oct_work *work);

void oct_subject_move(oct_work *work, oct_point by);
// About its middle, so that four quarter turns bring it back.
void oct_subject_turn(oct_work *work, int axis, double degrees);
void oct_subject_flip(oct_work *work, int axis);

#endif
