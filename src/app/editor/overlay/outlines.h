// The outlines of the leaves around a point, as far out as a fixed amount of work reaches.
#ifndef OCT_APP_EDITOR_OVERLAY_OUTLINES_H
#define OCT_APP_EDITOR_OVERLAY_OUTLINES_H

#include "app/editor/overlay/draw.h"

typedef struct oct_outline {
    oct_point origin;
    int level;
    unsigned faces; // a bit for each exposed oct_face of a solid leaf. An empty leaf has none
} oct_outline;

// Zeroed, it is empty. Free its `items`.
typedef OCT_LIST(oct_outline) oct_outlines;

void oct_outlines_find(oct_outlines *outlines, const oct_tree *voxels, oct_point centre,
                       bool takes_empty);
void oct_outlines_draw(const oct_outlines *outlines, oct_overlay_builder *canvas);

#endif
