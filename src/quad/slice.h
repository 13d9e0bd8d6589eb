// From an octree to a quadtree, leaf by leaf.
#ifndef OCT_QUAD_SLICE_H
#define OCT_QUAD_SLICE_H

#include "quad/plane.h"

// What a pixel takes from the nearest solid voxel behind it.
typedef enum oct_slice_values {
    OCT_SLICE_COLORS,
    OCT_SLICE_MASK,   // nothing: all values are 0
    OCT_SLICE_DEPTHS, // how many of the slab's layers are in front of it
} oct_slice_values;

// Makes `picture` the view through a slab, which is not empty. A slab of one layer is a cut. Clear
// the picture either way.
bool oct_slice(oct_linear_quadtree *picture, const oct_tree *tree, oct_slab slab,
               oct_slice_values values, oct_error *error);

#endif
