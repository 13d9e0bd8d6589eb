#include "quad/quadtree.h"

// `rest` starts with the first block that is not in the tree yet.
static bool grow(oct_quadtree *tree, oct_quad_id node, oct_quad_code cell, oct_quad_span *rest) {
    if (rest->count == 0 || oct_quad_code_first(rest->first->code) > oct_quad_code_last(cell))
        return true;
    if (rest->first->code == cell) {
        tree->nodes.items[node].type = OCT_BLACK;
        *rest = (oct_quad_span){rest->first + 1, rest->count - 1};
        return true;
    }
    if (!OCT_LIST_RESERVE(&tree->nodes, OCT_QUADRANTS))
        return false;
    const oct_quad_id first_son = (oct_quad_id)tree->nodes.count;
    const uint8_t level = (uint8_t)(oct_quad_level(tree, node) - 1);
    tree->nodes.items[node].type = OCT_GRAY;
    tree->nodes.items[node].first_son = first_son;
    for (oct_quadrant son = 0; son < OCT_QUADRANTS; son++)
        tree->nodes.items[tree->nodes.count++] =
            (oct_quad_node){.father = node, .sontype = (uint8_t)son, .level = level};
    for (oct_quadrant son = 0; son < OCT_QUADRANTS; son++)
        if (!grow(tree, first_son + (oct_quad_id)son, oct_quad_code_son(cell, son), rest))
            return false;
    return true;
}

bool oct_quadtree_build(oct_quadtree *tree, const oct_linear_quadtree *blocks,
                        oct_node_type surround, oct_error *error) {
    *tree = (oct_quadtree){0};
    const oct_quad_node outside = {.type = (uint8_t)surround,
                                   .level = (uint8_t)(blocks->depth + 1)};
    const oct_quad_node root = {.level = (uint8_t)blocks->depth};
    oct_quad_span rest = oct_quad_all(blocks);
    return (OCT_LIST_ADD(&tree->nodes, outside) && OCT_LIST_ADD(&tree->nodes, root) &&
            grow(tree, OCT_QUAD_ROOT, oct_quad_code_root(blocks->depth), &rest)) ||
           oct_fail_no_memory(error);
}

void oct_quadtree_free(oct_quadtree *tree) {
    free(tree->nodes.items);
    free(tree->ropes);
    *tree = (oct_quadtree){0};
}

oct_quad_code oct_quadtree_code(oct_quadtree *tree, oct_quad_id node) {
    oct_quad_code code = oct_quad_code_root(oct_quad_level(tree, node));
    for (; node != OCT_QUAD_ROOT; node = oct_quad_father(tree, node))
        code = oct_quad_code_with_digit(code, oct_quad_level(tree, node),
                                        oct_quad_sontype(tree, node));
    return code;
}

oct_quad_id oct_quadtree_locate(oct_quadtree *tree, oct_quad_code code) {
    oct_quad_id node = OCT_QUAD_ROOT;
    while (oct_quad_is_gray(tree, node) && oct_quad_level(tree, node) > oct_quad_code_level(code))
        node = oct_quad_son(tree, node, oct_quad_code_digit(code, oct_quad_level(tree, node) - 1));
    return node;
}
