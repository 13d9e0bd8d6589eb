// A tree's connected components, cavities, area and Euler characteristic. The cost follows its
// distinct nodes, not its voxels.
//
// A function that fails leaves its tree as it was.
#ifndef OCT_MEASURE_TOPOLOGY_TOPOLOGY_H
#define OCT_MEASURE_TOPOLOGY_TOPOLOGY_H

#include "edit/connected.h"

typedef struct oct_component {
    uint64_t volume;
    oct_box bounds;
    oct_point voxel; // one of its own
} oct_component;

typedef struct oct_components {
    uint64_t count;
    oct_component *largest; // the largest first. The caller frees it
    size_t listed;
} oct_components;

// Counts the components, and lists at most `max_listed`. On failure, `found` is zeroed.
bool oct_find_components(const oct_tree *tree, oct_connectivity connectivity, size_t max_listed,
                         oct_components *found, const oct_context *context, oct_error *error);

// Counts the enclosed regions of empty space, where solid voxels join by `connectivity`. Empty ones
// then join by its dual: by vertices if that is by faces, and otherwise by faces.
bool oct_count_cavities(const oct_tree *tree, oct_connectivity connectivity, uint64_t *count,
                        const oct_context *context, oct_error *error);

// Erases each component of fewer than `min_volume` voxels.
bool oct_drop_small_components(oct_tree *tree, oct_connectivity connectivity, uint64_t min_volume,
                               const oct_context *context, oct_error *error);

// `area` is in voxel faces, those of cavities too. `euler` is components - tunnels + cavities.
bool oct_sum_surface(const oct_tree *tree, oct_connectivity connectivity, uint64_t *area,
                     int64_t *euler, const oct_context *context, oct_error *error);

#endif
