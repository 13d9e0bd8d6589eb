// A copy-on-write octree over the whole coordinate range. Equal sibling leaves are always merged,
// and subtrees may be shared, so it is stored as a DAG.
//
// Nodes never change: an edit makes new ones along its paths and swaps the root, so a copy costs
// nothing and is safe to read while the original is edited. One thread at a time uses an oct_tree.
// An edit that fails leaves the tree as it was.
#ifndef OCT_TREE_TREE_H
#define OCT_TREE_TREE_H

#include "tree/node.h"

// `{.pool = pool}` is an empty tree.
typedef struct oct_tree {
    oct_pool *pool;
    oct_node root; // of OCT_WORLD_LEVEL, with its low corner at OCT_WORLD_ORIGIN
} oct_tree;

#define OCT_WORLD_ORIGIN ((oct_point){{OCT_WORLD_MIN, OCT_WORLD_MIN, OCT_WORLD_MIN}})

oct_tree oct_tree_copy(const oct_tree *tree);
// Releases the nodes, which leaves an empty tree.
void oct_tree_clear(oct_tree *tree);
// Ends an edit: takes `root` as the new root, or, if `builder` failed, releases it and says why.
bool oct_tree_commit(oct_tree *tree, const oct_builder *builder, oct_node root, oct_error *error);

// The cell of an even `level` that holds `voxel`, borrowed. Outside the world it is empty.
oct_node oct_tree_cell(const oct_tree *tree, oct_point voxel, int level);
// Replaces that cell, taking `node`. Its voxels must lie in the coordinate range.
bool oct_tree_put(oct_tree *tree, oct_point voxel, int level, oct_node node, oct_error *error);

// Whether the voxel is solid. If it is, and `value` is given, its value.
bool oct_tree_get(const oct_tree *tree, oct_point voxel, oct_value *value);

// Both take constant time. An empty tree's bounds are all zero.
uint64_t oct_tree_voxel_count(const oct_tree *tree);
oct_box oct_tree_bounds(const oct_tree *tree);

// Whether two trees, in any pools, hold the same voxels.
bool oct_tree_equal(const oct_tree *a, const oct_tree *b);

// Calls `visit` for each solid leaf in Morton order, until it returns false; then so does this.
typedef bool oct_leaf_visitor(void *user, oct_point origin, int level, oct_value value);
bool oct_tree_visit_leaves(const oct_tree *tree, oct_leaf_visitor *visit, void *user);

// The error for a voxel outside the coordinate range. Returns false.
bool oct_fail_out_of_range(oct_error *error, int64_t x, int64_t y, int64_t z);

#endif
