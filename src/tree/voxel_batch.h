// Sets many single voxels, in any order, at a small fraction of the cost of one edit each.
#ifndef OCT_TREE_VOXEL_BATCH_H
#define OCT_TREE_VOXEL_BATCH_H

#include "tree/tree.h"

// `{.tree = tree}` is an empty batch. Its memory is bounded: a full batch flushes itself, so edit a
// copy of the tree where all or nothing is wanted. A voxel's last change wins.
typedef struct oct_voxel_batch {
    oct_tree *tree;
    struct oct_voxel_change *changes;
    size_t count, capacity;
} oct_voxel_batch;

// `leaf` is oct_solid(value), or OCT_EMPTY to erase. Fails outside the coordinate range.
bool oct_voxel_batch_set(oct_voxel_batch *batch, oct_point voxel, oct_node leaf, oct_error *error);
// Applies the changes so far to the tree. If it fails, it applies none and forgets them.
bool oct_voxel_batch_flush(oct_voxel_batch *batch, oct_error *error);
// Frees the batch, with any changes that were not flushed.
void oct_voxel_batch_free(oct_voxel_batch *batch);

#endif
