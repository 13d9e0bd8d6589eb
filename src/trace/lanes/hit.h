// Turns the t and the node at which rays stopped into their voxels, faces and values.
#ifndef OCT_TRACE_LANES_HIT_H
#define OCT_TRACE_LANES_HIT_H

#include "trace/corner.h"
#include "trace/lanes/value.h"
#include "trace/wave_passes.h"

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
