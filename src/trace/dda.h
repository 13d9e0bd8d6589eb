// The 3D DDA (Amanatides and Woo 1987) that all marchers share.
//
// A slab is the voxels with one coordinate in common. Everything follows from one function: the ray
// parameter t at which the ray leaves a slab. Unlike in the classic DDA, t is computed afresh from
// integers, so no error accumulates, and the ray's voxel at a given t is decided by comparing such
// values. A ray's voxels therefore do not depend on the sizes of the leaves that it crosses, and no
// epsilon is needed.
//
// Coordinates here are measured from the root's corner and mirrored so that the ray increases along
// every axis. They are biased so that the same bits serve as an integer and as a float.
#ifndef OCT_TRACE_DDA_H
#define OCT_TRACE_DDA_H

#include "simd/wide.h"
#include "trace/ray.h"
#include "tree/snapshot.h"

#include <math.h>

// The bits of 1.5 * 2^23. Floats near it are one apart, and its low 22 bits are clear.
#define OCT_DDA_BIAS 0x4b400000U
// The t of a ray that is still in its first voxel. t = 0 is after any step of zero length.
#define OCT_DDA_START (-1.0F)
// The minimum component of the scaled direction, whose largest is at least 1.
#define OCT_DDA_MIN_STEP 0x1p-50F

typedef struct oct_dda {
    vint first[3];             // the voxel that the ray starts in
    vfloat rest[3];            // the part of that voxel that lies ahead
    vfloat t_delta[3];         // the increase in t across one voxel
    vfloat inverse_t_delta[3]; // its reciprocal
} oct_dda;

// A DDA, with what maps it to world space.
typedef struct oct_dda_setup {
    oct_dda dda;
    vmask is_valid;
    vmask is_mirrored[3];
    vfloat length_per_t;
} oct_dda_setup;

// Converts a world coordinate to the DDA's, mirrored as each lane requires.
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
    oct_dda_setup setup;
    const vfloat largest =
        vf_max(vf_max(vf_abs(direction[0]), vf_abs(direction[1])), vf_abs(direction[2]));
    // A power of two, so that scaling by it is exact.
    const vfloat scale = vf_from_bits(0x7f000000U - (vi_from_bits(largest) & 0x7f800000U));
    setup.is_valid = vf_at_most(vf(0x1p-126F), largest);
    vfloat step[3];
    V_EACH_OF_3 (axis) {
        const vmask is_sane =
            vm_and(vf_less(vf_abs(direction[axis]), vf(0x1p127F)),
                   vm_and(vf_at_most(vf(0), fraction[axis]), vf_at_most(fraction[axis], vf(1))));
        const vmask is_near = vf_at_most(vf_abs(vf_from_int(cell[axis])), vf(OCT_RAY_CELL_LIMIT));
        setup.is_valid = vm_and(setup.is_valid, vm_and(is_sane, is_near));
        setup.is_mirrored[axis] = vf_less(direction[axis], vf(0));
        setup.dda.first[axis] =
            oct_dda_coordinate(snapshot, axis, setup.is_mirrored[axis], cell[axis]);
        // A ray with no component on an axis moves from mid-voxel, too slowly ever to leave.
        step[axis] = vf_max(vf_abs(direction[axis]) * scale, vf(OCT_DDA_MIN_STEP));
        setup.dda.rest[axis] =
            vf_select(vf_equal(direction[axis], vf(0)), vf(0.5F),
                      vf_select(setup.is_mirrored[axis], fraction[axis], 1 - fraction[axis]));
    }
    // t is scaled by the product of the components. Each t_delta is then a product and not a
    // reciprocal, so a ray such as (3, 7, 0) meets voxel edges exactly.
    V_EACH_OF_3 (axis) {
        setup.dda.t_delta[axis] = step[(axis + 1) % 3] * step[(axis + 2) % 3];
        setup.dda.inverse_t_delta[axis] = 1 / setup.dda.t_delta[axis];
    }
    setup.length_per_t = vf_sqrt(step[0] * step[0] + step[1] * step[1] + step[2] * step[2]) /
                         (step[0] * setup.dda.t_delta[0]);
    return setup;
}

// The t at which the ray leaves a slab.
V_INLINE vfloat oct_dda_exit_t(const oct_dda *dda, int axis, vint slab) {
    const vfloat slabs_before = vf_from_bits(slab) - vf_from_bits(dda->first[axis]);
    return (slabs_before + dda->rest[axis]) * dda->t_delta[axis];
}

// The first slab that the ray has not left by `t`, which is not negative.
V_INLINE vint oct_dda_slab_at(const oct_dda *dda, int axis, vfloat t) {
    // Rounding gives the slab whose exit is nearest. The error is under half a voxel within the
    // limit on cells, so one exact comparison corrects it.
    const vfloat ahead = vf_estimate(t, dda->inverse_t_delta[axis], -dda->rest[axis]);
    const vint nearest = vi_from_bits(ahead + vf_from_bits(dda->first[axis]));
    return vi_increment(nearest, vf_at_most(oct_dda_exit_t(dda, axis, nearest), t));
}

// The same, for OCT_DDA_START too.
V_INLINE vint oct_dda_slab_at_or_first(const oct_dda *dda, int axis, vfloat t) {
    return vi_select(vf_less(t, vf(0)), dda->first[axis], oct_dda_slab_at(dda, axis, t));
}

// Whether the ray enters `slab` exactly at `t`.
V_INLINE vmask oct_dda_enters_at(const oct_dda *dda, int axis, vint slab, vfloat t) {
    return vm_and(vi_less(dda->first[axis], slab),
                  vf_equal(oct_dda_exit_t(dda, axis, slab - 1), t));
}

V_INLINE vfloat oct_dda_distance_at(const oct_dda_setup *setup, vfloat t) {
    return vf_max(t, vf(0)) * setup->length_per_t;
}

// The interval of t in which a ray can hit something.
typedef struct oct_t_range {
    vfloat begin, end;
    vmask exists;
} oct_t_range;

// Clips a ray to `t_max`, which is a distance in voxels, and to the scene's bounds. A ray in a
// medium is not clipped to the bounds, since the empty space beyond them stops it.
V_INLINE oct_t_range oct_dda_clip(const oct_dda_setup *setup, const oct_snapshot *snapshot,
                                  vfloat t_max, bool in_medium) {
    const oct_dda *dda = &setup->dda;
    oct_t_range range = {vf(OCT_DDA_START), t_max / setup->length_per_t, setup->is_valid};
    range.exists = vm_and(range.exists, vf_less(vf(0), range.end));
    if (in_medium)
        return range;
    V_EACH_OF_3 (axis) {
        const vmask is_mirrored = setup->is_mirrored[axis];
        const vint min = vi((uint32_t)snapshot->bounds.min.axis[axis]);
        const vint max = vi((uint32_t)snapshot->bounds.max.axis[axis]) - 1;
        const vint near =
            oct_dda_coordinate(snapshot, axis, is_mirrored, vi_select(is_mirrored, max, min));
        const vint far = near + (max - min);
        const vfloat entry = vf_max(range.begin, oct_dda_exit_t(dda, axis, near - 1));
        range.begin = vf_select(vi_less(dda->first[axis], near), entry, range.begin);
        range.end = vf_min(range.end, oct_dda_exit_t(dda, axis, far));
        range.exists = vm_and_not(range.exists, vi_less(far, dda->first[axis]));
    }
    range.exists = vm_and(range.exists, vf_less(range.begin, range.end));
    return range;
}

#endif
