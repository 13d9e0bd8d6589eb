// A tree's statistics, in time that grows with the nodes of its DAG and not with its voxels.
#ifndef OCT_TREE_CENSUS_H
#define OCT_TREE_CENSUS_H

#include "tree/tree.h"

// Leaves are those of the plain octree whose root is the smallest cube that holds the voxels and
// is one aligned cell or 2x2x2 of them. An empty tree is one empty leaf.
typedef struct oct_tree_summary {
    int level;        // of an out-of-core tree's root, which is that of its snapshots
    oct_point origin; // of that root
    oct_box bounds;
    uint64_t voxels;
    uint64_t colors; // distinct 24-bit colours, whatever their materials
    uint64_t leaves; // empty ones too
    uint64_t bytes;  // of the whole pool, or what an out-of-core tree would take if it were loaded
} oct_tree_summary;

// Fails only for lack of memory.
bool oct_tree_summarize(const oct_tree *tree, oct_tree_summary *summary, oct_error *error);

#endif
