// The surface of a set of voxels, to tint it by. One that is too intricate has only its bounds.
#ifndef OCT_EDITOR_SKIN_H
#define OCT_EDITOR_SKIN_H

#include "edit/steps.h"
#include "editor/draw.h"
#include "mesh/quads.h"

// Zeroed, it is empty.
typedef struct oct_skin {
    oct_box bounds;
    oct_quads quads;
} oct_skin;

// Replaces the skin. If the steps have failed, or fail now, it has no quads.
void oct_skin_find(oct_skin *skin, const oct_tree *voxels, oct_steps *steps);
void oct_skin_free(oct_skin *skin);
// `color` has its opacity.
void oct_skin_draw(const oct_skin *skin, uint32_t color, oct_canvas *canvas);

#endif
