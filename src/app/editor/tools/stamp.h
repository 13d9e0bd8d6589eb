// Tools edit through a stamp: a temporary tree that holds the cells to change and their new values,
// which is mirrored, clipped and then combined with the scene.
#ifndef OCT_APP_EDITOR_TOOLS_STAMP_H
#define OCT_APP_EDITOR_TOOLS_STAMP_H

#include "app/editor/tools/gesture.h"

typedef struct oct_brush_tip {
    int32_t size;
    bool is_round;
    int flat_axis; // on which it is one voxel thick, or -1
    int32_t floor; // the brush is raised so as not to reach below this height
} oct_brush_tip;

// The settings' brush, for use where a pick landed.
oct_brush_tip oct_brush_tip_at(const oct_gesture *gesture, const oct_pick *pick);
void oct_brush_tip_draw(const oct_brush_tip *brush, oct_point cell, uint32_t color,
                        oct_draw_list *list);

// These add to the stamp, in the gesture's colour.
void oct_stamp_box(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp, oct_box box);
// Sweeps the brush along the line between two cells.
void oct_stamp_sweep(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp,
                     const oct_brush_tip *brush, oct_point from, oct_point to);

// Applies the stamp and its mirror images, except where the cutting plane hides, and clears it.
// Adding fills empty cells on the active layer. Erasing and painting reach every visible layer,
// only within the selection if `respects_selection`. Sets a no-op reason in case nothing changed.
void oct_stamp_apply(const oct_gesture *gesture, oct_command *command, oct_tree *stamp,
                     oct_mode mode, bool respects_selection);

#endif
