#include "measure/visibility/view_cone.h"

#include "base/vec3.h"
#include "trace/march.h"

#include <math.h>

// How far an eye in a grid plane is moved off it.
#define NUDGE 0x1p-20F

// Each try halves what is in doubt, or nearly.
enum { MOST_TRIES = 40 };

static bool set_cone(oct_view_cone *outlook, const oct_viewpoint *viewpoint, oct_error *error) {
    double *axis = outlook->axis;
    for (int i = 0; i < 3; i++)
        axis[i] = viewpoint->target[i] - viewpoint->eye[i];
    const double length = hypot(hypot(axis[0], axis[1]), axis[2]);
    if (!(length > 0 && isfinite(length)))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "the cone has no direction: its target must differ from the eye");
    for (int i = 0; i < 3; i++)
        axis[i] /= length;
    outlook->sine = sin(viewpoint->cone * OCT_PI / 360);
    outlook->cosine = cos(viewpoint->cone * OCT_PI / 360);
    return true;
}

bool oct_view_cone_start(oct_view_cone *outlook, const oct_snapshot *snapshot,
                         const oct_viewpoint *viewpoint, oct_error *error) {
    *outlook = (oct_view_cone){.snapshot = snapshot,
                               .region = oct_cell_box(OCT_WORLD_ORIGIN, OCT_WORLD_LEVEL),
                               .range = viewpoint->range > 0 ? viewpoint->range : INFINITY,
                               .has_cone = viewpoint->cone > 0 && viewpoint->cone < 360};
    for (int axis = 0; axis < 3; axis++) {
        const double at = viewpoint->eye[axis], cell = floor(at);
        if (!(fabs(at) <= OCT_EYE_LIMIT))
            return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                            "the eye's %c is %.15g voxels, and must be within %d of zero",
                            'x' + axis, at, OCT_EYE_LIMIT);
        outlook->planes |= (at == cell) << axis;
        outlook->ray.cell.axis[axis] = (int32_t)cell;
        outlook->ray.fraction[axis] = fminf(fmaxf((float)(at - cell), NUDGE), 1 - NUDGE);
        outlook->eye[axis] = cell + outlook->ray.fraction[axis];
    }
    return !outlook->has_cone || set_cone(outlook, viewpoint, error);
}

bool oct_view_cone_into(const oct_view_cone *whole, int octant, oct_view_cone *part) {
    if (octant & ~whole->planes)
        return false;
    *part = *whole;
    oct_ray way_in = whole->ray;
    way_in.reach = 0.5F;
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

oct_extent oct_view_cone_extent(const oct_view_cone *outlook, oct_box box) {
    oct_extent extent;
    for (int axis = 0; axis < 3; axis++) {
        extent.min[axis] = box.min.axis[axis] - outlook->eye[axis];
        extent.max[axis] = box.max.axis[axis] - outlook->eye[axis];
    }
    return extent;
}

int oct_view_cone_side(const oct_view_cone *outlook, oct_box box, int axis) {
    const double eye = outlook->eye[axis];
    return (eye - box.max.axis[axis] > NUDGE) - (box.min.axis[axis] - eye > NUDGE);
}

static bool is_in_range(const oct_view_cone *outlook, const double point[3]) {
    return oct_dot(point, point) <= outlook->range * outlook->range;
}

// Above 0 inside the cone.
static double depth_in_cone(const oct_view_cone *outlook, const double point[3]) {
    return outlook->has_cone
               ? oct_dot(point, outlook->axis) / sqrt(oct_dot(point, point)) - outlook->cosine
               : 1;
}

// The plane that touches the range's sphere nearest to the point.
static oct_half_space range_tangent(const oct_view_cone *outlook, const double point[3]) {
    return (oct_half_space){{-point[0], -point[1], -point[2]},
                            outlook->range * sqrt(oct_dot(point, point))};
}

// The same for the cone. It holds a cone of up to 180 degrees, and a wider one holds it.
static oct_half_space cone_tangent(const oct_view_cone *outlook, const double point[3]) {
    const double along = oct_dot(point, outlook->axis);
    double across[3];
    for (int i = 0; i < 3; i++)
        across[i] = point[i] - along * outlook->axis[i];
    const double length = sqrt(oct_dot(across, across));
    const double scale = length > 0 ? outlook->cosine / length : 0;
    oct_half_space half = {0};
    for (int i = 0; i < 3; i++)
        half.normal[i] = outlook->sine * outlook->axis[i] - scale * across[i];
    return half;
}

// What a wide cone leaves out is convex, so if any of a patch is in the cone then a corner is.
static bool move_into_wide_cone(const oct_view_cone *outlook, const oct_patch *patch,
                                double point[3]) {
    double corner[3], best[3] = {0}, best_depth = 0;
    for (int i = 0; i < patch->count; i++) {
        oct_patch_corner(patch, i, corner);
        if (depth_in_cone(outlook, corner) > best_depth) {
            best_depth = depth_in_cone(outlook, corner);
            oct_patch_corner(patch, i, best);
        }
    }
    for (int tries = 0; best_depth > 0 && tries < MOST_TRIES; tries++) {
        for (int axis = 0; axis < 3; axis++)
            point[axis] = (point[axis] + best[axis]) / 2;
        if (depth_in_cone(outlook, point) > 0)
            return true;
    }
    return false;
}

bool oct_view_cone_aim(const oct_view_cone *outlook, oct_patch *patch, uint32_t turn,
                       double point[3]) {
    for (int tries = 0; tries < MOST_TRIES && patch->count >= 3; tries++) {
        oct_patch_point(patch, turn, point);
        const bool is_in_cone = depth_in_cone(outlook, point) > 0;
        if (!is_in_cone && outlook->cosine < 0 && !move_into_wide_cone(outlook, patch, point))
            return false;
        const bool needs_cone_cut = !is_in_cone && outlook->cosine >= 0;
        if (!needs_cone_cut && is_in_range(outlook, point))
            return true;
        const oct_half_space limit =
            needs_cone_cut ? cone_tangent(outlook, point) : range_tangent(outlook, point);
        oct_patch outside;
        oct_patch_cut(patch, &limit, &outside);
    }
    return false;
}

bool oct_view_cone_holds(const oct_view_cone *outlook, const oct_patch *patch) {
    double point[3];
    oct_patch_point(patch, 0, point);
    const oct_half_space tangent = cone_tangent(outlook, point);
    for (int i = 0; i < patch->count; i++) {
        oct_patch_corner(patch, i, point);
        if (!is_in_range(outlook, point) || depth_in_cone(outlook, point) <= 0 ||
            (outlook->cosine < 0 && oct_height_in(&tangent, point) <= 0))
            return false;
    }
    return true;
}
