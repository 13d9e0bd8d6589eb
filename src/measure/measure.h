// The size and topology of a tree's voxels. docs/measuring.md has the definitions.
#ifndef OCT_MEASURE_MEASURE_H
#define OCT_MEASURE_MEASURE_H

#include "measure/topology/topology.h"

// How many components commands and scripts list.
enum { OCT_DEFAULT_LISTED = 10, OCT_MAX_LISTED = 1000000 };

typedef struct oct_measures {
    uint64_t volume, area;
    double centroid[3]; // of the voxels' centres; zeros if there are none
    oct_components components;
    uint64_t cavities, genus;
    int64_t euler; // components - genus + cavities
} oct_measures;

// Lists at most `max_listed` components, which the caller frees. On failure, there is nothing to
// free.
bool oct_measure(const oct_tree *tree, oct_connectivity connectivity, size_t max_listed,
                 oct_measures *measures, const oct_context *context, oct_error *error);

#endif
