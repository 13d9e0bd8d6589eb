// The outlines of the leaves around a point, as far out as a fixed amount of work reaches.
#ifndef OCT_APP_EDITOR_OVERLAY_LEAF_OUTLINES_H
#define OCT_APP_EDITOR_OVERLAY_LEAF_OUTLINES_H

#include "app/editor/draw_list.h"

typedef struct oct_leaf_outline {
    oct_point origin;
    int level;
    unsigned faces; // a bit for each exposed oct_face of a solid leaf. An empty leaf has none
} oct_leaf_outline;

// Zeroed, it is empty. Free its `items`.
typedef OCT_LIST(oct_leaf_outline) oct_leaf_outlines;

void oct_leaf_outlines_find(oct_leaf_outlines *outlines, const oct_tree *voxels, oct_point centre,
                            bool includes_empty);
void oct_leaf_outlines_draw(const oct_leaf_outlines *outlines, oct_draw_list *list);

#endif
