// Sorts subtrees into classes that hold the same voxels, whether or not they share their storage.
// The file writer stores each class once, and oct_step_dedup rebuilds a tree as a minimal DAG.
#ifndef OCT_TREE_DEDUP_H
#define OCT_TREE_DEDUP_H

#include "base/hash_map.h"
#include "base/list.h"
#include "tree/tree.h"

typedef enum oct_dedup_scope {
    // Inner nodes, apart by level. They are few, and repeats of the others are left to a
    // compressor.
    OCT_DEDUP_FOR_FILE,
    // All nodes that have a block, at whatever level.
    OCT_DEDUP_FOR_MEMORY,
} oct_dedup_scope;

typedef struct oct_subtree_class {
    oct_node node; // the first of the class, borrowed
    int level;
    bool is_reached;
    bool is_repeated; // of inner nodes: a walk that enters each class once reaches it again
    uint32_t mark;    // the caller's; 0 at first
} oct_subtree_class;

typedef struct oct_dedup {
    const oct_pool *pool;
    const oct_context *context;
    oct_dedup_scope scope;
    OCT_LIST(oct_subtree_class) classes;
    oct_hash_map by_block, by_content; // indices into `classes`
} oct_dedup;

// The trees share a pool and must outlive the result. Free it whether or not this fails.
bool oct_dedup_classify(oct_dedup *dedup, const oct_tree *trees, int count, oct_dedup_scope scope,
                        const oct_context *context, oct_error *error);
// The class of a node of those trees, or NULL if the node is outside the scope.
oct_subtree_class *oct_dedup_class_of(const oct_dedup *dedup, oct_node node, int level);
void oct_dedup_free(oct_dedup *dedup);

#endif
