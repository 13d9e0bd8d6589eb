// Finds occluders, as solid boxes, between an eye and a face.
#ifndef OCT_MEASURE_VISIBILITY_OCCLUDERS_H
#define OCT_MEASURE_VISIBILITY_OCCLUDERS_H

#include "measure/visibility/view_cone.h"

// Gives the bounds of a node that is not empty, and whether its voxels fill them.
bool oct_node_is_box(const oct_pool *pool, oct_node node, oct_point origin, int level,
                     oct_box *bounds);

// A large solid box that holds the voxel, or an empty box if the voxel is empty.
oct_box oct_solid_box_at(const oct_snapshot *snapshot, oct_point voxel);

// Whether the box's front face on the axis is wholly unoccluded. It gives up, with false, after a
// fixed number of nodes.
bool oct_face_is_clear(const oct_view_cone *view, oct_box box, int axis);

#endif
