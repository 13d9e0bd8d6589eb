// The floating selection. While selected voxels are moved repeatedly, what they covered comes back
// when they move on, and they pick up nothing from the layers that they pass through.
#ifndef OCT_APP_EDITOR_FLOATING_H
#define OCT_APP_EDITOR_FLOATING_H

#include "edit/steps.h"
#include "scene/change.h"

enum { OCT_FLOATING_MOVES = 64 };

// A scene's layers after a move, each split into the floating voxels and those beneath them.
typedef struct oct_floating oct_floating;

// The latest consecutive moves, so that the selection still floats after an undo. Zero it to start.
typedef struct oct_floating_history {
    oct_floating *moves[OCT_FLOATING_MOVES];
    int count;
} oct_floating_history;

// Like oct_scene_transform, for a scene with a selection. NULL on failure.
oct_floating *oct_transform_floating(oct_scene *scene, const oct_floating_history *history,
                                     oct_tree_change *transform, void *user, oct_steps *steps);
// Takes ownership of a move that was made with this history. The move may be NULL.
void oct_floating_history_add(oct_floating_history *history, oct_floating *move);
// Frees all but the first `count` moves.
void oct_floating_history_truncate(oct_floating_history *history, int count);

#endif
