#include "quad/ropes.h"

#include "quad/neighbor.h"

static void tie(oct_quadtree *tree, oct_quad_id node, oct_side side) {
    const oct_quad_id other = oct_equal_adj_neighbor(tree, node, side);
    if (other == OCT_SURROUND || (oct_quad_is_gray(tree, node) && oct_quad_is_gray(tree, other)))
        return;
    tree->ropes[node][oct_side_index(side)] = other;
    tree->ropes[other][oct_side_index(oct_side_turned(side, 2))] = node;
}

bool oct_quadtree_tie_ropes(oct_quadtree *tree, oct_error *error) {
    tree->ropes = calloc(tree->nodes.count, sizeof *tree->ropes);
    if (!tree->ropes)
        return oct_fail_no_memory(error);
    for (oct_quad_id node = OCT_QUAD_ROOT; node < tree->nodes.count; node++) {
        tie(tree, node, OCT_EAST);
        tie(tree, node, OCT_SOUTH);
    }
    return true;
}

oct_quad_id oct_roped_gtequal_neighbor(oct_quadtree *tree, oct_quad_id leaf, oct_side side) {
    oct_quad_id node = leaf;
    while (node != OCT_QUAD_ROOT && oct_rope(tree, node, side) == OCT_SURROUND)
        node = oct_quad_father(tree, node);
    return oct_rope(tree, node, side);
}

oct_quad_id oct_roped_corner_neighbor(oct_quadtree *tree, oct_quad_id leaf, oct_side side,
                                      oct_quadrant corner) {
    return oct_leaf_in_corner(tree, oct_roped_gtequal_neighbor(tree, leaf, side),
                              oct_reflect(side, corner));
}
