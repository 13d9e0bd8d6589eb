// Contour tracing: the boundary of a quadtree's black regions, followed from leaf to leaf.
#ifndef OCT_QUAD_OUTLINE_H
#define OCT_QUAD_OUTLINE_H

#include "quad/regions.h"

// A closed path with black on its right, as seen with north up. It turns at every corner.
typedef struct oct_loop {
    oct_quad_id component; // the label of that black
    bool is_hole;
    size_t first, count; // of its corners
} oct_loop;

typedef struct oct_outline {
    OCT_LIST(oct_loop) loops;    // each component's outer loop, and then its holes
    OCT_LIST(oct_pixel) corners; // each is the north-west corner of that pixel
} oct_outline;

// The regions' surround must be white. Free the outline even on failure.
bool oct_outline_trace(oct_outline *outline, oct_regions *regions, oct_error *error);
void oct_outline_free(oct_outline *outline);

#endif
