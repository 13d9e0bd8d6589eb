// Makes labeled empty space solid: the second phase of Tamminen and Samet's FILL3.
#ifndef OCT_MESH_VOXELIZE_FILL_H
#define OCT_MESH_VOXELIZE_FILL_H

#include "mesh/voxelize/label.h"
#include "os/workers.h"

// Replaces `*root`, which was labeled, by the tree in which each component that `is_inner` is solid
// with its colour. On failure the root is as it was.
bool oct_fill_components(oct_pool *pool, oct_node *root, int level, const oct_labels *labels,
                         const bool *is_inner, oct_workers *workers, oct_error *error);

#endif
