// Finds the subtrees that hold the same voxels, whether or not they share their storage.
//
// It looks at inner nodes alone. They are few, and repeats of the others are left to a compressor.
#ifndef OCT_TREE_LINEAR_TWINS_H
#define OCT_TREE_LINEAR_TWINS_H

#include "base/list.h"
#include "tree/memo.h"
#include "tree/tree.h"

// Stands for all the equal inner nodes of one level.
typedef struct oct_twin {
    oct_node node; // borrowed
    int level;
    bool is_repeated; // a walk that enters each twin only once meets this one again
    bool is_met;
    uint32_t mark; // the caller's; 0 at first
} oct_twin;

typedef struct oct_twins {
    const oct_pool *pool;
    OCT_LIST(oct_twin) all;
    oct_memo by_block, by_content; // indices into `all`
} oct_twins;

// The trees share a pool and must outlive the result. Free it whether or not this fails, which it
// does only for lack of memory.
bool oct_twins_find(oct_twins *twins, const oct_tree *trees, int count);
// The twin of a gray node of those trees, or NULL if the node is terminal.
oct_twin *oct_twin_of(const oct_twins *twins, oct_node node, int level);
void oct_twins_free(oct_twins *twins);

#endif
