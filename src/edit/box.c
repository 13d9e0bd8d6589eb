#include "edit/shapes.h"

#include <string.h>

static oct_cover classify_box(const oct_shape *shape, oct_point origin, int level) {
    const oct_box cell = oct_cell_box(origin, level), part = oct_box_clipped(cell, shape->bounds);
    return memcmp(&cell, &part, sizeof cell) == 0 ? OCT_INSIDE : OCT_MIXED;
}

static uint64_t box_brick(const oct_shape *shape, oct_point origin) {
    // The voxels at offset 0 on each axis. The other slices are these, shifted.
    static const uint64_t first_slice[3] = {0x000000000f0f0f0f, 0x0000333300003333,
                                            0x0055005500550055};
    const oct_box part = oct_box_clipped(oct_cell_box(origin, 2), shape->bounds);
    uint64_t mask = UINT64_MAX;
    for (int axis = 0; axis < 3; axis++) {
        uint64_t slab = 0;
        for (int32_t at = part.min.axis[axis]; at < part.max.axis[axis]; at++) {
            oct_point offset = {{0}};
            offset.axis[axis] = at;
            slab |= first_slice[axis] << oct_cell_index(offset, 0);
        }
        mask &= slab;
    }
    return mask;
}

oct_shape oct_box_shape(oct_box box) {
    return (oct_shape){
        .bounds = box, .classify = classify_box, .brick = box_brick, .fills_bounds = true};
}
