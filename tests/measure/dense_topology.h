// Components, cavities and the Euler characteristic of a dense grid, voxel by voxel.
#ifndef TESTS_MEASURE_DENSE_TOPOLOGY_H
#define TESTS_MEASURE_DENSE_TOPOLOGY_H

#include "measure/measure.h"
#include "support/dense.h"

// A new grid with an empty margin, in which each solid voxel, or each empty one, holds the number
// of its component, from 0. The outside is number 0 among the empty ones.
dense_grid dense_components(const dense_grid *grid, oct_connectivity connectivity, bool of_solid,
                            int64_t *count);
// All but the genus and the list.
oct_measures dense_measures(const dense_grid *grid, oct_connectivity connectivity);

#endif
