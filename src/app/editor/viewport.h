// The viewport, the pointer in it, and the mapping between its pixels and the world.
#ifndef OCT_APP_EDITOR_VIEWPORT_H
#define OCT_APP_EDITOR_VIEWPORT_H

#include "app/editor/space.h"
#include "render/camera.h"
#include "trace/ray.h"
#include "tree/snapshot.h"

typedef struct oct_viewport {
    oct_camera camera;
    double width, height; // in pixels
    double scale;         // the display's scale factor, which enlarges handles. 0 means 1
} oct_viewport;

enum { OCT_SHIFT = 1, OCT_CTRL = 2 };

typedef struct oct_pointer {
    oct_viewport viewport;
    double x, y; // in pixels from the top left corner. During a drag they may lie outside
    unsigned modifiers;
} oct_pointer;

// The ray through the pointer.
typedef struct oct_picking_ray {
    oct_vec3 origin, direction; // the direction is normalized
    bool is_orthographic;       // then planes behind the origin are hit too
} oct_picking_ray;

oct_picking_ray oct_pointer_ray(const oct_pointer *pointer);
// Traces it with the reference marcher. After a hit, `distance` is from its origin. `observer` may
// be NULL.
oct_hit oct_picking_ray_march(oct_picking_ray ray, const oct_snapshot *snapshot,
                              const oct_leaf_observer *observer, double *distance);
// Intersects it with the plane at `at` on the axis. False if it misses, or only grazes the plane.
bool oct_ray_hits_plane(oct_picking_ray ray, int axis, double at, oct_vec3 *point);

// The pointer position of a world point. False if the point is behind the eye.
bool oct_project_point(const oct_viewport *viewport, oct_vec3 point, oct_pointer *pointer);
// The width in voxels of a pixel at a point's depth.
double oct_pixel_width(const oct_viewport *viewport, oct_vec3 point);
// The world point under the pointer that has the same depth as `point`.
oct_vec3 oct_unproject(const oct_pointer *pointer, oct_vec3 point);
// How far along the line through `point` a drag has gone. If the line is seen end on, dragging up
// the viewport comes toward the eye.
double oct_drag_along(const oct_pointer *from, const oct_pointer *to, oct_vec3 point,
                      oct_vec3 direction);

static inline double oct_display_scale(const oct_viewport *viewport) {
    return viewport->scale > 0 ? viewport->scale : 1;
}

static inline double oct_pixel_distance(const oct_pointer *a, const oct_pointer *b) {
    return hypot(a->x - b->x, a->y - b->y);
}

#endif
