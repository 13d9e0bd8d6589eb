// Neighbor finding in a pointer quadtree (Samet 1980, section 3): up to the nearest common
// ancestor, then down the mirrored path. Past the picture's border lies OCT_SURROUND.
#ifndef OCT_QUAD_NEIGHBOR_H
#define OCT_QUAD_NEIGHBOR_H

#include "quad/quadtree.h"

// The node of the same size. The paper takes it to exist; if it does not, these give OCT_SURROUND.
oct_quad_id oct_equal_adj_neighbor(oct_quadtree *tree, oct_quad_id node, oct_side side);
oct_quad_id oct_equal_corner_neighbor(oct_quadtree *tree, oct_quad_id node, oct_quadrant corner);

// The smallest node of at least the same size: a larger leaf, or an equal-sized node.
oct_quad_id oct_gtequal_adj_neighbor(oct_quadtree *tree, oct_quad_id node, oct_side side);
oct_quad_id oct_gtequal_corner_neighbor(oct_quadtree *tree, oct_quad_id node, oct_quadrant corner);

// The leaf of any size across the side, at one of that side's two corners.
oct_quad_id oct_corner_adj_neighbor(oct_quadtree *tree, oct_quad_id node, oct_side side,
                                    oct_quadrant corner);
// The leaf of any size diagonally across the corner.
oct_quad_id oct_corner_corner_neighbor(oct_quadtree *tree, oct_quad_id node, oct_quadrant corner);

// Of two nodes that lie side by side, whether both end on one line towards `side`. The surround
// never ends.
bool oct_aligned(oct_quadtree *tree, oct_quad_id a, oct_quad_id b, oct_side side);

// The leaf in a corner of the node, which may be the node.
oct_quad_id oct_leaf_in_corner(oct_quadtree *tree, oct_quad_id node, oct_quadrant corner);

// ---- Hunter's ropes: links between adjacent nodes of equal size, of which at least one is a leaf

// The functions below need them. They are freed with the tree.
bool oct_quadtree_tie_ropes(oct_quadtree *tree, oct_error *error);

// OCT_SURROUND if the node has none on that side.
static inline oct_quad_id oct_rope(const oct_quadtree *tree, oct_quad_id node, oct_side side) {
    return tree->ropes[node][oct_side_index(side)];
}

// For a leaf, these give what oct_gtequal_adj_neighbor and oct_corner_adj_neighbor do.
oct_quad_id oct_roped_gtequal_neighbor(oct_quadtree *tree, oct_quad_id leaf, oct_side side);
oct_quad_id oct_roped_corner_neighbor(oct_quadtree *tree, oct_quad_id leaf, oct_side side,
                                      oct_quadrant corner);

#endif
