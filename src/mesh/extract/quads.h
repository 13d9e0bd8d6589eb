// Rectangles of voxel faces, and their greedy merging.
#ifndef OCT_MESH_EXTRACT_QUADS_H
#define OCT_MESH_EXTRACT_QUADS_H

#include "tree/voxel.h"

#include <stddef.h>

// It lies across `axis`. Its rows are counted along the next axis, and its columns along the third.
typedef struct oct_quad {
    int32_t plane, row, row_end, column, column_end;
    oct_value value;
    uint8_t axis;
    bool is_positive; // whether it faces up its axis
} oct_quad;

// Zeroed, it is empty. When memory runs out, `failed` stays set and additions are dropped.
typedef struct oct_quads {
    oct_quad *items;
    size_t count, capacity;
    bool failed;
} oct_quads;

void oct_quads_add(oct_quads *quads, oct_quad quad);
void oct_quads_free(oct_quads *quads);

// Merges those from `first` on, which face one way and do not overlap. The result is that of the
// greedy scan over unit faces, however they were divided, but no quad is taken apart to get it.
void oct_quads_merge(oct_quads *quads, size_t first);

// Brings equal values together, in rising order.
void oct_quads_sort_by_value(oct_quads *quads);

// Corners 0 to 3 run anticlockwise, seen from outside.
static inline oct_point oct_quad_corner(const oct_quad *quad, int corner) {
    const int turn = quad->is_positive ? corner : (4 - corner) % 4;
    oct_point point;
    point.axis[quad->axis] = quad->plane;
    point.axis[(quad->axis + 1) % 3] = turn == 1 || turn == 2 ? quad->row_end : quad->row;
    point.axis[(quad->axis + 2) % 3] = turn >= 2 ? quad->column_end : quad->column;
    return point;
}

static inline oct_point oct_quad_normal(const oct_quad *quad) {
    oct_point normal = {{0}};
    normal.axis[quad->axis] = quad->is_positive ? 1 : -1;
    return normal;
}

// A corner as a number that is not 0. Those on a line along `axis` are consecutive.
static inline uint64_t oct_corner_key(oct_point corner, int axis) {
    uint64_t key = 0;
    for (int i = 1; i <= 3; i++)
        key = key << OCT_WORLD_LEVEL | (uint64_t)(corner.axis[(axis + i) % 3] - OCT_WORLD_MIN);
    return key;
}

#endif
