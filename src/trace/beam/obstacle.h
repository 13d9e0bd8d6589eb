// How a vector of a beam's rays moves among the cells of one terminal node.
#ifndef OCT_TRACE_BEAM_OBSTACLE_H
#define OCT_TRACE_BEAM_OBSTACLE_H

#include "trace/beam/cells.h"
#include "trace/wave_passes.h"

// Earlier than OCT_DDA_START.
#define OCT_DDA_BEFORE (-2.0F)

typedef struct beam_vector {
    oct_dda_setup plot;
    vfloat limit; // the time of the nearest stop so far, or else of the ray's end
    vint node;    // of that stop, or 0
    vint cell_level;
    vmask at_corner; // the ray grazes an edge or a vertex, so it is left to march alone
} beam_vector;

// When the ray leaves a layer, or OCT_DDA_BEFORE for one behind it.
V_INLINE vfloat leaving_time(const oct_dda *course, int axis, vint layer) {
    const vfloat layers_before = vf_from_bits(layer) - vf_from_bits(course->first[axis]);
    return vf_if_negative(layers_before, vf(OCT_DDA_BEFORE), oct_exit_time(course, axis, layer));
}

// Solid cells of a terminal node, with the box around them.
typedef struct obstacle {
    oct_site site;
    uint64_t cells;
    bool is_full;
    // In a course's coordinates, plain and mirrored: the layer before the box, and its last.
    int4 before[2], last[2];
} obstacle;

V_INLINE obstacle obstacle_of(const oct_snapshot *snapshot, const oct_site *site, uint64_t cells) {
    bool is_full;
    const oct_extent box = oct_box_around(site, cells, &is_full);
    const int32_t zero = OCT_DDA_BIAS, mirrored_zero = zero + (1 << snapshot->level) - 1;
    return (obstacle){*site, cells, is_full,
                      .before = {zero + box.low - 1, mirrored_zero - box.high - 1},
                      .last = {zero + box.high, mirrored_zero - box.low}};
}

V_INLINE vint in_own_mirror(const oct_dda_setup *plot, int axis, const int4 layers[2]) {
    return vi_select(plot->is_mirrored[axis], vi((uint32_t)layers[1][axis]),
                     vi((uint32_t)layers[0][axis]));
}

// Takes the lanes from cell to brother cell by face steps, from `*time` until `end`. Returns those
// that meet a solid one, and sets their time.
V_INLINE vmask step_among_cells(beam_vector *rays, const obstacle *o, vmask lanes, vfloat *time,
                                vfloat end) {
    const oct_dda *course = &rays->plot.course;
    const int level = o->site.cell_level;
    const vint mirror_bits = oct_wide_mirror_bits(rays->plot.is_mirrored);
    vint last[3];
    V_EACH_OF_3 (axis)
        last[axis] = oct_layer_at_or_first(course, axis, *time) | ((1U << level) - 1);
    vmask stopped = vm_first(0);
    for (;;) {
        oct_wide_cell cell = {.index = oct_wide_cell_index(last, vi((uint32_t)level), mirror_bits)};
        cell.mask = vi_select(vi_less(cell.index, vi(32)), vi((uint32_t)o->cells),
                              vi((uint32_t)(o->cells >> 32)));
        stopped = vm_or(stopped, vm_and(lanes, oct_wide_is_set(&cell)));
        lanes = vm_and_not(lanes, stopped);

        vfloat exits[3];
        vmask crossed[3];
        V_EACH_OF_3 (axis)
            exits[axis] = oct_exit_time(course, axis, last[axis]);
        const vfloat exit = vf_min(vf_min(exits[0], exits[1]), exits[2]);
        V_EACH_OF_3 (axis) {
            crossed[axis] = vf_equal(exits[axis], exit);
            last[axis] = vi_select(crossed[axis], last[axis] + (1U << level), last[axis]);
        }
        rays->at_corner = vm_or(rays->at_corner, vm_and(lanes, oct_two_or_more(crossed)));
        *time = vf_select(lanes, exit, *time);
        lanes = vm_and(lanes, vf_less(exit, end));
        if (!vm_any(lanes))
            return stopped;
    }
}

V_INLINE void meet_obstacle(beam_vector *rays, const obstacle *o, bool outcome_only) {
    const oct_dda_setup *plot = &rays->plot;
    vfloat entry = vf(OCT_DDA_START), exit = vf(INFINITY);
    V_EACH_OF_3 (axis) {
        const vint before = in_own_mirror(plot, axis, o->before);
        const vint last = in_own_mirror(plot, axis, o->last);
        entry = vf_max(entry, leaving_time(&plot->course, axis, before));
        exit = vf_min(exit, leaving_time(&plot->course, axis, last));
    }
    const vmask is_in_time = vf_less(entry, rays->limit);
    rays->at_corner = vm_or(rays->at_corner, vm_and(is_in_time, vf_equal(entry, exit)));
    vmask stopped = vm_and(is_in_time, vf_less(entry, exit));
    if (!o->is_full && vm_any(stopped))
        stopped = step_among_cells(rays, o, stopped, &entry, vf_min(exit, rays->limit));
    rays->limit = vf_select(stopped, outcome_only ? vf(OCT_DDA_BEFORE) : entry, rays->limit);
    rays->node = vi_select(stopped, vi(o->site.node), rays->node);
    if (!outcome_only)
        rays->cell_level = vi_select(stopped, vi((uint32_t)o->site.cell_level), rays->cell_level);
}

#endif
