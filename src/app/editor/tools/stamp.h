// A stamp is a tree of the places that a tool changes, with the values that it gives them.
#ifndef OCT_APP_EDITOR_TOOLS_STAMP_H
#define OCT_APP_EDITOR_TOOLS_STAMP_H

#include "app/editor/tools/gesture.h"

typedef struct oct_brush_tip {
    int32_t size;
    bool is_round;
    int flat_axis; // on which it is one voxel thick, or -1
    int32_t floor; // it is raised to stand on this height
} oct_brush_tip;

// The settings' brush, for use where a pick landed.
oct_brush_tip oct_brush_on(const oct_gesture *gesture, const oct_pick *pick);
void oct_brush_draw(const oct_brush_tip *brush, oct_point place, uint32_t color,
                    oct_overlay_builder *canvas);

// These add to the stamp, in the gesture's colour.
void oct_stamp_box(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp, oct_box box);
// The brush at both places and all along the line between.
void oct_stamp_sweep(const oct_gesture *gesture, oct_steps *steps, oct_tree *stamp,
                     const oct_brush_tip *brush, oct_point from, oct_point to);

// Takes the stamp, and applies it and its mirror images, short of what the cutting plane hides.
// Adding fills the empty places, on the active layer. Erasing and painting reach every visible
// layer, within the selection if they `heed_selection`. Notes why that may have changed nothing.
void oct_stamp_apply(const oct_gesture *gesture, oct_work *work, oct_tree *stamp, oct_mode mode,
                     bool heeds_selection);

#endif
