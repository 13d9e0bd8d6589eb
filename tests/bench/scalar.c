#include "bench/scalar.h"

#include "trace/dda.h"
#include "trace/lanes/node.h"

// Gives the time of the hit, or INFINITY.
V_INLINE float trace(const oct_snapshot *snapshot, const oct_dda_setup *plot, oct_span span,
                     bool relocates, uint64_t *nodes_read) {
    const uint32_t top = (uint32_t)snapshot->level - 2,
                   mirror = oct_wide_mirror_bits(plot->is_mirrored);
    uint32_t ancestors[OCT_WORLD_LEVEL / 2], voxel[3], level = top, node = snapshot->root;
    ancestors[top / 2] = node;
    V_EACH_OF_3 (axis)
        voxel[axis] = oct_layer_at_or_first(&plot->course, axis, span.begin);
    for (float time = span.begin;;) {
        const oct_wide_cell cell = oct_wide_cell_at(snapshot->pool->words, node,
                                                    oct_wide_cell_index(voxel, level, mirror));
        ++*nodes_read;
        if (oct_wide_is_set(&cell)) {
            if (oct_wide_is_terminal(&cell))
                return time;
            level -= 2;
            ancestors[level / 2] = node = oct_wide_child(&cell);
            continue;
        }
        const uint32_t within_leaf = (1U << (level + oct_wide_octant_is_empty(&cell))) - 1;
        time = INFINITY;
        V_EACH_OF_3 (axis)
            time = vf_min(time, oct_exit_time(&plot->course, axis, voxel[axis] | within_leaf));
        if (time >= span.end)
            return INFINITY;
        uint32_t changed = 0;
        V_EACH_OF_3 (axis) {
            const uint32_t layer = oct_layer_at(&plot->course, axis, time);
            changed |= layer ^ voxel[axis];
            voxel[axis] = layer;
        }
        level = relocates ? top : (31 - (uint32_t)__builtin_clz(changed)) & ~1U;
        node = relocates ? snapshot->root : ancestors[level / 2];
    }
}

V_INLINE uint64_t trace_wave(const oct_snapshot *snapshot, oct_wave *wave, bool relocates) {
    uint64_t nodes_read = 0;
    for (int i = 0; i < wave->count; i++) {
        const oct_ray ray = oct_wave_ray(wave, i);
        const oct_dda_setup plot =
            oct_dda_setup_ray(snapshot, (const vint *)ray.cell.axis, ray.fraction, ray.direction);
        const oct_span span = oct_clip(&plot, snapshot, ray.reach, false);
        const float time =
            span.exists ? trace(snapshot, &plot, span, relocates, &nodes_read) : INFINITY;
        wave->outcome[i] = time < INFINITY ? OCT_HIT_SOLID : OCT_MISS;
        wave->distance[i] = oct_distance_at(&plot, time);
    }
    return nodes_read;
}

uint64_t trace_by_relocation(const oct_snapshot *snapshot, oct_wave *wave) {
    return trace_wave(snapshot, wave, true);
}

uint64_t trace_by_neighbors(const oct_snapshot *snapshot, oct_wave *wave) {
    return trace_wave(snapshot, wave, false);
}
