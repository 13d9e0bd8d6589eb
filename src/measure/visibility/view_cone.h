// An eye in a snapshot, and the range and cone that limit its view.
#ifndef OCT_MEASURE_VISIBILITY_VIEW_CONE_H
#define OCT_MEASURE_VISIBILITY_VIEW_CONE_H

#include "measure/visibility/clip_polygon.h"
#include "measure/visibility/viewshed.h"
#include "trace/ray.h"
#include "tree/snapshot.h"

typedef struct oct_view_cone {
    const oct_snapshot *snapshot;
    oct_ray ray;    // from the eye, with no direction yet
    double eye[3];  // exactly the ray's origin, and in no grid plane
    oct_box region; // the voxels to look for
    double range;   // may be INFINITY
    int planes;     // a bit for each axis on which the user's eye lies in a grid plane
    bool has_cone;
    double axis[3], sine, cosine; // of the cone, and of half its angle
} oct_view_cone;

// Fails if the eye is out of range, or is the cone's target.
bool oct_view_cone_start(oct_view_cone *view, const oct_snapshot *snapshot,
                         const oct_viewpoint *viewpoint, oct_error *error);

// An eye in grid planes looks into each octant that they bound from just within it, so that voxels
// which it only touches hide nothing. `octant` has a bit for each axis on which it is the - side.
// Gives that view, unless there is no such octant or no ray gets into it.
bool oct_view_cone_for_octant(const oct_view_cone *whole, int octant, oct_view_cone *part);

// The box, measured from the eye.
oct_extent oct_view_cone_extent(const oct_view_cone *view, oct_box box);
// 1 if the box's face on the + side of the axis is turned to the eye, -1 if the other one is, and
// 0 if neither is or one is seen edge-on.
int oct_view_cone_side(const oct_view_cone *view, oct_box box, int axis);

// Finds a point of the polygon that is within the range and cone, and may cut away some that is
// not. False if there is none. `seed` varies the point.
bool oct_view_cone_sample(const oct_view_cone *view, oct_clip_polygon *polygon, uint32_t seed,
                          double point[3]);
// Whether all of the polygon is surely within them.
bool oct_view_cone_holds(const oct_view_cone *view, const oct_clip_polygon *polygon);

#endif
