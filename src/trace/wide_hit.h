// Turns the time and the node at which rays stopped into their voxels, faces and values.
#ifndef OCT_TRACE_WIDE_HIT_H
#define OCT_TRACE_WIDE_HIT_H

#include "trace/corner.h"
#include "trace/wide_node.h"
#include "trace/wide_wave.h"

static inline void oct_store_hit_at_corner(const oct_snapshot *snapshot, oct_wave *wave, int index,
                                           float time, bool in_medium) {
    oct_cursor cursor;
    oct_cursor_at_root(&cursor, snapshot);
    const oct_ray ray = oct_wave_ray(wave, index);
    const oct_entry entry =
        oct_ray_entry_at(&cursor, &ray, time, oct_wave_medium(wave, index, in_medium));
    const oct_hit hit =
        oct_entry_hit(&entry, oct_cursor_look(&cursor, entry.voxel), wave->distance[index]);
    oct_wave_set_hit(wave, index, &hit);
}

V_INLINE void oct_store_hits(const oct_snapshot *snapshot, oct_wave *wave, int index,
                             const oct_plot *plot, const oct_wide_stop *stop, bool in_medium) {
    const vfloat time = stop->time;
    const vint node = vi_select(stop->lanes, stop->node, vi(0));
    const vint cell_level = vi_select(stop->lanes, stop->cell_level, vi(0));
    vint voxel[3], face = vi(OCT_FACE_NONE);
    vmask crossed[3];
    V_EACH_OF_3 (axis) {
        const vmask is_mirrored = plot->is_mirrored[axis];
        voxel[axis] = oct_layer_at_or_first(&plot->course, axis, time);
        crossed[axis] = oct_enters_at(&plot->course, axis, voxel[axis], time);
        face =
            vi_select(crossed[axis], vi_increment(vi(oct_face_of(axis, false)), is_mirrored), face);
        vi_store(&wave->voxel[axis][index],
                 oct_world_coordinate(snapshot, axis, is_mirrored, voxel[axis]));
    }
    const uint32_t *words = snapshot->pool->words;
    const oct_wide_cell cell = oct_wide_cell_at(
        words, node,
        oct_wide_cell_index(voxel, cell_level, oct_wide_mirror_bits(plot->is_mirrored)));
    const vmask is_solid = oct_wide_is_set(&cell);
    const vint value = oct_wide_leaf_at(words, node, &cell, is_solid).value;
    const vint outcome = vi_select(is_solid, vi(OCT_HIT_SOLID), vi(OCT_HIT_EMPTY));
    vi_store(&wave->outcome[index], vi_select(stop->lanes, outcome, vi(OCT_MISS)));
    vf_store(&wave->distance[index], oct_distance_at(plot, time));
    vi_store(&wave->face[index], face);
    vi_store(&wave->value[index], vi_select(is_solid, value, vi(0)));

    for (unsigned left = vm_bits(vm_and(stop->lanes, oct_two_or_more(crossed))); left;
         left &= left - 1) {
        const int lane = __builtin_ctz(left);
        oct_store_hit_at_corner(snapshot, wave, index + lane, vf_lane(time, lane), in_medium);
    }
}

#endif
