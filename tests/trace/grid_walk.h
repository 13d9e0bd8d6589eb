// A ray's walk through a dense grid, a voxel at a time, that shares nothing with the marchers.
#ifndef TESTS_TRACE_GRID_WALK_H
#define TESTS_TRACE_GRID_WALK_H

#include "support/dense.h"
#include "trace/ray.h"

typedef struct grid_walk {
    oct_hit hit;
    int edges, vertices, blocked_corners; // that the ray met
    bool was_close;                       // it passed an edge nearer than floats can tell
} grid_walk;

// `medium` is a value or DENSE_EMPTY.
grid_walk walk_grid(const dense_grid *grid, const oct_ray *ray, int64_t medium);

#endif
