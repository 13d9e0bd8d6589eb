// A tree's voxels at one moment, under a root of their own, for rays to march through.
//
// No aligned cell straddles the origin, so under the world's root most scenes would be 20 levels
// deep. A snapshot's root is made of aligned cells and is just large enough. It shares all other
// nodes with the tree, takes microseconds to make, and may be read by any number of threads.
#ifndef OCT_TREE_SNAPSHOT_H
#define OCT_TREE_SNAPSHOT_H

#include "tree/tree.h"

typedef struct oct_snapshot {
    oct_pool *pool;
    oct_ref root;     // where the root node is stored; never a solid leaf
    int level;        // the root's, even
    oct_point origin; // the root's low corner, a multiple of half its width
    oct_box bounds;
    oct_node holder; // owns the root
    // If set, the voxels are out of core and `root` is empty, so a cursor finds nothing.
    // oct_march_wave and the functions below work on both kinds.
    struct oct_external_tree *external;
} oct_snapshot;

// A snapshot keeps its pool, and its out-of-core tree, alive. On failure it is zeroed.
bool oct_snapshot_take(oct_snapshot *snapshot, const oct_tree *tree, oct_error *error);
oct_snapshot oct_snapshot_copy(const oct_snapshot *snapshot);
// A zeroed snapshot may be released too.
void oct_snapshot_release(oct_snapshot *snapshot);

// Fails if a query of out-of-core voxels has met damage. See tree/external.h.
bool oct_snapshot_check(const oct_snapshot *snapshot, oct_error *error);

typedef struct oct_cell_bounds {
    uint64_t filled, gray;          // the cells that are not empty, and those that are divided
    oct_box bounds[OCT_NODE_CELLS]; // of the voxels in each filled cell
} oct_cell_bounds;

// Of the gray node of an even `level` at `origin`. `node` is ignored for out-of-core voxels.
void oct_snapshot_cell_bounds(const oct_snapshot *snapshot, oct_node node, oct_point origin,
                              int level, oct_cell_bounds *cells);

#endif
