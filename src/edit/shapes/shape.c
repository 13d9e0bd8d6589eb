#include "edit/shapes/shape.h"

#include "tree/masks.h"

#include <assert.h>
#include <math.h>

oct_box oct_box_of_centres(const double low[3], const double high[3]) {
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        assert(fabs(low[axis]) <= 4 * OCT_SHAPE_LIMIT && fabs(high[axis]) <= 4 * OCT_SHAPE_LIMIT);
        box.min.axis[axis] = (int32_t)ceil(low[axis] - 0.5);
        box.max.axis[axis] = (int32_t)floor(high[axis] - 0.5) + 1;
    }
    return box;
}

uint64_t oct_cells_in_box(oct_box box, oct_point origin, int cell_level) {
    const oct_box part = oct_box_clipped(oct_cell_box(origin, cell_level + 2), box);
    if (oct_box_is_empty(part))
        return 0;
    uint64_t mask = UINT64_MAX;
    for (int axis = 0; axis < 3; axis++) {
        const int last = (part.max.axis[axis] - 1 - origin.axis[axis]) >> cell_level;
        uint64_t slab = 0;
        for (int plane = (part.min.axis[axis] - origin.axis[axis]) >> cell_level; plane <= last;
             plane++)
            slab |= oct_plane_mask(axis, plane);
        mask &= slab;
    }
    return mask;
}
