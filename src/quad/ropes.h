// Hunter's ropes, as Samet 1980 describes them: links between adjacent nodes of equal size, of
// which at least one is a leaf.
#ifndef OCT_QUAD_ROPES_H
#define OCT_QUAD_ROPES_H

#include "quad/quadtree.h"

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
