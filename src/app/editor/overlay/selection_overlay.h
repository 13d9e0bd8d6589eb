// The surface of a set of voxels, to tint it by. One that is too intricate has only its bounds.
#ifndef OCT_APP_EDITOR_OVERLAY_SELECTION_OVERLAY_H
#define OCT_APP_EDITOR_OVERLAY_SELECTION_OVERLAY_H

#include "app/editor/overlay/draw.h"
#include "edit/steps.h"
#include "mesh/extract/quads.h"

// Zeroed, it is empty.
typedef struct oct_selection_overlay {
    oct_box bounds;
    oct_quads quads;
} oct_selection_overlay;

// Replaces the skin. If the steps have failed, or fail now, it has no quads.
void oct_selection_overlay_find(oct_selection_overlay *skin, const oct_tree *voxels,
                                oct_steps *steps);
void oct_selection_overlay_free(oct_selection_overlay *skin);
// `color` has its opacity.
void oct_selection_overlay_draw(const oct_selection_overlay *skin, uint32_t color,
                                oct_overlay_builder *canvas);

#endif
