// What an edit needs to know of a shape. A shape holds the voxels whose centres are inside it.
//
// Each kind of shape is a struct that starts with an oct_shape (see edit/shapes/shapes.h).
#ifndef OCT_EDIT_SHAPES_SHAPE_H
#define OCT_EDIT_SHAPES_SHAPE_H

#include "tree/node.h"

// No coordinate or radius of a shape may be larger. It is far past the world's edge.
#define OCT_SHAPE_LIMIT 1e8

typedef enum oct_cover { OCT_OUTSIDE, OCT_MIXED, OCT_INSIDE } oct_cover;

typedef struct oct_shape oct_shape;

struct oct_shape {
    oct_box bounds; // no voxel is outside them
    // For an aligned cell that meets the bounds. OCT_MIXED is always a safe answer, and OCT_INSIDE
    // means that all of the cell takes the brush's value. If NULL, every brick is asked.
    oct_cover (*classify)(const oct_shape *shape, oct_point origin, int level);
    // The voxels held in a brick, an aligned cell of 4x4x4, as a node's mask.
    uint64_t (*brick)(const oct_shape *shape, oct_point origin);
    // In place of `brick`, for a shape with values of its own. They start as the brush's.
    uint64_t (*valued_brick)(const oct_shape *shape, oct_point origin,
                             oct_value values[OCT_NODE_CELLS]);
    bool fills_bounds; // then cells that the bounds cut alike can share one result
};

// The voxels whose centres lie from `low` to `high`, inclusive.
oct_box oct_box_of_centres(const double low[3], const double high[3]);
// The mask of the cells that meet the box, in the node whose low corner is `origin`.
uint64_t oct_cells_in_box(oct_box box, oct_point origin, int cell_level);

// The part of `box` within `limits`. It may be empty.
static inline oct_box oct_box_clipped(oct_box box, oct_box limits) {
    for (int axis = 0; axis < 3; axis++) {
        if (box.min.axis[axis] < limits.min.axis[axis])
            box.min.axis[axis] = limits.min.axis[axis];
        if (box.max.axis[axis] > limits.max.axis[axis])
            box.max.axis[axis] = limits.max.axis[axis];
    }
    return box;
}

#endif
