// Extrudes a quadtree through a slab, leaf by leaf, into an octree.
#ifndef OCT_EDIT_PRISM_H
#define OCT_EDIT_PRISM_H

#include "edit/edit.h"
#include "quad/plane.h"

// Replaces the tree's voxels. Layers that are alike share their nodes, so the cost follows the
// picture's blocks and the logarithm of the thickness. On failure, the tree is as it was.
bool oct_prism(oct_tree *tree, const oct_linear_quadtree *picture, oct_slab slab,
               const oct_context *context, oct_error *error);

#endif
