// Turns the t and the node at which rays stopped into their voxels, faces and values.
#ifndef OCT_TRACE_LANES_HIT_H
#define OCT_TRACE_LANES_HIT_H

#include "trace/corner.h"
#include "trace/lanes/node.h"
#include "trace/wave_passes.h"

// ---- Values. Looking one up takes four gathers, so cells wait until they fill vectors, and a run
// of rays that hit the same cell is looked up only once.

enum { OCT_LOOKUP_CELLS = 128, OCT_LOOKUP_ROOM = OCT_LOOKUP_CELLS + 2 * V_LANES };

// A vector of the wave that waits for its values.
typedef struct oct_pending_lookup {
    vmask lanes;
    int index;
    unsigned run_starts;
} oct_pending_lookup;

typedef struct oct_lookups {
    const uint32_t *words;
    oct_wave *wave;
    bool in_medium; // so a cell may be empty
    int cell_count, request_count;
    _Alignas(64) uint32_t nodes[OCT_LOOKUP_ROOM];
    uint32_t cells[OCT_LOOKUP_ROOM], values[OCT_LOOKUP_ROOM], outcomes[OCT_LOOKUP_ROOM];
    oct_pending_lookup requests[OCT_LOOKUP_CELLS];
} oct_lookups;

V_INLINE void oct_lookups_begin(oct_lookups *l, const oct_pool *pool, oct_wave *wave,
                                bool in_medium) {
    l->words = pool->words;
    l->wave = wave;
    l->in_medium = in_medium;
    l->cell_count = l->request_count = 0;
}

// Gives each of the request's lanes the result for its run.
V_INLINE void oct_scatter_results(const oct_pending_lookup *request, const uint32_t *results,
                                  void *to) {
    const vint run = vi_count_bits(vi(request->run_starts) << (31 - vi_lane_numbers())) - 1;
    vi_store(to, vi_select(request->lanes, vi_permute(vi_load(results), run), vi_load(to)));
}

static inline void oct_lookups_flush(oct_lookups *l) {
    vi_store(&l->nodes[l->cell_count], vi(0));
    vi_store(&l->cells[l->cell_count], vi(0));
    for (int at = 0; at < l->cell_count; at += V_LANES) {
        const vint node = vi_load(&l->nodes[at]);
        const oct_wide_cell cell = oct_wide_cell_at(l->words, node, vi_load(&l->cells[at]));
        const vmask is_solid = oct_wide_is_set(&cell);
        const vint value = oct_wide_leaf_at(l->words, node, &cell, is_solid).value;
        vi_store(&l->values[at], vi_select(is_solid, value, vi(0)));
        vi_store(&l->outcomes[at], vi_select(is_solid, vi(OCT_HIT_SOLID), vi(OCT_HIT_EMPTY)));
    }
    int at = 0;
    for (const oct_pending_lookup *request = l->requests; request < l->requests + l->request_count;
         request++) {
        oct_scatter_results(request, &l->values[at], &l->wave->value[request->index]);
        if (l->in_medium)
            oct_scatter_results(request, &l->outcomes[at], &l->wave->outcome[request->index]);
        at += __builtin_popcount(request->run_starts);
    }
    l->cell_count = l->request_count = 0;
}

// The masked rays of the vector at `index` get their values by the next flush.
V_INLINE void oct_look_up(oct_lookups *l, int index, vmask lanes, vint node, vint cell) {
    const vint previous = vi_lane_numbers() - 1;
    cell = vi_select(lanes, cell, vi(OCT_NODE_CELLS));
    const vint change = (node ^ vi_permute(node, previous)) | (cell ^ vi_permute(cell, previous));
    const vmask starts = vm_and_not(lanes, vm_and_not(vi_equal(change, vi(0)), vm_first(1)));
    vi_store_packed(&l->nodes[l->cell_count], starts, node);
    vi_store_packed(&l->cells[l->cell_count], starts, cell);
    l->cell_count += vm_count(starts);
    l->requests[l->request_count++] = (oct_pending_lookup){lanes, index, vm_bits(starts)};
    if (l->cell_count > OCT_LOOKUP_CELLS - V_LANES || l->request_count == OCT_LOOKUP_CELLS)
        oct_lookups_flush(l);
}

// ---- Hits

static inline void oct_store_hit_at_corner(const oct_snapshot *snapshot, oct_wave *wave, int index,
                                           float t, bool in_medium) {
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, snapshot);
    const oct_ray ray = oct_wave_ray(wave, index);
    const oct_entry entry =
        oct_ray_entry_at(&cursor, &ray, t, oct_wave_medium(wave, index, in_medium));
    const oct_hit hit =
        oct_entry_hit(&entry, oct_cursor_look(&cursor, entry.voxel), wave->distance[index]);
    oct_wave_set_hit(wave, index, &hit);
}

// The hits are complete once `lookups` has been flushed.
V_INLINE void oct_store_hits(const oct_snapshot *snapshot, oct_lookups *lookups, int index,
                             const oct_dda_setup *setup, const oct_wide_stop *stop) {
    oct_wave *wave = lookups->wave;
    const vfloat t = stop->t;
    vint voxel[3], face = vi(OCT_FACE_NONE);
    vmask crossed[3];
    V_EACH_OF_3 (axis) {
        const vmask is_mirrored = setup->is_mirrored[axis];
        voxel[axis] = oct_dda_slab_at_or_first(&setup->dda, axis, t);
        crossed[axis] = oct_dda_enters_at(&setup->dda, axis, voxel[axis], t);
        face =
            vi_select(crossed[axis], vi_increment(vi(oct_face_of(axis, false)), is_mirrored), face);
        vi_store(&wave->voxel[axis][index],
                 oct_world_coordinate(snapshot, axis, is_mirrored, voxel[axis]));
    }
    oct_store_outcome(wave, index, stop->lanes);
    vf_store(&wave->distance[index], oct_dda_distance_at(setup, t));
    vi_store(&wave->face[index], face);
    vi_store(&wave->value[index], vi(0));

    const vmask at_corner = vm_and(stop->lanes, oct_two_or_more(crossed));
    const vint cell = oct_wide_cell_index(voxel, vi_select(stop->lanes, stop->cell_level, vi(0)),
                                          oct_wide_mirror_bits(setup->is_mirrored));
    oct_look_up(lookups, index, vm_and_not(stop->lanes, at_corner), stop->node, cell);
    for (unsigned left = vm_bits(at_corner); left; left &= left - 1) {
        const int lane = __builtin_ctz(left);
        oct_store_hit_at_corner(snapshot, wave, index + lane, vf_lane(t, lane), lookups->in_medium);
    }
}

#endif
