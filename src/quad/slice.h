// Slices and orthographic projections of an octree into a quadtree, leaf by leaf.
#ifndef OCT_QUAD_SLICE_H
#define OCT_QUAD_SLICE_H

#include "quad/plane.h"

// What a pixel takes from the nearest solid voxel behind it.
typedef enum oct_slice_values {
    OCT_SLICE_COLORS,
    OCT_SLICE_MASK,   // nothing: all values are 0
    OCT_SLICE_DEPTHS, // its distance from the slab's near side
} oct_slice_values;

// Makes `picture` the view through a slab, which is not empty. A slab one voxel thick gives a cross
// section. Clear the picture even on failure.
bool oct_slice(oct_linear_quadtree *picture, const oct_tree *tree, oct_slab slab,
               oct_slice_values values, oct_error *error);

#endif
