// What stands between an eye and a face, as boxes.
#ifndef OCT_MEASURE_VISIBILITY_OCCLUDERS_H
#define OCT_MEASURE_VISIBILITY_OCCLUDERS_H

#include "measure/visibility/view_cone.h"

// Gives the bounds of a node that is not empty, and whether its voxels fill them.
bool oct_node_is_box(const oct_pool *pool, oct_node node, oct_point origin, int level,
                     oct_box *bounds);

// A large solid box that holds the voxel, or an empty box if the voxel is empty.
oct_box oct_solid_box_at(const oct_snapshot *snapshot, oct_point voxel);

// Whether nothing at all hides any of the box's face across the axis, which is turned to the eye.
// Where that takes long to tell, it says no.
bool oct_face_is_clear(const oct_view_cone *outlook, oct_box box, int axis);

#endif
