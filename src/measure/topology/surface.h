// The exposed area and the Euler characteristic of a tree's voxels.
#ifndef OCT_MEASURE_TOPOLOGY_SURFACE_H
#define OCT_MEASURE_TOPOLOGY_SURFACE_H

#include "edit/connected.h"

typedef struct oct_surface_sums {
    uint64_t area; // in voxel faces, those of cavities too
    int64_t euler; // components - tunnels + cavities
} oct_surface_sums;

bool oct_sum_surface(const oct_tree *tree, oct_connectivity connectivity, oct_surface_sums *sums,
                     const oct_context *context, oct_error *error);

#endif
