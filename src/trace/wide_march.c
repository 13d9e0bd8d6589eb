// The wide marcher: Samet's OT_GTEQ step in bits, a ray to a lane.
//
// The ascent through ADJ is the carry of a coordinate's increment, so the nearest common ancestor
// is at the highest bit in which the old and new voxels differ, for face, edge and vertex steps
// alike. The reflected path down is the new voxel's own bits. Each lane has its own node and
// level, and in each round it either descends or steps, without a branch.
#include "trace/corner.h"
#include "trace/wide_packet.h"

#include <string.h>

#ifndef NP
#define NP 3
#endif
#ifndef NR
#define NR 6
#endif
enum {
    PACKETS = NP, // in flight together, so that one computes while another waits for its gather
    ROUNDS_PER_REFILL = NR,
};

// ---- Rare work, a lane at a time

static int ray_index(const packet *p, int lane) {
    return (int)(vi_lane(p->ray.tag, lane) >> TAG_SHIFT);
}

static oct_point voxel_offset(const march *m, const packet *p, int lane) {
    oct_point offset;
    for (int axis = 0; axis < 3; axis++) {
        const bool is_mirrored = vi_lane(p->ray.tag, lane) & oct_morton_bits[axis][3];
        const uint32_t bits = vi_lane(p->ray.voxel[axis], lane);
        offset.axis[axis] =
            (int32_t)((is_mirrored ? ~bits : bits) & ((1U << m->snapshot.level) - 1));
    }
    return offset;
}

// A cursor at the cell of `level` around the lane's voxel, with the lane's own father links.
static void lane_cursor(const march *m, const packet *p, int lane, int level, oct_cursor *cursor) {
    const oct_pool *pool = m->snapshot.pool;
    oct_cursor_at_root(cursor, &m->snapshot);
    const int cell_level = (int)vi_lane(p->cell_level, lane);
    cursor->nodes[cell_level / 2 + 1] = oct_node_at(pool, vi_lane(p->node, lane));
    for (int above = cell_level + 2; above < m->snapshot.level - 2; above += 2)
        cursor->nodes[above / 2 + 1] = oct_node_at(pool, vi_lane(p->ancestors[above / 2], lane));
    cursor->level = level;
    cursor->offset = voxel_offset(m, p, lane);
    for (int axis = 0; axis < 3; axis++)
        cursor->offset.axis[axis] &= -(1 << level);
}

static void observe(const march *m, const packet *p, int lane, const oct_cursor *leaf) {
    m->observer->enter(m->observer->user, ray_index(p, lane), oct_cursor_origin(leaf), leaf->level);
}

static void observe_leaves(const march *m, packet *p, vmask lanes, vint leaf_level) {
    const vmask unseen = vm_and_not(vm_and_not(lanes, vi_equal(p->node, vi(0))), p->is_observed);
    for (unsigned left = vm_bits(unseen); left; left &= left - 1) {
        const int lane = __builtin_ctz(left);
        oct_cursor leaf;
        lane_cursor(m, p, lane, (int)vi_lane(leaf_level, lane), &leaf);
        observe(m, p, lane, &leaf);
    }
    p->is_observed = vm_or(p->is_observed, lanes);
}

// Stops those of the lanes whose way through an edge or a vertex at `time` is blocked.
__attribute__((noinline)) static unsigned stop_at_corners(march *m, packet *p, unsigned lanes,
                                                          const vfloat *time, bool in_medium) {
    unsigned blocked = 0;
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes), index = ray_index(p, lane);
        const oct_ray ray = oct_wave_ray(m->wave, index);
        oct_cursor cursor;
        lane_cursor(m, p, lane, (int)vi_lane(p->cell_level, lane) + 2, &cursor);
        const oct_entry entry = oct_ray_entry_at(&cursor, &ray, vf_lane(*time, lane),
                                                 oct_wave_medium(m->wave, index, in_medium));
        if (!entry.is_blocked)
            continue;
        blocked |= 1U << lane;
        if (m->observer && oct_cursor_seek(&cursor, entry.voxel))
            observe(m, p, lane, &cursor);
    }
    p->ray.time = vf_select(vm_from_bits(blocked), *time, p->ray.time);
    vacate(p, vm_from_bits(blocked));
    record_stops(m, p, vm_from_bits(blocked));
    return blocked;
}

// ---- A round

// What the lanes found in their cells.
typedef struct finding {
    vmask descends, passes, stops;
    vint leaf_level; // where it passes or stops
} finding;

V_INLINE void fetch_cell(const march *m, packet *p) {
    const vint index = oct_wide_cell_index(p->ray.voxel, p->cell_level, p->ray.tag & MIRROR_BITS);
    p->cell = oct_wide_cell_at(m->words, p->node, index);
}

V_INLINE finding examine_cell(const march *m, const packet *p, bool in_medium, bool is_observed) {
    const vmask is_set = oct_wide_is_set(&p->cell);
    const vmask is_solid = vm_and(is_set, oct_wide_is_terminal(&p->cell));
    finding found = {
        .descends = vm_and_not(is_set, is_solid),
        .passes = vm_not(is_set),
        .stops = is_solid,
        .leaf_level = vi_increment(p->cell_level, oct_wide_octant_is_empty(&p->cell)),
    };
    if (!in_medium && !is_observed)
        return found;
    const oct_wide_leaf leaf = oct_wide_leaf_at(m->words, p->node, &p->cell, is_solid);
    found.leaf_level = vi_select(is_solid, p->cell_level + leaf.extra_levels, found.leaf_level);
    if (in_medium) {
        found.passes = vm_and(is_solid, vi_equal(leaf.value, p->medium));
        found.stops = vm_and_not(is_occupied(p), vm_or(found.descends, found.passes));
    }
    return found;
}

// The level of the cells of the node that holds both voxels, given the bits in which they differ.
V_INLINE vint common_cell_level(vint changed) {
    const vint highest_bit = (vi_from_bits(vf_from_int(changed)) >> 23) - 127;
    return highest_bit & ~1U;
}

// Descending lanes note their new node as an ancestor, and stepping lanes go up to theirs.
V_INLINE void follow_links(const march *m, packet *p, vmask descends, vint cell_level) {
    const uint32_t top = (uint32_t)m->snapshot.level - 2;
    vint node = vi_select(descends, oct_wide_child(&p->cell), p->node);
    for (uint32_t level = 2; level < top; level += 2) {
        const vmask is_here = vi_equal(cell_level, vi(level));
        const vint ancestor = vi_select(vm_and(is_here, descends), node, p->ancestors[level / 2]);
        p->ancestors[level / 2] = ancestor;
        node = vi_select(is_here, ancestor, node);
    }
    p->node =
        vi_select(vi_equal(cell_level, vi(top ? top : UINT32_MAX)), vi(m->snapshot.root), node);
    p->cell_level = cell_level;
}

V_INLINE void advance(march *m, packet *p, bool in_medium, bool is_observed) {
    lane_ray *ray = &p->ray;
    const finding found = examine_cell(m, p, in_medium, is_observed);
    if (is_observed)
        observe_leaves(m, p, vm_not(found.descends), found.leaf_level);

    const vint within_leaf = ~(vi(UINT32_MAX) << found.leaf_level);
    vfloat exits[3];
    V_EACH_OF_3 (axis)
        exits[axis] = oct_exit_time(&ray->course, axis, ray->voxel[axis] | within_leaf);
    const vfloat nearer = vf_min(exits[0], exits[1]), farther = vf_max(exits[0], exits[1]);
    const vfloat time = vf_min(nearer, exits[2]),
                 second = vf_max(nearer, vf_min(farther, exits[2]));
    vmask steps = vm_and(found.passes, vf_less(time, ray->end));

    // Through a face there is always a way round within the leaf. Edges and vertices are judged.
    const unsigned at_corners = vm_bits(vm_and(steps, vf_equal(time, second)));
    if (__builtin_expect(at_corners != 0, 0)) {
        const vfloat corner_time = time;
        steps = vm_and_not(
            steps, vm_from_bits(stop_at_corners(m, p, at_corners, &corner_time, in_medium)));
    }

    vint changed = vi(0);
    V_EACH_OF_3 (axis) {
        const vint layer = oct_layer_at(&ray->course, axis, time);
        changed |= layer ^ ray->voxel[axis];
        ray->voxel[axis] = vi_select(steps, layer, ray->voxel[axis]);
    }
    ray->time = vf_select(steps, time, ray->time);
    const vint below = vi_select(found.descends, p->cell_level - 2, p->cell_level);
    follow_links(m, p, found.descends, vi_select(steps, common_cell_level(changed), below));
    if (in_medium)
        leave_tree(p, vm_and(steps, is_outside_root(m, p)));
    p->moved = vm_or(found.descends, steps);
    p->stopped = found.stops;
    if (is_observed)
        p->is_observed = vm_and_not(p->is_observed, p->moved);
}

V_INLINE void march_all(march *m, bool in_medium, bool is_observed) {
    packet packets[PACKETS];
    memset(packets, 0, sizeof packets);
    for (;;) {
        bool has_work = false;
        for (int i = 0; i < PACKETS; i++)
            has_work |= refill(m, &packets[i], in_medium);
        if (!has_work)
            break;
        for (int round = 0; round < ROUNDS_PER_REFILL; round++) {
            V_UNROLL for (int i = 0; i < PACKETS; i++) fetch_cell(m, &packets[i]);
            V_UNROLL for (int i = 0; i < PACKETS; i++)
                advance(m, &packets[i], in_medium, is_observed);
        }
    }
    flush_stops(m);
}

void V_NAME(oct_wide_march)(const oct_snapshot *snapshot, oct_wave *wave,
                            const oct_march_options *options) {
    march m = {.snapshot = *snapshot,
               .words = snapshot->pool->words,
               .wave = wave,
               .observer = options->observer};
    if (options->observer)
        march_all(&m, options->in_medium, true);
    else if (options->in_medium)
        march_all(&m, true, false);
    else
        march_all(&m, false, false);
}
