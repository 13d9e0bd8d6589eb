#include "tree/tree.h"

#include "tree/node_cache.h"

#include <assert.h>
#include <inttypes.h>

oct_tree oct_tree_copy(const oct_tree *tree) {
    return (oct_tree){tree->pool, oct_node_retain(tree->pool, tree->root)};
}

void oct_tree_clear(oct_tree *tree) {
    oct_node_release(tree->pool, tree->root);
    tree->root = OCT_EMPTY;
}

bool oct_tree_commit(oct_tree *tree, const oct_builder *builder, oct_node root, oct_error *error) {
    if (builder->failed) {
        oct_node_release(tree->pool, root);
        return oct_pool_fail(tree->pool, error);
    }
    oct_node_release(tree->pool, tree->root);
    tree->root = root;
    return true;
}

static bool in_world(oct_point voxel) {
    return oct_box_holds(oct_cell_box(OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL), voxel);
}

oct_node oct_tree_cell(const oct_tree *tree, oct_point voxel, int level) {
    assert(level % 2 == 0);
    if (!in_world(voxel))
        return OCT_EMPTY;
    const oct_point offset = oct_point_minus(voxel, OCT_WORLD_ORIGIN);
    oct_node node = tree->root;
    for (int at = OCT_WORLD_LEVEL; at > level && oct_node_is_gray(node); at -= 2)
        node = oct_node_cell(tree->pool, node, oct_cell_index(offset, at - 2));
    return node;
}

static oct_node with_cell(oct_builder *builder, oct_node node, int level, oct_point offset,
                          int cell_level, oct_node cell) {
    if (level == cell_level)
        return cell;
    const int index = oct_cell_index(offset, level - 2);
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(builder->pool, node, cells);
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        cells[i] = i == index ? with_cell(builder, cells[i], level - 2, offset, cell_level, cell)
                              : oct_node_retain(builder->pool, cells[i]);
    return oct_node_from_cells(builder, cells);
}

bool oct_tree_put(oct_tree *tree, oct_point voxel, int level, oct_node node, oct_error *error) {
    assert(level % 2 == 0 && in_world(voxel));
    oct_builder builder = {.pool = tree->pool};
    const oct_point offset = oct_point_minus(voxel, OCT_WORLD_ORIGIN);
    const oct_node root = with_cell(&builder, tree->root, OCT_WORLD_LEVEL, offset, level, node);
    return oct_tree_commit(tree, &builder, root, error);
}

bool oct_tree_get(const oct_tree *tree, oct_point voxel, oct_value *value) {
    const oct_node leaf = oct_tree_cell(tree, voxel, 0);
    if (oct_node_is_empty(leaf))
        return false;
    if (value)
        *value = oct_node_value(leaf);
    return true;
}

uint64_t oct_tree_voxel_count(const oct_tree *tree) {
    return oct_node_voxel_count(tree->pool, tree->root, OCT_WORLD_LEVEL);
}

oct_box oct_tree_bounds(const oct_tree *tree) {
    return oct_node_bounds(tree->pool, tree->root, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL);
}

typedef struct tree_comparison {
    const oct_pool *pool_a, *pool_b;
    oct_hash_map equal_pairs; // of inner nodes' blocks, where one is shared and so may be met again
} tree_comparison;

static bool nodes_equal(tree_comparison *trees, oct_node a, oct_node b) {
    if (oct_node_is_empty(a) || oct_node_is_uniform(a) || oct_node_is_uniform(b))
        return oct_node_identical(a, b);
    if (trees->pool_a == trees->pool_b && oct_node_identical(a, b))
        return true;
    if (oct_node_mask(a) != oct_node_mask(b))
        return false;
    const oct_ref block_a = oct_node_block(a), block_b = oct_node_block(b);
    const uint64_t pair = (uint64_t)block_a << 32 | block_b;
    if (oct_hash_map_find(&trees->equal_pairs, pair))
        return true;
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        if (!nodes_equal(trees, oct_node_cell(trees->pool_a, a, i),
                         oct_node_cell(trees->pool_b, b, i)))
            return false;
    // Without memory for the pair, the answer is the same and only slower.
    if (!oct_node_is_terminal(a) &&
        (oct_node_is_shared(trees->pool_a, a) || oct_node_is_shared(trees->pool_b, b)))
        oct_hash_map_add(&trees->equal_pairs, pair);
    return true;
}

bool oct_tree_equal(const oct_tree *a, const oct_tree *b) {
    tree_comparison trees = {.pool_a = a->pool, .pool_b = b->pool};
    const bool are_equal = nodes_equal(&trees, a->root, b->root);
    oct_hash_map_free(&trees.equal_pairs);
    return are_equal;
}

static bool visit_node(const oct_pool *pool, oct_node node, oct_point origin, int level,
                       oct_leaf_visitor *visit, void *user) {
    if (oct_node_is_solid(node))
        return visit(user, origin, level, oct_node_value(node));
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        const oct_node cell = oct_node_cell(pool, node, index);
        const bool is_octant = index % 8 == 0 && !oct_node_octant_is_gray(pool, node, index / 8);
        if (is_octant)
            left &= ~((uint64_t)254 << index);
        if (!visit_node(pool, cell, oct_cell_origin(origin, level - 2, index),
                        level - (is_octant ? 1 : 2), visit, user))
            return false;
    }
    return true;
}

bool oct_tree_visit_leaves(const oct_tree *tree, oct_leaf_visitor *visit, void *user) {
    return visit_node(tree->pool, tree->root, OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL, visit, user);
}

bool oct_fail_out_of_range(oct_error *error, int64_t x, int64_t y, int64_t z) {
    return oct_fail(error, OCTRAY_OUT_OF_RANGE,
                    "voxel (%" PRId64 ", %" PRId64 ", %" PRId64
                    ") is outside the coordinate range of -%d to %d",
                    x, y, z, OCT_COORD_LIMIT, OCT_COORD_LIMIT);
}
