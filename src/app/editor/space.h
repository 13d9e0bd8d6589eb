// Conversions between voxels, boxes and world-space points.
#ifndef OCT_APP_EDITOR_SPACE_H
#define OCT_APP_EDITOR_SPACE_H

#include "base/vec3.h"
#include "tree/voxel.h"

#define OCT_WORLD_BOX                                                                              \
    ((oct_box){{{-OCT_COORD_LIMIT, -OCT_COORD_LIMIT, -OCT_COORD_LIMIT}},                           \
               {{OCT_COORD_LIMIT + 1, OCT_COORD_LIMIT + 1, OCT_COORD_LIMIT + 1}}})

// Rounded down, and no further from zero than twice the coordinate range.
static inline int32_t oct_floor_coord(double number) {
    return (int32_t)floor(fmax(-2.0 * OCT_COORD_LIMIT, fmin(number, 2.0 * OCT_COORD_LIMIT)));
}

static inline oct_point oct_voxel_at(oct_vec3 point) {
    return (oct_point){
        {oct_floor_coord(point.x), oct_floor_coord(point.y), oct_floor_coord(point.z)}};
}

static inline bool oct_points_equal(oct_point a, oct_point b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

// The largest difference on any axis.
static inline int32_t oct_chebyshev_distance(oct_point a, oct_point b) {
    return (int32_t)fmax(fabs((double)a.x - b.x),
                         fmax(fabs((double)a.y - b.y), fabs((double)a.z - b.z)));
}

static inline oct_vec3 oct_box_centre(oct_box box) {
    return oct_vec3_scale(
        oct_vec3_add(oct_vec3_from_ints(box.min.axis), oct_vec3_from_ints(box.max.axis)), 0.5);
}

static inline oct_vec3 oct_voxel_centre(oct_point voxel) {
    return oct_box_centre(oct_cell_box(voxel, 0));
}

// The smallest box that holds both voxels.
static inline oct_box oct_box_between(oct_point a, oct_point b) {
    oct_box box;
    for (int axis = 0; axis < 3; axis++) {
        const bool rises = a.axis[axis] < b.axis[axis];
        box.min.axis[axis] = (rises ? a : b).axis[axis];
        box.max.axis[axis] = (rises ? b : a).axis[axis] + 1;
    }
    return box;
}

#endif
