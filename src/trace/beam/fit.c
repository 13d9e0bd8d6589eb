// Fits a beam around rays. Invalid rays may lie outside it, since they miss in any case.
#include "trace/beam/beam.h"

#include <math.h>

// In voxels per slab.
#define MAX_WIDENING 0.25F
#define MAX_SLOPE 2.0F
// Rounding, here and in the rays' own t, stays far below this fraction of the numbers involved.
#define MARGIN 0x1p-18F

// An early out that compares two rays, so that incoherent rays skip the fit.
V_INLINE bool are_coherent(const oct_wave *wave, int ray, int other) {
    float difference = 0, size = 0;
    V_EACH_OF_3 (axis) {
        difference += fabsf(wave->direction[axis][ray] - wave->direction[axis][other]);
        size += fabsf(wave->direction[axis][ray]);
    }
    return difference <= MAX_WIDENING * size;
}

V_INLINE int main_axis(const oct_wave *wave, int ray) {
    const float x = fabsf(wave->direction[0][ray]), y = fabsf(wave->direction[1][ray]),
                z = fabsf(wave->direction[2][ray]);
    return z > x && z > y ? 2 : y > x;
}

// What the rays have in common. Depths are measured along the main axis from a plane across it.
typedef struct ray_bundle {
    float plane;
    float4 sign;                  // of the first ray's direction
    float4 low, high;             // where the rays' lines meet the plane
    float4 low_slope, high_slope; // per slab
    float4 rear_cell;             // the one that is farthest back, times the sign
    float rear_depth, far_depth;  // of any origin, and of any end
    bool runs_one_way;
} ray_bundle;

typedef struct lane_range {
    vfloat min, max;
} lane_range;

V_INLINE void widen(lane_range *so_far, vfloat min, vfloat max) {
    *so_far = (lane_range){vf_min(min, so_far->min), vf_max(max, so_far->max)};
}

V_INLINE float4 min_of_each(vfloat x, vfloat y, vfloat z, vfloat w) {
    float4 min;
    vf_least_of_each((const vfloat[4]){x, y, z, w}, &min);
    return min;
}

// The minima and maxima of two ranges: first low, second low, first high, second high.
V_INLINE float4 ends_of(lane_range first, lane_range second) {
    return min_of_each(first.min, second.min, -first.max, -second.max) * (float4){1, 1, -1, -1};
}

// A point from its coordinates on the main axis and on the two after it.
V_INLINE float4 on_axes(int along, float main, float next, float last) {
    return along == 0   ? (float4){main, next, last}
           : along == 1 ? (float4){last, main, next}
                        : (float4){next, last, main};
}

// `along` is a constant, so that there is a loop for each axis.
V_INLINE ray_bundle bundle_along(int along, oct_point origin, const oct_wave *wave, int first,
                                 int count) {
    ray_bundle b = {.plane = (float)wave->cell[along][first] - (float)origin.axis[along]};
    V_EACH_OF_3 (axis)
        b.sign[axis] = copysignf(1, wave->direction[axis][first]);
    const lane_range none = {vf(INFINITY), vf(-INFINITY)};
    lane_range slopes[3] = {none, none, none}, crossings[3] = {none, none, none}, depths = none;
    vfloat rear_cells[3] = {none.min, none.min, none.min}, min_forward = none.min;
    for (int index = first; index < first + count; index += V_LANES) {
        vfloat start[3];
        V_EACH_OF_3 (axis) {
            const vfloat cell =
                vf_from_int(vi_load(&wave->cell[axis][index]) - (uint32_t)origin.axis[axis]);
            rear_cells[axis] = vf_min(cell * b.sign[axis], rear_cells[axis]);
            start[axis] = cell + vf_load(&wave->fraction[axis][index]);
        }
        const vfloat depth = (start[along] - b.plane) * b.sign[along];
        const vfloat forward = vf_load(&wave->direction[along][index]) * b.sign[along];
        widen(&depths, depth, depth + vf_load(&wave->t_max[index]));
        min_forward = vf_min(forward, min_forward);
        V_EACH_OF_3 (axis) {
            const vfloat slope = vf_load(&wave->direction[axis][index]) / forward;
            const vfloat crossing = vf_estimate(-depth, slope, start[axis]);
            widen(&slopes[axis], slope, slope);
            widen(&crossings[axis], crossing, crossing);
        }
    }
    const int u = (along + 1) % 3, v = (along + 2) % 3;
    const float4 crossing = ends_of(crossings[u], crossings[v]);
    const float4 slope = ends_of(slopes[u], slopes[v]), depth = ends_of(depths, depths);
    b.low = on_axes(along, b.plane, crossing[0], crossing[1]);
    b.high = on_axes(along, b.plane, crossing[2], crossing[3]);
    b.low_slope = on_axes(along, b.sign[along], slope[0], slope[1]);
    b.high_slope = on_axes(along, b.sign[along], slope[2], slope[3]);
    b.rear_cell = min_of_each(rear_cells[0], rear_cells[1], rear_cells[2], vf(0));
    b.rear_depth = depth[0] < 0 ? depth[0] : 0;
    b.far_depth = depth[2];
    b.runs_one_way = !vm_any(vf_at_most(min_forward, vf(0)));
    return b;
}

V_INLINE float4 f4_of(oct_point point) {
    return f4_from_int((int4){point.x, point.y, point.z});
}

V_INLINE float4 f4_abs(float4 a) {
    return (float4)((int4)a & INT32_MAX);
}

V_INLINE void set_bounds(oct_beam *beam, const ray_bundle *b, const oct_snapshot *snapshot) {
    const float4 min = f4_of(oct_point_minus(snapshot->bounds.min, snapshot->origin));
    const float4 max = f4_of(oct_point_minus(snapshot->bounds.max, snapshot->origin)) - 1;
    beam->min = f4_select((b->low_slope > 0) & (b->sign > 0), f4_max(b->rear_cell, min), min);
    beam->max = f4_select((b->high_slope < 0) & (b->sign < 0), f4_min(-b->rear_cell, max), max);
}

V_INLINE void set_slab_range(oct_beam *beam, float last_reached) {
    // Where each side passes the opposite bound. A slope of zero gives a fitting infinity, or NaN.
    const float4 high_passes = (beam->min - beam->high) / beam->high_slope;
    const float4 low_passes = (beam->max + 1 - beam->low) / beam->low_slope;
    const int4 high_falls = (int4)beam->high_slope < 0, low_falls = (int4)beam->low_slope < 0;
    float4 begin = f4(0), last = f4_select(beam->min > beam->max, f4(-1), f4(last_reached));
    begin = f4_select(high_falls, begin, f4_max(high_passes, begin));
    begin = f4_select(low_falls, f4_max(low_passes, begin), begin);
    last = f4_select(high_falls, f4_min(high_passes, last), last);
    last = f4_select(low_falls, last, f4_min(low_passes, last));
    const float from = f4_most(begin), to = f4_least(last);
    const bool is_within = to >= 0 && from < to + 1;
    beam->begin = is_within ? (int32_t)from : 0;
    beam->end = is_within ? (int32_t)to + 1 : 0;
}

bool V_NAME(oct_beam_fit)(oct_beam *beam, const oct_snapshot *snapshot, const oct_wave *wave,
                          int first, int count) {
    if (!are_coherent(wave, first, first + count - 1))
        return false;
    const int axis = main_axis(wave, first);
    const ray_bundle b = axis == 0   ? bundle_along(0, snapshot->origin, wave, first, count)
                         : axis == 1 ? bundle_along(1, snapshot->origin, wave, first, count)
                                     : bundle_along(2, snapshot->origin, wave, first, count);
    const float size = (float)(1 << snapshot->level);
    const float4 widening = b.high_slope - b.low_slope;
    const float4 magnitude = f4_abs(b.low) + f4_abs(b.high) + size + fabsf(b.plane) - b.rear_depth;
    const int4 fits = (f4_abs(widening) <= MAX_WIDENING) & (f4_abs(b.low_slope) <= MAX_SLOPE) &
                      (magnitude < 16.0F * OCT_RAY_CELL_LIMIT);
    if (!(b.runs_one_way && fits[0] & fits[1] & fits[2]))
        return false;

    // Behind the plane the steepest ray is the lowest, so the sides spread from the rear. On the
    // main axis they keep to the middles of the voxels.
    const float margin = f4_most(magnitude) * MARGIN;
    const float4 room =
        f4_select((int4){0, 1, 2} == axis, f4(-0.5F), margin - b.rear_depth * widening);
    const float plane_slab = b.sign[axis] > 0 ? b.plane : size - b.plane;
    beam->axis = axis;
    beam->low = b.low - room - b.low_slope * plane_slab;
    beam->high = b.high + room - b.high_slope * plane_slab;
    beam->low_slope = b.low_slope;
    beam->high_slope = b.high_slope;
    set_bounds(beam, &b, snapshot);
    set_slab_range(beam, plane_slab + b.far_depth + margin);
    return true;
}
