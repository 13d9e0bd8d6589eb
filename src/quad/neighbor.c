#include "quad/neighbor.h"

oct_quad_id oct_equal_adj_neighbor(oct_quadtree *tree, oct_quad_id node, oct_side side) {
    if (node == OCT_QUAD_ROOT)
        return OCT_SURROUND;
    const oct_quadrant sontype = oct_quad_sontype(tree, node);
    oct_quad_id above = oct_quad_father(tree, node);
    if (oct_adj(side, sontype))
        above = oct_equal_adj_neighbor(tree, above, side);
    return oct_quad_son(tree, above, oct_reflect(side, sontype));
}

oct_quad_id oct_equal_corner_neighbor(oct_quadtree *tree, oct_quad_id node, oct_quadrant corner) {
    if (node == OCT_QUAD_ROOT)
        return OCT_SURROUND;
    const oct_quadrant sontype = oct_quad_sontype(tree, node);
    oct_quad_id above = oct_quad_father(tree, node);
    if (sontype == corner)
        above = oct_equal_corner_neighbor(tree, above, corner);
    else if (sontype != oct_opquad(corner))
        above = oct_equal_adj_neighbor(tree, above, oct_commonside(sontype, corner));
    return oct_quad_son(tree, above, oct_opquad(sontype));
}

static oct_quad_id son_if_gray(oct_quadtree *tree, oct_quad_id node, oct_quadrant quadrant) {
    return oct_quad_is_gray(tree, node) ? oct_quad_son(tree, node, quadrant) : node;
}

oct_quad_id oct_gtequal_adj_neighbor(oct_quadtree *tree, oct_quad_id node, oct_side side) {
    if (node == OCT_QUAD_ROOT)
        return OCT_SURROUND;
    const oct_quadrant sontype = oct_quad_sontype(tree, node);
    oct_quad_id above = oct_quad_father(tree, node);
    if (oct_adj(side, sontype))
        above = oct_gtequal_adj_neighbor(tree, above, side);
    return son_if_gray(tree, above, oct_reflect(side, sontype));
}

oct_quad_id oct_gtequal_corner_neighbor(oct_quadtree *tree, oct_quad_id node, oct_quadrant corner) {
    if (node == OCT_QUAD_ROOT)
        return OCT_SURROUND;
    const oct_quadrant sontype = oct_quad_sontype(tree, node);
    oct_quad_id above = oct_quad_father(tree, node);
    if (sontype == corner)
        above = oct_gtequal_corner_neighbor(tree, above, corner);
    else if (sontype != oct_opquad(corner))
        above = oct_gtequal_adj_neighbor(tree, above, oct_commonside(sontype, corner));
    return son_if_gray(tree, above, oct_opquad(sontype));
}

oct_quad_id oct_leaf_in_corner(oct_quadtree *tree, oct_quad_id node, oct_quadrant corner) {
    while (oct_quad_is_gray(tree, node))
        node = oct_quad_son(tree, node, corner);
    return node;
}

oct_quad_id oct_corner_adj_neighbor(oct_quadtree *tree, oct_quad_id node, oct_side side,
                                    oct_quadrant corner) {
    return oct_leaf_in_corner(tree, oct_gtequal_adj_neighbor(tree, node, side),
                              oct_reflect(side, corner));
}

oct_quad_id oct_corner_corner_neighbor(oct_quadtree *tree, oct_quad_id node, oct_quadrant corner) {
    return oct_leaf_in_corner(tree, oct_gtequal_corner_neighbor(tree, node, corner),
                              oct_opquad(corner));
}

bool oct_aligned(oct_quadtree *tree, oct_quad_id a, oct_quad_id b, oct_side side) {
    if (a == OCT_SURROUND || b == OCT_SURROUND)
        return false;
    const int difference = oct_quad_level(tree, a) - oct_quad_level(tree, b);
    oct_quad_id smaller = difference > 0 ? b : a;
    for (int i = 0; i < abs(difference); i++) {
        if (!oct_adj(side, oct_quad_sontype(tree, smaller)))
            return false;
        smaller = oct_quad_father(tree, smaller);
    }
    return true;
}

// ---- Ropes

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
