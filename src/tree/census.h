// What a tree holds, counted in time that grows with its distinct nodes and not with its voxels.
#ifndef OCT_TREE_CENSUS_H
#define OCT_TREE_CENSUS_H

#include "tree/tree.h"

// Leaves are those of the plain octree whose root is the smallest cube that holds the voxels and
// is one aligned cell or 2x2x2 of them. An empty tree is one empty leaf.
typedef struct oct_census {
    uint32_t colors; // distinct 24-bit colours, whatever their materials
    uint64_t leaves; // empty ones too
    uint64_t solid_leaves;
    double centroid[3]; // the mean of the voxels' centres; zero if there are none
} oct_census;

// Fails only for lack of memory.
bool oct_tree_census(const oct_tree *tree, oct_census *census, oct_error *error);

#endif
