#include "measure/visibility/line_of_sight.h"

#include "base/vec3.h"
#include "trace/march.h"

#include <math.h>

static double length_of(const oct_segment_ends *ends) {
    const double *from = ends->from, *to = ends->to;
    return oct_hypot3(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
}

// The ray reaches a little past the far point, since its distances are floats. Between equal points
// it has no direction, and so misses.
static oct_ray ray_along(const oct_segment_ends *ends, oct_box bounds) {
    double direction[3], skipped = 0;
    for (int axis = 0; axis < 3; axis++)
        direction[axis] = ends->to[axis] - ends->from[axis];
    oct_ray ray = {0};
    if (oct_ray_make(&ray, ends->from, direction, bounds, &skipped))
        ray.t_max = (float)fmin(fmax(length_of(ends) - skipped, 0) * 1.001 + 1, 1e30);
    return ray;
}

static bool holds(oct_point voxel, const double point[3]) {
    return floor(point[0]) == voxel.x && floor(point[1]) == voxel.y && floor(point[2]) == voxel.z;
}

static oct_sight_result result_of_hit(const oct_segment_ends *ends, oct_hit hit) {
    const oct_sight_result clear = {.is_clear = true, .distance = length_of(ends)};
    if (hit.outcome != OCT_HIT_SOLID || holds(hit.voxel, ends->to))
        return clear;
    if (hit.face == OCT_FACE_NONE)
        return (oct_sight_result){.blocker = hit};
    const int axis = oct_face_axis(hit.face);
    const double plane = hit.voxel.axis[axis] + oct_face_is_positive(hit.face);
    const double share = (plane - ends->from[axis]) / (ends->to[axis] - ends->from[axis]);
    return share < 1 ? (oct_sight_result){false, fabs(share) * clear.distance, hit} : clear;
}

oct_sight_result oct_line_of_sight(const oct_snapshot *snapshot, const oct_segment_ends *ends) {
    const oct_ray ray = ray_along(ends, snapshot->bounds);
    return result_of_hit(ends, oct_march_ray(snapshot, &ray, OCT_EMPTY, NULL));
}

void oct_lines_of_sight(oct_isa isa, const oct_snapshot *snapshot, oct_wave *wave,
                        const oct_segment_ends *ends, int count, oct_sight_result *sights) {
    wave->count = 0;
    for (int i = 0; i < count; i++) {
        const oct_ray ray = ray_along(&ends[i], snapshot->bounds);
        oct_wave_add(wave, &ray);
    }
    oct_march_wave(isa, snapshot, wave, &(oct_march_options){0});
    for (int i = 0; i < count; i++)
        sights[i] = result_of_hit(&ends[i], oct_wave_hit(wave, i));
}

void oct_point_to_voxels(double point[3], double voxel_length) {
    for (int axis = 0; voxel_length != 1 && axis < 3; axis++) {
        const double voxels = point[axis] / voxel_length, whole = round(voxels);
        point[axis] = fabs(voxels - whole) <= 1e-14 * fabs(whole) ? whole : voxels;
    }
}
