// The arithmetic of a ray in the voxel grid, shared by both marchers.
//
// Everything follows from one function: the time at which the ray leaves a layer of voxels. It is
// computed afresh from integers, so nothing accumulates, and where the ray is at a given time is
// decided by comparing such times. A ray's voxels therefore do not depend on the sizes of the
// leaves that it crosses, and no epsilon is needed.
//
// Coordinates here are measured from the root's corner and mirrored so that the ray rises along
// every axis. They are biased so that the same bits serve as an integer and as a float.
#ifndef OCT_TRACE_DDA_H
#define OCT_TRACE_DDA_H

#include "simd/wide.h"
#include "trace/ray.h"
#include "tree/snapshot.h"

#include <math.h>

// The bits of 1.5 * 2^23. Floats near it are one apart, and its low 22 bits are clear.
#define OCT_DDA_BIAS 0x4b400000U
// The time of a ray that is still in its first voxel. Time 0 is after any step of no length.
#define OCT_DDA_START (-1.0F)
// The least rise along an axis, where the largest is at least 1.
#define OCT_DDA_CREEP 0x1p-50F

typedef struct oct_dda {
    vint first[3];    // the voxel that the ray starts in
    vfloat rest[3];   // the part of that voxel that lies ahead
    vfloat period[3]; // the time to cross one voxel
    vfloat speed[3];  // its reciprocal
} oct_dda;

// A course, with what relates it to the world.
typedef struct oct_dda_setup {
    oct_dda course;
    vmask is_valid;
    vmask is_mirrored[3];
    vfloat length_per_time;
} oct_dda_setup;

// Takes a world coordinate to a course's, in the lanes' own mirror.
V_INLINE vint oct_dda_coordinate(const oct_snapshot *snapshot, int axis, vmask is_mirrored,
                                 vint world) {
    const vint offset = world - (uint32_t)snapshot->origin.axis[axis];
    return vi_select(is_mirrored, (1U << snapshot->level) - 1 - offset, offset) + OCT_DDA_BIAS;
}

V_INLINE vint oct_world_coordinate(const oct_snapshot *snapshot, int axis, vmask is_mirrored,
                                   vint coordinate) {
    const vint offset = coordinate - OCT_DDA_BIAS;
    return vi_select(is_mirrored, (1U << snapshot->level) - 1 - offset, offset) +
           (uint32_t)snapshot->origin.axis[axis];
}

V_INLINE oct_dda_setup oct_dda_setup_ray(const oct_snapshot *snapshot, const vint cell[3],
                                         const vfloat fraction[3], const vfloat direction[3]) {
    oct_dda_setup plot;
    const vfloat largest =
        vf_max(vf_max(vf_abs(direction[0]), vf_abs(direction[1])), vf_abs(direction[2]));
    // A power of two, so that scaling by it is exact.
    const vfloat scale = vf_from_bits(0x7f000000U - (vi_from_bits(largest) & 0x7f800000U));
    plot.is_valid = vf_at_most(vf(0x1p-126F), largest);
    vfloat rise[3];
    V_EACH_OF_3 (axis) {
        const vmask is_sane =
            vm_and(vf_less(vf_abs(direction[axis]), vf(0x1p127F)),
                   vm_and(vf_at_most(vf(0), fraction[axis]), vf_at_most(fraction[axis], vf(1))));
        const vmask is_near = vf_at_most(vf_abs(vf_from_int(cell[axis])), vf(OCT_RAY_CELL_LIMIT));
        plot.is_valid = vm_and(plot.is_valid, vm_and(is_sane, is_near));
        plot.is_mirrored[axis] = vf_less(direction[axis], vf(0));
        plot.course.first[axis] =
            oct_dda_coordinate(snapshot, axis, plot.is_mirrored[axis], cell[axis]);
        // A ray that does not move along an axis creeps from mid-voxel, too slowly ever to leave.
        rise[axis] = vf_max(vf_abs(direction[axis]) * scale, vf(OCT_DDA_CREEP));
        plot.course.rest[axis] =
            vf_select(vf_equal(direction[axis], vf(0)), vf(0.5F),
                      vf_select(plot.is_mirrored[axis], fraction[axis], 1 - fraction[axis]));
    }
    // Time is scaled by the product of the rises. Periods are then products and not reciprocals,
    // so a ray such as (3, 7, 0) meets the edges that it should meet exactly.
    V_EACH_OF_3 (axis) {
        plot.course.period[axis] = rise[(axis + 1) % 3] * rise[(axis + 2) % 3];
        plot.course.speed[axis] = 1 / plot.course.period[axis];
    }
    plot.length_per_time = vf_sqrt(rise[0] * rise[0] + rise[1] * rise[1] + rise[2] * rise[2]) /
                           (rise[0] * plot.course.period[0]);
    return plot;
}

// When the ray leaves a layer of voxels.
V_INLINE vfloat oct_exit_time(const oct_dda *course, int axis, vint layer) {
    const vfloat layers_before = vf_from_bits(layer) - vf_from_bits(course->first[axis]);
    return (layers_before + course->rest[axis]) * course->period[axis];
}

// The first layer that the ray has not left by `time`, which is not negative.
V_INLINE vint oct_layer_at(const oct_dda *course, int axis, vfloat time) {
    // Rounding gives the layer whose exit is nearest. The error is under half a voxel within the
    // limit on cells, so one exact comparison settles it.
    const vfloat ahead = vf_estimate(time, course->speed[axis], -course->rest[axis]);
    const vint nearest = vi_from_bits(ahead + vf_from_bits(course->first[axis]));
    return vi_increment(nearest, vf_at_most(oct_exit_time(course, axis, nearest), time));
}

// The same, for OCT_DDA_START too.
V_INLINE vint oct_layer_at_or_first(const oct_dda *course, int axis, vfloat time) {
    return vi_select(vf_less(time, vf(0)), course->first[axis], oct_layer_at(course, axis, time));
}

// Whether the ray enters `layer` exactly at `time`.
V_INLINE vmask oct_enters_at(const oct_dda *course, int axis, vint layer, vfloat time) {
    return vm_and(vi_less(course->first[axis], layer),
                  vf_equal(oct_exit_time(course, axis, layer - 1), time));
}

V_INLINE vfloat oct_distance_at(const oct_dda_setup *plot, vfloat time) {
    return vf_max(time, vf(0)) * plot->length_per_time;
}

// The times between which a ray can hit something.
typedef struct oct_span {
    vfloat begin, end;
    vmask exists;
} oct_span;

// In empty space only the bounds hold anything to hit. In a medium, all that is outside them does.
V_INLINE oct_span oct_clip(const oct_dda_setup *plot, const oct_snapshot *snapshot, vfloat reach,
                           bool in_medium) {
    const oct_dda *course = &plot->course;
    oct_span span = {vf(OCT_DDA_START), reach / plot->length_per_time, plot->is_valid};
    span.exists = vm_and(span.exists, vf_less(vf(0), span.end));
    if (in_medium)
        return span;
    V_EACH_OF_3 (axis) {
        const vmask is_mirrored = plot->is_mirrored[axis];
        const vint min = vi((uint32_t)snapshot->bounds.min.axis[axis]);
        const vint max = vi((uint32_t)snapshot->bounds.max.axis[axis]) - 1;
        const vint near =
            oct_dda_coordinate(snapshot, axis, is_mirrored, vi_select(is_mirrored, max, min));
        const vint far = near + (max - min);
        const vfloat entry = vf_max(span.begin, oct_exit_time(course, axis, near - 1));
        span.begin = vf_select(vi_less(course->first[axis], near), entry, span.begin);
        span.end = vf_min(span.end, oct_exit_time(course, axis, far));
        span.exists = vm_and_not(span.exists, vi_less(far, course->first[axis]));
    }
    span.exists = vm_and(span.exists, vf_less(span.begin, span.end));
    return span;
}

#endif
