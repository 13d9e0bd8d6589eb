// Selected voxels float while they are moved again and again: what they covered comes back when
// they move on, and they pick up nothing from the other layers that they pass.
#ifndef OCT_APP_EDITOR_COMMANDS_FLOATING_H
#define OCT_APP_EDITOR_COMMANDS_FLOATING_H

#include "edit/steps.h"
#include "scene/change.h"

enum { OCT_FLOATING_MOVES = 64 };

// A scene's layers after a move, each parted into what floats and what lies beneath.
typedef struct oct_floating oct_floating;

// The latest moves in a row, so that floating outlasts undoing some of them. Zeroed, it is empty.
typedef struct oct_floating_trail {
    oct_floating *moves[OCT_FLOATING_MOVES];
    int count;
} oct_floating_trail;

// As oct_scene_transform on a scene with a selection. It only reads the trail. NULL if it fails.
oct_floating *oct_float(oct_scene *scene, const oct_floating_trail *trail,
                        oct_tree_change *transform, void *user, oct_steps *steps);
// Takes a move that was made with this trail, which may be NULL.
void oct_floating_trail_add(oct_floating_trail *trail, oct_floating *move);
void oct_floating_trail_clear(oct_floating_trail *trail);

#endif
