// Maps a quadtree of OCT_QUAD_MAX_DEPTH onto a plane across an axis, aligned with the octree.
//
// It is seen as by the cameras `right`, `front` and `top`: from +x, -y and +z. So nothing is
// mirrored, and the other two axes, in their order, point right and up.
#ifndef OCT_QUAD_PLANE_H
#define OCT_QUAD_PLANE_H

#include "quad/linear.h"

// The voxels from `from` up to, and not including, `to` on an axis.
typedef struct oct_slab {
    int axis;
    int32_t from, to;
} oct_slab;

// "x", "y", "z" and NULL.
extern const char *const oct_plane_axis_names[];

static inline int oct_right_axis(int axis) {
    return axis == 0 ? 1 : 0;
}

static inline int oct_up_axis(int axis) {
    return axis == 2 ? 1 : 2;
}

// The pixels that a box covers.
static inline oct_rectangle oct_box_in_plane(oct_box box, int axis) {
    const int right = oct_right_axis(axis), up = oct_up_axis(axis);
    return (oct_rectangle){
        {-OCT_WORLD_MIN - box.max.axis[up], box.min.axis[right] - OCT_WORLD_MIN},
        {-OCT_WORLD_MIN - box.min.axis[up], box.max.axis[right] - OCT_WORLD_MIN}};
}

// The voxels of a slab that lie behind a rectangle.
static inline oct_box oct_rectangle_in_space(oct_rectangle rectangle, oct_slab slab) {
    const int right = oct_right_axis(slab.axis), up = oct_up_axis(slab.axis);
    oct_box box = {0};
    box.min.axis[right] = rectangle.min.column + OCT_WORLD_MIN;
    box.max.axis[right] = rectangle.max.column + OCT_WORLD_MIN;
    box.min.axis[up] = -OCT_WORLD_MIN - rectangle.max.row;
    box.max.axis[up] = -OCT_WORLD_MIN - rectangle.min.row;
    box.min.axis[slab.axis] = slab.from;
    box.max.axis[slab.axis] = slab.to;
    return box;
}

// A node is two levels, so it is seen as 16 columns of 4 cells. They are in the order of their
// codes.
enum { OCT_NODE_COLUMNS = 16, OCT_COLUMN_CELLS = 4 };

static inline oct_quad_code oct_column_code(oct_quad_code node, int column) {
    return oct_quad_code_son(oct_quad_code_son(node, column / OCT_QUADRANTS),
                             column % OCT_QUADRANTS);
}

// The node's index for each cell of each column, from the axis's low end.
typedef struct oct_column_cells {
    int index[OCT_NODE_COLUMNS][OCT_COLUMN_CELLS];
} oct_column_cells;

static inline oct_column_cells oct_column_cells_along(int axis) {
    oct_column_cells cells;
    for (int column = 0; column < OCT_NODE_COLUMNS; column++) {
        const oct_pixel pixel =
            oct_quad_code_decode(oct_column_code(oct_quad_code_root(2), column));
        oct_point cell = {{0}};
        cell.axis[oct_right_axis(axis)] = pixel.column;
        cell.axis[oct_up_axis(axis)] = OCT_COLUMN_CELLS - 1 - pixel.row;
        for (cell.axis[axis] = 0; cell.axis[axis] < OCT_COLUMN_CELLS; cell.axis[axis]++)
            cells.index[column][cell.axis[axis]] = oct_cell_index(cell, 0);
    }
    return cells;
}

#endif
