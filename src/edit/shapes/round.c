// Ellipsoids, cones and lines. Membership avoids roots, so ties are exact for simple numbers.
#include "edit/shapes/shapes.h"

#include "base/vec3.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

// Covers rounding in a distance, so that a cell is never classified differently from its voxels.
#define MARGIN 1e-4

static double square(double x) {
    return x * x;
}

// From the middle of a cell to the centres of its outermost voxels, along an axis.
static double half_span(int level) {
    return ((1 << level) - 1) / 2.0;
}

// Inlined with a constant `holds`, it has no calls.
static inline uint64_t mask_by_voxel(const oct_shape *shape, oct_point origin,
                                     bool (*holds)(const oct_shape *, oct_point)) {
    uint64_t mask = 0;
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        mask |= (uint64_t)holds(shape, oct_cell_origin(origin, 0, index)) << index;
    return mask;
}

// ---- Ellipsoids

static oct_cover classify_ellipsoid(const oct_shape *shape, oct_point origin, int level) {
    const oct_ellipsoid *ellipsoid = (const oct_ellipsoid *)shape;
    double nearest = 0, farthest = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double low = origin.axis[axis] + 0.5 - ellipsoid->centre[axis];
        const double high = origin.axis[axis] + (1 << level) - 0.5 - ellipsoid->centre[axis];
        const double gap = low > 0 ? low : high < 0 ? high : 0;
        nearest += ellipsoid->weights[axis] * square(gap);
        farthest += ellipsoid->weights[axis] * square(-low > high ? low : high);
    }
    if (nearest > ellipsoid->limit)
        return OCT_OUTSIDE;
    return farthest <= ellipsoid->limit ? OCT_INSIDE : OCT_MIXED;
}

static uint64_t ellipsoid_brick(const oct_shape *shape, oct_point origin) {
    const oct_ellipsoid *ellipsoid = (const oct_ellipsoid *)shape;
    double terms[3][4];
    for (int axis = 0; axis < 3; axis++)
        for (int i = 0; i < 4; i++)
            terms[axis][i] = ellipsoid->weights[axis] *
                             square(origin.axis[axis] + i + 0.5 - ellipsoid->centre[axis]);
    uint64_t mask = 0;
#pragma GCC unroll 64
    for (int index = 0; index < OCT_NODE_CELLS; index++) {
        const oct_point at = oct_cell_origin((oct_point){{0}}, 0, index);
        const double sum = terms[0][at.x] + terms[1][at.y] + terms[2][at.z];
        mask |= (uint64_t)(sum <= ellipsoid->limit) << index;
    }
    return mask;
}

static oct_ellipsoid unit_weighted(const double centre[3], const double radii[3]) {
    oct_ellipsoid ellipsoid = {.shape = {.classify = classify_ellipsoid, .brick = ellipsoid_brick}};
    double low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        ellipsoid.centre[axis] = centre[axis];
        ellipsoid.weights[axis] = 1;
        low[axis] = centre[axis] - radii[axis];
        high[axis] = centre[axis] + radii[axis];
    }
    ellipsoid.shape.bounds = oct_box_of_centres(low, high);
    return ellipsoid;
}

oct_ellipsoid oct_sphere_shape(const double centre[3], double radius) {
    oct_ellipsoid sphere = unit_weighted(centre, (const double[3]){radius, radius, radius});
    sphere.limit = square(radius);
    return sphere;
}

oct_ellipsoid oct_ellipsoid_shape(const double centre[3], const double radii[3]) {
    assert(radii[0] > 0 && radii[1] > 0 && radii[2] > 0);
    oct_ellipsoid ellipsoid = unit_weighted(centre, radii);
    for (int axis = 0; axis < 3; axis++)
        ellipsoid.weights[axis] = square(radii[(axis + 1) % 3] * radii[(axis + 2) % 3]);
    ellipsoid.limit = square(radii[0] * radii[1] * radii[2]);
    return ellipsoid;
}

// ---- Segments

static oct_segment segment_between(const double from[3], const double to[3]) {
    oct_segment segment;
    for (int axis = 0; axis < 3; axis++) {
        segment.from[axis] = from[axis];
        segment.along[axis] = to[axis] - from[axis];
    }
    segment.length_squared = oct_dot(segment.along, segment.along);
    return segment;
}

// A point in cylindrical coordinates about a segment. Both distances are multiplied by the
// segment's length.
typedef struct segment_coordinates {
    double offset[3];
    double axial, radial_squared;
} segment_coordinates;

static inline segment_coordinates coordinates_of_cell(const oct_segment *segment, oct_point origin,
                                                      int level) {
    segment_coordinates at;
    for (int axis = 0; axis < 3; axis++)
        at.offset[axis] = origin.axis[axis] + (1 << level) / 2.0 - segment->from[axis];
    const double *a = at.offset, *b = segment->along;
    at.axial = oct_dot(a, b);
    at.radial_squared = square(a[1] * b[2] - a[2] * b[1]) + square(a[2] * b[0] - a[0] * b[2]) +
                        square(a[0] * b[1] - a[1] * b[0]);
    return at;
}

// ---- Cones

static double radius_at(const oct_cone *cone, double axial) {
    return cone->from_radius +
           (cone->to_radius - cone->from_radius) * axial / cone->axis.length_squared;
}

static inline bool cone_holds(const oct_shape *shape, oct_point voxel) {
    const oct_cone *cone = (const oct_cone *)shape;
    const segment_coordinates at = coordinates_of_cell(&cone->axis, voxel, 0);
    return at.axial >= 0 && at.axial <= cone->axis.length_squared &&
           at.radial_squared <= square(radius_at(cone, at.axial)) * cone->axis.length_squared;
}

static oct_cover classify_cone(const oct_shape *shape, oct_point origin, int level) {
    const oct_cone *cone = (const oct_cone *)shape;
    const oct_segment *axis = &cone->axis;
    const segment_coordinates at = coordinates_of_cell(axis, origin, level);
    const double length = sqrt(axis->length_squared);
    const double slope = (cone->to_radius - cone->from_radius) / length;
    const double past_side =
        (sqrt(at.radial_squared) / length - radius_at(cone, at.axial)) / sqrt(1 + square(slope));
    const double past_end = fmax(-at.axial, at.axial - axis->length_squared) / length;
    // How far the cell's voxels may be from its middle, in those two directions.
    const double spread = fabs(axis->along[0]) + fabs(axis->along[1]) + fabs(axis->along[2]);
    const double side_reach = half_span(level) * sqrt(3) + MARGIN;
    const double end_reach = half_span(level) * spread / length + MARGIN;
    if (past_side > side_reach || past_end > end_reach)
        return OCT_OUTSIDE;
    return past_side < -side_reach && past_end < -end_reach ? OCT_INSIDE : OCT_MIXED;
}

static uint64_t cone_brick(const oct_shape *shape, oct_point origin) {
    return mask_by_voxel(shape, origin, cone_holds);
}

oct_cone oct_cone_shape(const double from[3], const double to[3], double from_radius,
                        double to_radius) {
    const oct_segment segment = segment_between(from, to);
    assert(segment.length_squared > 0);
    double low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        const double across =
            square(segment.along[(axis + 1) % 3]) + square(segment.along[(axis + 2) % 3]);
        const double rim = sqrt(across / segment.length_squared) * (1 + 1e-12);
        low[axis] = fmin(from[axis] - rim * from_radius, to[axis] - rim * to_radius);
        high[axis] = fmax(from[axis] + rim * from_radius, to[axis] + rim * to_radius);
    }
    const oct_shape shape = {
        .bounds = oct_box_of_centres(low, high), .classify = classify_cone, .brick = cone_brick};
    return (oct_cone){shape, segment, from_radius, to_radius};
}

// ---- Lines

// No centre of the chain's voxels is farther from the segment.
#define CHAIN_RADIUS 1.6

static inline double distance_squared(const oct_segment *segment, oct_point origin, int level) {
    const segment_coordinates at = coordinates_of_cell(segment, origin, level);
    const double *a = at.offset, *b = segment->along;
    if (at.axial <= 0)
        return oct_dot(a, a);
    if (at.axial < segment->length_squared)
        return at.radial_squared / segment->length_squared;
    return square(a[0] - b[0]) + square(a[1] - b[1]) + square(a[2] - b[2]);
}

// The chain has one voxel for each step along the longest axis: the nearest on the other two.
static bool chain_holds(const oct_line *line, oct_point voxel) {
    const oct_point offset = oct_point_minus(voxel, line->first);
    const int64_t signed_count = line->steps.axis[line->longest_axis], count = llabs(signed_count);
    const int64_t step = (signed_count < 0 ? -1 : 1) * (int64_t)offset.axis[line->longest_axis];
    if (count == 0)
        return offset.x == 0 && offset.y == 0 && offset.z == 0;
    bool holds = step >= 0 && step <= count;
    for (int axis = 0; holds && axis < 3; axis++) {
        const int64_t twice_error = 2 * (offset.axis[axis] * count - line->steps.axis[axis] * step);
        holds = twice_error > -count && twice_error <= count;
    }
    return holds;
}

static inline bool line_holds(const oct_shape *shape, oct_point voxel) {
    const oct_line *line = (const oct_line *)shape;
    const double distance = distance_squared(&line->axis, voxel, 0);
    if (line->radius > 0 && distance <= square(line->radius))
        return true;
    return distance <= square(CHAIN_RADIUS) && chain_holds(line, voxel);
}

static oct_cover classify_line(const oct_shape *shape, oct_point origin, int level) {
    const oct_line *line = (const oct_line *)shape;
    const double distance = sqrt(distance_squared(&line->axis, origin, level));
    const double reach = half_span(level) * sqrt(3) + MARGIN;
    if (distance - reach > fmax(line->radius, CHAIN_RADIUS))
        return OCT_OUTSIDE;
    return distance + reach < line->radius ? OCT_INSIDE : OCT_MIXED;
}

static uint64_t line_brick(const oct_shape *shape, oct_point origin) {
    return mask_by_voxel(shape, origin, line_holds);
}

oct_line oct_line_shape(const double from[3], const double to[3], double radius) {
    oct_line line = {.shape = {.classify = classify_line, .brick = line_brick},
                     .axis = segment_between(from, to),
                     .radius = radius};
    double low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        line.first.axis[axis] = (int32_t)floor(from[axis]);
        line.steps.axis[axis] = (int32_t)floor(to[axis]) - line.first.axis[axis];
        if (abs(line.steps.axis[axis]) > abs(line.steps.axis[line.longest_axis]))
            line.longest_axis = axis;
        const double min = fmin(from[axis], to[axis]), max = fmax(from[axis], to[axis]);
        low[axis] = fmin(min - radius, floor(min) + 0.5);
        high[axis] = fmax(max + radius, floor(max) + 0.5);
    }
    line.shape.bounds = oct_box_of_centres(low, high);
    return line;
}
