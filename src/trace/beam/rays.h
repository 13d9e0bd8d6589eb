// A beam's rays. They wait while the beam crosses empty space, and are not even plotted until it
// touches something solid.
#ifndef OCT_TRACE_BEAM_RAYS_H
#define OCT_TRACE_BEAM_RAYS_H

#include "trace/beam/obstacle.h"

typedef struct beam_rays {
    const oct_snapshot *snapshot;
    const oct_wave *wave;
    int first, vector_count;
    bool outcome_only, are_plotted;
    bool has_met;  // something, since `live` was found
    uint64_t live; // the vectors with a ray whose result is open
    beam_vector vectors[OCT_BEAM_RAYS / V_LANES];
} beam_rays;

V_INLINE void gather_rays(beam_rays *rays, const oct_snapshot *snapshot, const oct_wide_job *job,
                          int first, int count) {
    rays->snapshot = snapshot;
    rays->wave = job->wave;
    rays->first = first;
    rays->vector_count = count / V_LANES;
    rays->outcome_only = job->options->outcome_only;
    rays->are_plotted = rays->has_met = false;
    rays->live = UINT64_MAX >> (64 - rays->vector_count);
}

static inline void plot_rays(beam_rays *rays) {
    if (rays->are_plotted)
        return;
    const oct_snapshot snapshot = *rays->snapshot; // which the stores cannot alias
    const oct_wave *wave = rays->wave;
    for (int number = 0; number < rays->vector_count; number++) {
        const int index = rays->first + number * V_LANES;
        beam_vector *vector = &rays->vectors[number];
        vector->plot = oct_dda_setup_wave(&snapshot, wave, index);
        const vfloat end = vf_load(&wave->reach[index]) / vector->plot.length_per_time;
        const vmask exists = vm_and(vector->plot.is_valid, vf_less(vf(0), end));
        vector->limit = vf_select(exists, end, vf(OCT_DDA_BEFORE));
        vector->node = vector->cell_level = vi(0);
        vector->at_corner = vm_first(0);
    }
    rays->are_plotted = true;
}

// `cells` are the solid ones of a terminal node that the beam touches.
static inline void meet_cells(beam_rays *rays, const oct_site *site, uint64_t cells) {
    plot_rays(rays);
    const obstacle o = obstacle_of(rays->snapshot, site, cells);
    for (uint64_t left = rays->live; left; left &= left - 1)
        meet_obstacle(&rays->vectors[__builtin_ctzll(left)], &o, rays->outcome_only);
    rays->has_met = true;
}

// When the rays get to a layer of the beam, or OCT_DDA_BEFORE if they start there or later.
V_INLINE vfloat arrival_time(const beam_vector *vector, int axis, int32_t layer) {
    return leaving_time(&vector->plot.course, axis, vi(OCT_DDA_BIAS + (uint32_t)layer - 1));
}

// The rays whose result is still open once the beam has got to `layer`.
V_INLINE vmask goes_on(const beam_vector *vector, int axis, int32_t layer) {
    return vf_less(arrival_time(vector, axis, layer), vector->limit);
}

V_INLINE bool some_go_on(beam_rays *rays, int axis, int32_t layer) {
    for (uint64_t left = rays->has_met ? rays->live : 0; left; left &= left - 1) {
        const int number = __builtin_ctzll(left);
        rays->live ^= (uint64_t)!vm_any(goes_on(&rays->vectors[number], axis, layer)) << number;
    }
    rays->has_met = false;
    return rays->live;
}

#endif
