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
    // If set, the voxels are there and `root` is empty: reach them only by oct_march_wave or disk/.
    struct oct_disk_tree *on_disk;
} oct_snapshot;

bool oct_snapshot_take(oct_snapshot *snapshot, const oct_tree *tree, oct_error *error);
oct_snapshot oct_snapshot_copy(const oct_snapshot *snapshot);
// A zeroed snapshot may be released too.
void oct_snapshot_release(oct_snapshot *snapshot);

#endif
