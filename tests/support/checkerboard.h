// A tree of very many leaves and very few nodes.
#ifndef TESTS_SUPPORT_CHECKERBOARD_H
#define TESTS_SUPPORT_CHECKERBOARD_H

#include "support/test.h"
#include "tree/tree.h"

// In the cell of an even `level` at the origin, the voxels with an even x + y + z are solid.
static inline oct_tree checkerboard_tree(oct_pool *pool, int level) {
    oct_builder builder = {.pool = pool};
    oct_node node = oct_node_uniform(0x6969696969696969, 1);
    for (int at = 2; at < level; at += 2) {
        oct_node cells[OCT_NODE_CELLS] = {node};
        for (int index = 1; index < OCT_NODE_CELLS; index++)
            cells[index] = oct_node_retain(pool, node);
        node = oct_node_from_cells(&builder, cells);
    }
    assert_false(builder.failed);
    oct_tree tree = {.pool = pool};
    assert_ok(oct_tree_put(&tree, (oct_point){{0}}, level, node, &error));
    return tree;
}

#endif
