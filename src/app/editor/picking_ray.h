// Between the picture's pixels and the world.
#ifndef OCT_APP_EDITOR_PICKING_RAY_H
#define OCT_APP_EDITOR_PICKING_RAY_H

#include "app/editor/space.h"
#include "app/editor/viewport.h"
#include "trace/ray.h"
#include "tree/snapshot.h"

// The line that a pixel looks along.
typedef struct oct_sight {
    oct_dvec origin, direction; // of length 1
    bool is_two_way;            // orthographic: planes behind the origin are seen too
} oct_sight;

oct_sight oct_sight_of(const oct_pointer *pointer);
// By the reference marcher. `distance` is from the origin, after a hit. `observer` may be NULL.
oct_hit oct_sight_march(oct_sight sight, const oct_snapshot *snapshot,
                        const oct_leaf_observer *observer, double *distance);
// Where it crosses the plane at `at` on the axis. False if it does not, or only grazes it.
bool oct_sight_meets(oct_sight sight, int axis, double at, oct_dvec *point);

// The pointer that is over a point. False if that is behind the eye.
bool oct_pointer_at(const oct_viewport *viewport, oct_dvec point, oct_pointer *pointer);
// The width in voxels of a pixel at a point's depth.
double oct_pixel_width(const oct_viewport *viewport, oct_dvec point);
// Where the pointer is, at a point's depth.
oct_dvec oct_pointer_beside(const oct_pointer *pointer, oct_dvec point);
// How far along the line through `point` a drag has gone. If the line is seen end on, dragging up
// the picture comes toward the eye.
double oct_drag_along(const oct_pointer *from, const oct_pointer *to, oct_dvec point,
                      oct_dvec direction);

static inline double oct_display_scale(const oct_viewport *viewport) {
    return viewport->scale > 0 ? viewport->scale : 1;
}

static inline double oct_pixels_apart(const oct_pointer *a, const oct_pointer *b) {
    return hypot(a->x - b->x, a->y - b->y);
}

#endif
