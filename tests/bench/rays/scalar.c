#include "bench/rays/scalar.h"

#include "trace/dda.h"
#include "trace/lanes/node.h"

// Gives the time of the hit, or INFINITY.
V_INLINE float trace(const oct_snapshot *snapshot, const oct_dda_setup *setup, oct_t_range range,
                     bool relocates, uint64_t *nodes_read) {
    const uint32_t top = (uint32_t)snapshot->level - 2,
                   mirror = oct_wide_mirror_bits(setup->is_mirrored);
    uint32_t ancestors[OCT_WORLD_LEVEL / 2], voxel[3], level = top, node = snapshot->root;
    ancestors[top / 2] = node;
    V_EACH_OF_3 (axis)
        voxel[axis] = oct_dda_slab_at_or_first(&setup->dda, axis, range.begin);
    for (float t = range.begin;;) {
        const oct_wide_cell cell = oct_wide_cell_at(snapshot->pool->words, node,
                                                    oct_wide_cell_index(voxel, level, mirror));
        ++*nodes_read;
        if (oct_wide_is_set(&cell)) {
            if (oct_wide_is_terminal(&cell))
                return t;
            level -= 2;
            ancestors[level / 2] = node = oct_wide_child(&cell);
            continue;
        }
        const uint32_t within_leaf = (1U << (level + oct_wide_octant_is_empty(&cell))) - 1;
        t = INFINITY;
        V_EACH_OF_3 (axis)
            t = vf_min(t, oct_dda_exit_t(&setup->dda, axis, voxel[axis] | within_leaf));
        if (t >= range.end)
            return INFINITY;
        uint32_t changed = 0;
        V_EACH_OF_3 (axis) {
            const uint32_t slab = oct_dda_slab_at(&setup->dda, axis, t);
            changed |= slab ^ voxel[axis];
            voxel[axis] = slab;
        }
        level = relocates ? top : (31 - (uint32_t)__builtin_clz(changed)) & ~1U;
        node = relocates ? snapshot->root : ancestors[level / 2];
    }
}

V_INLINE uint64_t trace_wave(const oct_snapshot *snapshot, oct_wave *wave, bool relocates) {
    uint64_t nodes_read = 0;
    for (int i = 0; i < wave->count; i++) {
        const oct_ray ray = oct_wave_ray(wave, i);
        const oct_dda_setup setup =
            oct_dda_setup_ray(snapshot, (const vint *)ray.cell.axis, ray.fraction, ray.direction);
        const oct_t_range range = oct_dda_clip(&setup, snapshot, ray.t_max, false);
        const float t =
            range.exists ? trace(snapshot, &setup, range, relocates, &nodes_read) : INFINITY;
        wave->outcome[i] = t < INFINITY ? OCT_HIT_SOLID : OCT_MISS;
        wave->distance[i] = oct_dda_distance_at(&setup, t);
    }
    return nodes_read;
}

uint64_t trace_by_relocation(const oct_snapshot *snapshot, oct_wave *wave) {
    return trace_wave(snapshot, wave, true);
}

uint64_t trace_by_neighbors(const oct_snapshot *snapshot, oct_wave *wave) {
    return trace_wave(snapshot, wave, false);
}
