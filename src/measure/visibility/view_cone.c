#include "measure/visibility/view_cone.h"

#include "base/vec3.h"
#include "trace/march.h"

#include <math.h>

// How far an eye in a grid plane is moved off it.
#define NUDGE 0x1p-20F

// Each try about halves the region that is left to search.
enum { MAX_TRIES = 40 };

static bool set_cone(oct_view_cone *view, const oct_viewpoint *viewpoint, oct_error *error) {
    double *axis = view->axis;
    for (int i = 0; i < 3; i++)
        axis[i] = viewpoint->target[i] - viewpoint->eye[i];
    const double length = oct_hypot3(axis[0], axis[1], axis[2]);
    if (!(length > 0 && isfinite(length)))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "the cone has no direction: its target must differ from the eye");
    for (int i = 0; i < 3; i++)
        axis[i] /= length;
    view->sine = sin(viewpoint->cone * OCT_PI / 360);
    view->cosine = cos(viewpoint->cone * OCT_PI / 360);
    return true;
}

bool oct_view_cone_start(oct_view_cone *view, const oct_snapshot *snapshot,
                         const oct_viewpoint *viewpoint, oct_error *error) {
    *view = (oct_view_cone){.snapshot = snapshot,
                            .region = oct_cell_box(OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL),
                            .range = viewpoint->range > 0 ? viewpoint->range : INFINITY,
                            .has_cone = viewpoint->cone > 0 && viewpoint->cone < 360};
    for (int axis = 0; axis < 3; axis++) {
        const double at = viewpoint->eye[axis], cell = floor(at);
        if (!(fabs(at) <= OCT_EYE_LIMIT))
            return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                            "the eye's %c is %.15g voxels, and must be within %d of zero",
                            'x' + axis, at, OCT_EYE_LIMIT);
        view->planes |= (at == cell) << axis;
        view->ray.cell.axis[axis] = (int32_t)cell;
        view->ray.fraction[axis] = fminf(fmaxf((float)(at - cell), NUDGE), 1 - NUDGE);
        view->eye[axis] = cell + view->ray.fraction[axis];
    }
    return !view->has_cone || set_cone(view, viewpoint, error);
}

bool oct_view_cone_for_octant(const oct_view_cone *whole, int octant, oct_view_cone *part) {
    if (octant & ~whole->planes)
        return false;
    *part = *whole;
    oct_ray way_in = whole->ray;
    way_in.t_max = 0.5F;
    for (int axis = 0; axis < 3; axis++) {
        const int32_t plane = whole->ray.cell.axis[axis];
        if (octant >> axis & 1) {
            way_in.fraction[axis] = 0;
            way_in.direction[axis] = -1;
            part->region.max.axis[axis] = plane;
            part->ray.cell.axis[axis] = plane - 1;
            part->ray.fraction[axis] = 1 - NUDGE;
            part->eye[axis] = plane - (double)NUDGE;
        } else if (whole->planes >> axis & 1) {
            part->region.min.axis[axis] = plane;
        }
    }
    return oct_march_ray(whole->snapshot, &way_in, OCT_EMPTY, NULL).outcome == OCT_MISS;
}

oct_extent oct_view_cone_extent(const oct_view_cone *view, oct_box box) {
    oct_extent extent;
    for (int axis = 0; axis < 3; axis++) {
        extent.min[axis] = box.min.axis[axis] - view->eye[axis];
        extent.max[axis] = box.max.axis[axis] - view->eye[axis];
    }
    return extent;
}

int oct_view_cone_side(const oct_view_cone *view, oct_box box, int axis) {
    const double eye = view->eye[axis];
    return (eye - box.max.axis[axis] > NUDGE) - (box.min.axis[axis] - eye > NUDGE);
}

static bool is_in_range(const oct_view_cone *view, const double point[3]) {
    return oct_dot(point, point) <= view->range * view->range;
}

// Above 0 inside the cone.
static double depth_in_cone(const oct_view_cone *view, const double point[3]) {
    return view->has_cone ? oct_dot(point, view->axis) / oct_length(point) - view->cosine : 1;
}

// The plane that touches the range's sphere nearest to the point.
static oct_half_space range_tangent(const oct_view_cone *view, const double point[3]) {
    return (oct_half_space){{-point[0], -point[1], -point[2]}, view->range * oct_length(point)};
}

// The same for the cone. It holds a cone of up to 180 degrees, and a wider one holds it.
static oct_half_space cone_tangent(const oct_view_cone *view, const double point[3]) {
    const double along = oct_dot(point, view->axis);
    double across[3];
    for (int i = 0; i < 3; i++)
        across[i] = point[i] - along * view->axis[i];
    const double length = oct_length(across);
    const double scale = length > 0 ? view->cosine / length : 0;
    oct_half_space half = {0};
    for (int i = 0; i < 3; i++)
        half.normal[i] = view->sine * view->axis[i] - scale * across[i];
    return half;
}

// What a wide cone leaves out is convex, so if any of a polygon is in the cone then a corner is.
static bool move_into_wide_cone(const oct_view_cone *view, const oct_clip_polygon *polygon,
                                double point[3]) {
    double corner[3], best[3] = {0}, best_depth = 0;
    for (int i = 0; i < polygon->count; i++) {
        oct_clip_polygon_corner(polygon, i, corner);
        if (depth_in_cone(view, corner) > best_depth) {
            best_depth = depth_in_cone(view, corner);
            oct_clip_polygon_corner(polygon, i, best);
        }
    }
    for (int tries = 0; best_depth > 0 && tries < MAX_TRIES; tries++) {
        for (int axis = 0; axis < 3; axis++)
            point[axis] = (point[axis] + best[axis]) / 2;
        if (depth_in_cone(view, point) > 0)
            return true;
    }
    return false;
}

bool oct_view_cone_sample(const oct_view_cone *view, oct_clip_polygon *polygon, uint32_t seed,
                          double point[3]) {
    for (int tries = 0; tries < MAX_TRIES && polygon->count >= 3; tries++) {
        oct_clip_polygon_point(polygon, seed, point);
        const bool is_in_cone = depth_in_cone(view, point) > 0;
        if (!is_in_cone && view->cosine < 0 && !move_into_wide_cone(view, polygon, point))
            return false;
        const bool needs_cone_cut = !is_in_cone && view->cosine >= 0;
        if (!needs_cone_cut && is_in_range(view, point))
            return true;
        const oct_half_space limit =
            needs_cone_cut ? cone_tangent(view, point) : range_tangent(view, point);
        oct_clip_polygon outside;
        oct_clip_polygon_cut(polygon, &limit, &outside);
    }
    return false;
}

bool oct_view_cone_holds(const oct_view_cone *view, const oct_clip_polygon *polygon) {
    double point[3];
    oct_clip_polygon_point(polygon, 0, point);
    const oct_half_space tangent = cone_tangent(view, point);
    for (int i = 0; i < polygon->count; i++) {
        oct_clip_polygon_corner(polygon, i, point);
        if (!is_in_range(view, point) || depth_in_cone(view, point) <= 0 ||
            (view->cosine < 0 && oct_half_space_value(&tangent, point) <= 0))
            return false;
    }
    return true;
}
