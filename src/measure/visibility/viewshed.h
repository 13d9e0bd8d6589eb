// The field of view from a point (Samet 1989): the voxels that a ray from the eye can hit first.
#ifndef OCT_MEASURE_VISIBILITY_VIEWSHED_H
#define OCT_MEASURE_VISIBILITY_VIEWSHED_H

#include "tree/tree.h"

enum { OCT_EYE_LIMIT = 1000000 };

// The smallest range and cone that users may ask for, since zero means no limit.
#define OCT_MIN_RANGE_OR_CONE 1e-6

// Zero means the default.
typedef struct oct_viewpoint {
    double eye[3];    // within plus and minus OCT_EYE_LIMIT
    double range;     // in voxels; no limit by default
    double cone;      // the full angle in degrees, up to 360, which is the default
    double target[3]; // a point on the cone's axis, other than the eye
    int threads;
} oct_viewpoint;

// A box that holds all that could be seen, or could hide anything. It is not empty.
oct_box oct_viewpoint_bounds(const oct_viewpoint *viewpoint);

// Replaces `selection`, which is in the tree's pool and may be the tree, with the visible voxels
// and their values. Any thread may call the context, one at a time. On failure, `selection` is as
// it was.
bool oct_select_visible(oct_tree *selection, const oct_tree *tree, const oct_viewpoint *viewpoint,
                        const oct_context *context, oct_error *error);

#endif
