#include "edit/shapes/shapes.h"

#include <string.h>

static oct_cover classify_box(const oct_shape *shape, oct_point origin, int level) {
    const oct_box cell = oct_cell_box(origin, level), part = oct_box_clipped(cell, shape->bounds);
    return memcmp(&cell, &part, sizeof cell) == 0 ? OCT_INSIDE : OCT_MIXED;
}

static uint64_t box_brick(const oct_shape *shape, oct_point origin) {
    return oct_cells_in_box(shape->bounds, origin, 0);
}

oct_shape oct_box_shape(oct_box box) {
    return (oct_shape){
        .bounds = box, .classify = classify_box, .brick = box_brick, .fills_bounds = true};
}
