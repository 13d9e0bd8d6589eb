// A beam's rays. Their DDAs are set up only once the beam touches something solid.
#ifndef OCT_TRACE_BEAM_RAYS_H
#define OCT_TRACE_BEAM_RAYS_H

#include "trace/beam/intersect.h"

typedef struct beam_rays {
    const oct_snapshot *snapshot;
    const oct_wave *wave;
    int first, vector_count;
    bool outcome_only, are_set_up;
    bool has_intersected; // with a node, since `live` was updated
    uint64_t live;        // the vectors with a ray whose result is open
    beam_vector vectors[OCT_BEAM_RAYS / V_LANES];
} beam_rays;

V_INLINE void gather_rays(beam_rays *rays, const oct_snapshot *snapshot, const oct_wide_job *job,
                          int first, int count) {
    rays->snapshot = snapshot;
    rays->wave = job->wave;
    rays->first = first;
    rays->vector_count = count / V_LANES;
    rays->outcome_only = job->options->outcome_only;
    rays->are_set_up = rays->has_intersected = false;
    rays->live = UINT64_MAX >> (64 - rays->vector_count);
}

static inline void set_up_rays(beam_rays *rays) {
    if (rays->are_set_up)
        return;
    const oct_snapshot snapshot = *rays->snapshot; // which the stores cannot alias
    const oct_wave *wave = rays->wave;
    for (int number = 0; number < rays->vector_count; number++) {
        const int index = rays->first + number * V_LANES;
        beam_vector *vector = &rays->vectors[number];
        vector->setup = oct_dda_setup_wave(&snapshot, wave, index);
        const vfloat end = vf_load(&wave->t_max[index]) / vector->setup.length_per_t;
        const vmask exists = vm_and(vector->setup.is_valid, vf_less(vf(0), end));
        vector->t_max = vf_select(exists, end, vf(OCT_DDA_BEFORE));
        vector->node = vector->cell_level = vi(0);
        vector->at_corner = vm_first(0);
    }
    rays->are_set_up = true;
}

// `cells` are the solid ones of a terminal node that the beam touches.
static inline void intersect_node(beam_rays *rays, const oct_placed_node *placed, uint64_t cells) {
    set_up_rays(rays);
    const solid_cells o = solid_cells_of(rays->snapshot, placed, cells);
    for (uint64_t left = rays->live; left; left &= left - 1)
        intersect_cells(&rays->vectors[__builtin_ctzll(left)], &o, rays->outcome_only);
    rays->has_intersected = true;
}

// The t at which the rays enter a slab, or OCT_DDA_BEFORE if they start there or later.
V_INLINE vfloat slab_entry_t(const beam_vector *vector, int axis, int32_t slab) {
    return slab_exit_t(&vector->setup.dda, axis, vi(OCT_DDA_BIAS + (uint32_t)slab - 1));
}

// The rays whose result is still open once the beam has got to `slab`.
V_INLINE vmask is_active(const beam_vector *vector, int axis, int32_t slab) {
    return vf_less(slab_entry_t(vector, axis, slab), vector->t_max);
}

V_INLINE bool any_is_active(beam_rays *rays, int axis, int32_t slab) {
    for (uint64_t left = rays->has_intersected ? rays->live : 0; left; left &= left - 1) {
        const int number = __builtin_ctzll(left);
        rays->live ^= (uint64_t)!vm_any(is_active(&rays->vectors[number], axis, slab)) << number;
    }
    rays->has_intersected = false;
    return rays->live;
}

#endif
