// Rays and scenes that seek out the marchers' special cases.
#ifndef TESTS_TRACE_RAY_KINDS_H
#define TESTS_TRACE_RAY_KINDS_H

#include "support/dense.h"
#include "trace/ray.h"

typedef enum ray_kind {
    RAY_ALONG_AXIS,
    RAY_IN_GRID_PLANE,
    RAY_DIAGONAL, // from a voxel's centre or corner, through edges and vertices
    RAY_RATIONAL, // such as (3, 7, -5), meeting an edge now and then
    RAY_ANY,
    RAY_KIND_COUNT,
} ray_kind;

// Starts in or near the box. All but RAY_ANY are of numbers so simple that floats hold every time
// exactly.
oct_ray random_ray(test_random *random, ray_kind kind, oct_box box);

// A ray beside `lead`, as one of a camera's or of the sun's would be. `spread` is about how many
// voxels lie between their origins, and `fan` how many more with each voxel of the way. If both are
// powers of two, simple numbers stay simple.
oct_ray ray_beside(test_random *random, oct_ray lead, float spread, float fan);

// Scene `number` of an endless series: sparse and crowded, small and wide, across the origin and
// 400,000 voxels from it.
dense_grid random_scene(test_random *random, int number);

#endif
