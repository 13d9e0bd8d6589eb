#include "edit/shapes/shapes.h"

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
