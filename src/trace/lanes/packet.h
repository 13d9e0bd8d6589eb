// The wide marcher's lanes, and the queues that feed rays to them and carry stops away.
#ifndef OCT_TRACE_LANES_PACKET_H
#define OCT_TRACE_LANES_PACKET_H

#include "trace/lanes/node.h"
#include "trace/wave_passes.h"

#include <stddef.h>

// A lane's ray. The queue has an array for each field.
typedef struct lane_ray {
    oct_dda dda;
    vint voxel[3]; // where the ray is
    vfloat t;      // at which it entered that voxel
    vfloat end;
    vint tag; // the ray's mirror bits, and above them its index in the wave
} lane_ray;

enum {
    RAY_FIELDS = sizeof(lane_ray) / sizeof(vint),
    TAG_SHIFT = 6,
    MIRROR_BITS = (1 << TAG_SHIFT) - 1,
    QUEUE_RAYS = 192, // few enough to stay in the first-level cache
    QUEUE_ROOM = QUEUE_RAYS + 16,
};

#define FIELD_OF(name) ((int)(offsetof(lane_ray, name) / sizeof(vint)))

typedef union lane_fields {
    lane_ray ray;
    vint fields[RAY_FIELDS];
} lane_fields;

// A lane whose ray has ended just stops moving, and finds the same each round until it is refilled.
typedef struct ray_packet {
    union {
        lane_ray ray;
        vint fields[RAY_FIELDS];
    };
    vint medium;
    vint node, cell_level;
    vint ancestors[OCT_WORLD_LEVEL / 2]; // by half the level of their cells
    vmask moved, stopped;                // in the last round
    vmask is_observed;                   // the observer knows of the lane's leaf
} ray_packet;

typedef struct lane_march {
    oct_snapshot snapshot;
    const uint32_t *words;
    oct_wave *wave;
    const oct_leaf_observer *observer;
    const uint16_t *deferred, *deferred_end; // the vectors not yet queued

    int queue_next, queue_end;
    _Alignas(64) uint32_t queue[RAY_FIELDS + 1][QUEUE_ROOM]; // the last is the medium
    uint32_t queued_nodes[QUEUE_ROOM], queued_levels[QUEUE_ROOM];
    uint32_t queued_ancestors[OCT_WORLD_LEVEL / 2][QUEUE_ROOM];

    int stop_count;
    uint32_t stop_tags[QUEUE_ROOM], stop_nodes[QUEUE_ROOM];
    float stop_ts[QUEUE_ROOM];
} lane_march;

// Locates each queued ray, once: a descent alone costs a third of a round.
V_INLINE void locate_queue(lane_march *m) {
    const int end = m->queue_end, top = m->snapshot.level - 2;
    const uint32_t *words = m->words;
    for (int at = 0; at < end; at += V_LANES) {
        vi_store(&m->queued_nodes[at], vi(m->snapshot.root));
        vi_store(&m->queued_levels[at], vi((uint32_t)top));
    }
    for (int level = top; level > 0; level -= 2)
        for (int at = 0; at < end; at += V_LANES) {
            const vint node = vi_load(&m->queued_nodes[at]);
            const vint cell_level = vi_load(&m->queued_levels[at]);
            vint voxel[3];
            V_EACH_OF_3 (axis)
                voxel[axis] = vi_load(&m->queue[FIELD_OF(voxel) + axis][at]);
            const vint mirror_bits = vi_load(&m->queue[FIELD_OF(tag)][at]) & MIRROR_BITS;
            const oct_wide_cell cell =
                oct_wide_cell_at(words, node, oct_wide_cell_index(voxel, cell_level, mirror_bits));
            const vmask descends = vm_and_not(oct_wide_is_set(&cell), oct_wide_is_terminal(&cell));
            const vint below = vi_select(descends, oct_wide_child(&cell), node);
            vi_store(&m->queued_nodes[at], below);
            vi_store(&m->queued_ancestors[level / 2 - 1][at], below);
            vi_store(&m->queued_levels[at], vi_select(descends, cell_level - 2, cell_level));
        }
}

// Sets up and clips the wave's next rays, and queues those that can hit something.
V_INLINE void fill_queue(lane_march *m, bool in_medium) {
    V_UNROLL for (int field = 0; field <= RAY_FIELDS; field++)
        vi_store(m->queue[field], vi_load(&m->queue[field][m->queue_next]));
    int end = m->queue_end - m->queue_next;
    const oct_snapshot snapshot = m->snapshot; // which the stores cannot alias
    oct_wave *wave = m->wave;
    while (m->deferred < m->deferred_end && end <= QUEUE_RAYS - V_LANES) {
        const int index = *m->deferred++;
        const oct_dda_setup setup = oct_dda_setup_wave(&snapshot, wave, index);
        oct_t_range range =
            oct_dda_clip(&setup, &snapshot, vf_load(&wave->t_max[index]), in_medium);
        range.begin = vf_max(range.begin, vf_from_bits(vi_load(&oct_wave_resume_ts(wave)[index])));
        const vmask wanted = vm_and(range.exists, vf_less(range.begin, range.end));
        if (!vm_any(wanted))
            continue;
        lane_fields new = {{.dda = setup.dda, .t = range.begin, .end = range.end}};
        V_EACH_OF_3 (axis)
            new.ray.voxel[axis] = oct_dda_slab_at_or_first(&setup.dda, axis, range.begin);
        new.ray.tag = (vi_lane_numbers() + (uint32_t)index) << TAG_SHIFT |
                      oct_wide_mirror_bits(setup.is_mirrored);
        V_UNROLL for (int field = 0; field < RAY_FIELDS; field++)
            vi_store_packed(&m->queue[field][end], wanted, new.fields[field]);
        if (in_medium)
            vi_store_packed(&m->queue[RAY_FIELDS][end], wanted, vi_load(&wave->medium[index]));
        end += vm_count(wanted);
    }
    m->queue_next = 0;
    m->queue_end = end;
    locate_queue(m);
}

static inline void flush_stops(lane_march *m) {
    oct_wave *wave = m->wave;
    const oct_stops stops = oct_wave_stops(wave);
    for (int i = 0, count = m->stop_count; i < count; i++) {
        const uint32_t index = m->stop_tags[i] >> TAG_SHIFT;
        wave->outcome[index] = OCT_HIT_SOLID;
        stops.t[index] = m->stop_ts[i];
        stops.node[index] = m->stop_nodes[i];
        stops.cell_level[index] = m->stop_tags[i] & MIRROR_BITS;
    }
    m->stop_count = 0;
}

// Records that the masked lanes' rays stopped where they are.
V_INLINE void record_stops(lane_march *m, const ray_packet *p, vmask lanes) {
    const int count = m->stop_count;
    vi_store_packed(&m->stop_tags[count], lanes,
                    (p->ray.tag & ~(uint32_t)MIRROR_BITS) | p->cell_level);
    vi_store_packed(&m->stop_nodes[count], lanes, p->node);
    vi_store_packed(&m->stop_ts[count], lanes, vi_from_bits(p->ray.t));
    m->stop_count = count + vm_count(lanes);
    if (m->stop_count > QUEUE_RAYS)
        flush_stops(m);
}

// Puts lanes in the pool's empty node, at no level that has an ancestor.
V_INLINE void leave_tree(ray_packet *p, vmask lanes) {
    p->node = vi_select(lanes, vi(0), p->node);
    p->cell_level = vi_select(lanes, vi(0), p->cell_level);
}

V_INLINE vmask is_outside_root(const lane_march *m, const ray_packet *p) {
    const vint *voxel = p->ray.voxel;
    const vint offsets =
        (voxel[0] ^ OCT_DDA_BIAS) | (voxel[1] ^ OCT_DDA_BIAS) | (voxel[2] ^ OCT_DDA_BIAS);
    return vm_not(vi_equal(offsets >> m->snapshot.level, vi(0)));
}

// Empties the lanes. They then neither move nor stop.
V_INLINE void vacate(ray_packet *p, vmask lanes) {
    leave_tree(p, lanes);
    p->ray.end = vf_select(lanes, vf(-INFINITY), p->ray.end);
}

V_INLINE vmask is_occupied(const ray_packet *p) {
    return vf_less(vf(-INFINITY), p->ray.end);
}

// Gives new rays to the lanes that have ended. False once the packet has nothing left to do.
V_INLINE bool refill(lane_march *m, ray_packet *p, bool in_medium) {
    record_stops(m, p, p->stopped);
    if (m->queue_end - m->queue_next < V_LANES && m->deferred < m->deferred_end)
        fill_queue(m, in_medium);
    vmask fresh = vm_not(p->moved);
    const int next = m->queue_next, waiting = m->queue_end - next;
    if (waiting < V_LANES) {
        vacate(p, fresh);
        unsigned bits = vm_bits(fresh);
        while (__builtin_popcount(bits) > waiting)
            bits &= bits - 1;
        fresh = vm_from_bits(bits);
    }
    V_UNROLL for (int field = 0; field < RAY_FIELDS; field++) p->fields[field] =
        vi_load_packed(&m->queue[field][next], fresh, p->fields[field]);
    p->node = vi_load_packed(&m->queued_nodes[next], fresh, p->node);
    p->cell_level = vi_load_packed(&m->queued_levels[next], fresh, p->cell_level);
    for (int link = 1; link < m->snapshot.level / 2 - 1; link++)
        p->ancestors[link] =
            vi_load_packed(&m->queued_ancestors[link][next], fresh, p->ancestors[link]);
    if (in_medium) {
        p->medium = vi_load_packed(&m->queue[RAY_FIELDS][next], fresh, p->medium);
        leave_tree(p, vm_and(fresh, is_outside_root(m, p)));
    }
    m->queue_next = next + vm_count(fresh);
    p->moved = vm_or(p->moved, fresh);
    p->stopped = vm_first(0);
    p->is_observed = vm_and_not(p->is_observed, fresh);
    return vm_any(p->moved);
}

#endif
