#include "edit/shapes/shapes.h"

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

// ---- Boxes

static oct_cover classify_box(const oct_shape *shape, oct_point origin, int level) {
    return oct_box_holds_box(shape->bounds, oct_cell_box(origin, level)) ? OCT_INSIDE : OCT_MIXED;
}

static uint64_t box_brick(const oct_shape *shape, oct_point origin) {
    return oct_cells_in_box(shape->bounds, origin, 0);
}

oct_shape oct_box_shape(oct_box box) {
    return (oct_shape){
        .bounds = box, .classify = classify_box, .brick = box_brick, .fills_bounds = true};
}

// ---- Shapes given voxel by voxel

static uint64_t sampled_brick(const oct_shape *shape, oct_point origin,
                              oct_value values[OCT_NODE_CELLS]) {
    const oct_sampled *sampled = (const oct_sampled *)shape;
    uint64_t mask = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_point voxel = oct_cell_origin(origin, 0, index);
        if (oct_box_holds(shape->bounds, voxel) &&
            sampled->sample(sampled->user, voxel, &values[index]))
            mask |= (uint64_t)1 << index;
    }
    return mask;
}

oct_sampled oct_sampled_shape(oct_box box, oct_voxel_sampler *sample, void *user) {
    return (oct_sampled){{.bounds = box, .valued_brick = sampled_brick}, sample, user};
}
