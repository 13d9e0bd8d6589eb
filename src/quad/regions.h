// The connected regions of a quadtree and their measures, by neighbor finding over its leaves.
#ifndef OCT_QUAD_REGIONS_H
#define OCT_QUAD_REGIONS_H

#include "quad/quadtree.h"

// The connectivity: which colour connects diagonally. Exactly one does, so that every component and
// every hole has one outline.
typedef enum oct_joining {
    OCT_WHITE_JOINS_AT_CORNERS, // black is 4-connected
    OCT_BLACK_JOINS_AT_CORNERS, // black is 8-connected
} oct_joining;

// In pixels, whatever their values.
typedef struct oct_plane_measures {
    uint64_t area, perimeter;
    uint64_t components, holes; // the black and the white regions, other than the surround's
} oct_plane_measures;

typedef struct oct_regions {
    oct_quadtree tree;
    oct_joining joining;
    oct_quad_id *labels; // for each leaf, the lowest node of its region
    oct_plane_measures measures;
} oct_regions;

// Free the regions even on failure.
bool oct_regions_find(oct_regions *regions, const oct_linear_quadtree *picture,
                      oct_node_type surround, oct_joining joining, oct_error *error);
void oct_regions_free(oct_regions *regions);

// Removes the components of fewer than `min_area` pixels. On failure the picture is as it was.
bool oct_drop_small_regions(oct_linear_quadtree *picture, uint64_t min_area, oct_joining joining,
                            oct_error *error);

#endif
