// Intersects a beam's rays with the solid cells of one terminal node.
#ifndef OCT_TRACE_BEAM_INTERSECT_H
#define OCT_TRACE_BEAM_INTERSECT_H

#include "trace/beam/cells.h"
#include "trace/wave_passes.h"

// A t below OCT_DDA_START.
#define OCT_DDA_BEFORE (-2.0F)

typedef struct beam_vector {
    oct_dda_setup setup;
    vfloat t_max; // the t of the nearest stop so far, or else of the ray's end
    vint node;    // of that stop, or 0
    vint cell_level;
    vmask at_corner; // the ray grazes an edge or a vertex, so it is deferred to the lanes pass
} beam_vector;

// The t at which the ray leaves a slab, or OCT_DDA_BEFORE for one behind it.
V_INLINE vfloat slab_exit_t(const oct_dda *dda, int axis, vint slab) {
    const vfloat slabs_before = vf_from_bits(slab) - vf_from_bits(dda->first[axis]);
    return vf_if_negative(slabs_before, vf(OCT_DDA_BEFORE), oct_dda_exit_t(dda, axis, slab));
}

// Solid cells of a terminal node, with the box around them.
typedef struct solid_cells {
    oct_placed_node placed;
    uint64_t cells;
    bool is_full;
    // In DDA coordinates, plain and mirrored: the slab before the box, and its last.
    int4 before[2], last[2];
} solid_cells;

V_INLINE solid_cells solid_cells_of(const oct_snapshot *snapshot, const oct_placed_node *placed,
                                    uint64_t cells) {
    bool is_full;
    const oct_beam_box box = oct_box_around(placed, cells, &is_full);
    const int32_t zero = OCT_DDA_BIAS, mirrored_zero = zero + (1 << snapshot->level) - 1;
    return (solid_cells){*placed, cells, is_full,
                         .before = {zero + box.low - 1, mirrored_zero - box.high - 1},
                         .last = {zero + box.high, mirrored_zero - box.low}};
}

V_INLINE vint in_own_mirror(const oct_dda_setup *setup, int axis, const int4 slabs[2]) {
    return vi_select(setup->is_mirrored[axis], vi((uint32_t)slabs[1][axis]),
                     vi((uint32_t)slabs[0][axis]));
}

// Takes the lanes from cell to sibling cell by face steps, from `*t` until `end`. Returns those
// that meet a solid one, and sets their t.
V_INLINE vmask step_among_cells(beam_vector *rays, const solid_cells *solid, vmask lanes, vfloat *t,
                                vfloat end) {
    const oct_dda *dda = &rays->setup.dda;
    const int level = solid->placed.cell_level;
    const vint mirror_bits = oct_wide_mirror_bits(rays->setup.is_mirrored);
    vint last[3];
    V_EACH_OF_3 (axis)
        last[axis] = oct_dda_slab_at_or_first(dda, axis, *t) | ((1U << level) - 1);
    vmask stopped = vm_first(0);
    for (;;) {
        oct_wide_cell cell = {.index = oct_wide_cell_index(last, vi((uint32_t)level), mirror_bits)};
        cell.mask = vi_select(vi_less(cell.index, vi(32)), vi((uint32_t)solid->cells),
                              vi((uint32_t)(solid->cells >> 32)));
        stopped = vm_or(stopped, vm_and(lanes, oct_wide_is_set(&cell)));
        lanes = vm_and_not(lanes, stopped);

        vfloat exits[3];
        vmask crossed[3];
        V_EACH_OF_3 (axis)
            exits[axis] = oct_dda_exit_t(dda, axis, last[axis]);
        const vfloat exit = vf_min(vf_min(exits[0], exits[1]), exits[2]);
        V_EACH_OF_3 (axis) {
            crossed[axis] = vf_equal(exits[axis], exit);
            last[axis] = vi_select(crossed[axis], last[axis] + (1U << level), last[axis]);
        }
        rays->at_corner = vm_or(rays->at_corner, vm_and(lanes, oct_two_or_more(crossed)));
        *t = vf_select(lanes, exit, *t);
        lanes = vm_and(lanes, vf_less(exit, end));
        if (!vm_any(lanes))
            return stopped;
    }
}

V_INLINE void intersect_cells(beam_vector *rays, const solid_cells *solid, bool outcome_only) {
    const oct_dda_setup *setup = &rays->setup;
    vfloat entry = vf(OCT_DDA_START), exit = vf(INFINITY);
    V_EACH_OF_3 (axis) {
        const vint before = in_own_mirror(setup, axis, solid->before);
        const vint last = in_own_mirror(setup, axis, solid->last);
        entry = vf_max(entry, slab_exit_t(&setup->dda, axis, before));
        exit = vf_min(exit, slab_exit_t(&setup->dda, axis, last));
    }
    const vmask is_nearer = vf_less(entry, rays->t_max);
    rays->at_corner = vm_or(rays->at_corner, vm_and(is_nearer, vf_equal(entry, exit)));
    vmask stopped = vm_and(is_nearer, vf_less(entry, exit));
    if (!solid->is_full && vm_any(stopped))
        stopped = step_among_cells(rays, solid, stopped, &entry, vf_min(exit, rays->t_max));
    rays->t_max = vf_select(stopped, outcome_only ? vf(OCT_DDA_BEFORE) : entry, rays->t_max);
    rays->node = vi_select(stopped, vi(solid->placed.node), rays->node);
    if (!outcome_only)
        rays->cell_level =
            vi_select(stopped, vi((uint32_t)solid->placed.cell_level), rays->cell_level);
}

// ---- All of a beam's rays. Their DDAs are set up only once the beam touches something solid.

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
    const solid_cells solid = solid_cells_of(rays->snapshot, placed, cells);
    for (uint64_t left = rays->live; left; left &= left - 1)
        intersect_cells(&rays->vectors[__builtin_ctzll(left)], &solid, rays->outcome_only);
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
