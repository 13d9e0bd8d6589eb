// The wide marcher's second pass: Samet's OT_GTEQ step in bits, a ray to a lane.
//
// The ascent through ADJ is the carry of a coordinate's increment, so the nearest common ancestor
// is at the highest bit in which the old and new voxels differ, for face, edge and vertex steps
// alike. The reflected path down is the new voxel's own bits. Each lane has its own node and
// level, and in each round it either descends or steps, without a branch.
#include "trace/corner.h"
#include "trace/lanes/packet.h"

#include <string.h>

enum {
    PACKETS = 4, // in flight together, so that one computes while another waits for its gather
    // Refilling at a fixed interval idles a few lanes, but has no branch to mispredict.
    ROUNDS_PER_REFILL = 5,
};

// ---- Rare work, a lane at a time

static int ray_index(const ray_packet *p, int lane) {
    return (int)(vi_lane(p->ray.tag, lane) >> TAG_SHIFT);
}

static oct_point voxel_offset(const lane_march *m, const ray_packet *p, int lane) {
    oct_point offset;
    for (int axis = 0; axis < 3; axis++) {
        const bool is_mirrored = vi_lane(p->ray.tag, lane) & oct_morton_bits[axis][3];
        const uint32_t bits = vi_lane(p->ray.voxel[axis], lane);
        offset.axis[axis] =
            (int32_t)((is_mirrored ? ~bits : bits) & ((1U << m->snapshot.level) - 1));
    }
    return offset;
}

// A cursor at the cell of `level` around the lane's voxel, with the lane's own ancestors.
static void lane_cursor(const lane_march *m, const ray_packet *p, int lane, int level,
                        oct_cursor *cursor) {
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

static void observe(const lane_march *m, const ray_packet *p, int lane, const oct_cursor *leaf) {
    m->observer->enter(m->observer->user, ray_index(p, lane), oct_cursor_origin(leaf), leaf->level);
}

static void observe_leaves(const lane_march *m, ray_packet *p, vmask lanes, vint leaf_level) {
    const vmask unseen = vm_and_not(vm_and_not(lanes, vi_equal(p->node, vi(0))), p->is_observed);
    for (unsigned left = vm_bits(unseen); left; left &= left - 1) {
        const int lane = __builtin_ctz(left);
        oct_cursor leaf;
        lane_cursor(m, p, lane, (int)vi_lane(leaf_level, lane), &leaf);
        observe(m, p, lane, &leaf);
    }
    p->is_observed = vm_or(p->is_observed, lanes);
}

// Stops those of the lanes whose way through an edge or a vertex at `t` is blocked.
__attribute__((noinline)) static unsigned
stop_at_corners(lane_march *m, ray_packet *p, unsigned lanes, vfloat t, bool in_medium) {
    unsigned blocked = 0;
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes), index = ray_index(p, lane);
        const oct_ray ray = oct_wave_ray(m->wave, index);
        oct_cursor cursor;
        lane_cursor(m, p, lane, (int)vi_lane(p->cell_level, lane) + 2, &cursor);
        const oct_entry entry = oct_ray_entry_at(&cursor, &ray, vf_lane(t, lane),
                                                 oct_wave_medium(m->wave, index, in_medium));
        if (!entry.is_blocked)
            continue;
        blocked |= 1U << lane;
        if (m->observer && oct_cursor_seek(&cursor, entry.voxel))
            observe(m, p, lane, &cursor);
    }
    p->ray.t = vf_select(vm_from_bits(blocked), t, p->ray.t);
    vacate(p, vm_from_bits(blocked));
    record_stops(m, p, vm_from_bits(blocked));
    return blocked;
}

// ---- A round

// What a packet's lanes do in a round.
typedef struct lane_move {
    vmask descends, steps;
    vint child;
    vfloat t_exit;
} lane_move;

V_INLINE oct_wide_cell fetch_cell(const lane_march *m, const ray_packet *p) {
    const vint index = oct_wide_cell_index(p->ray.voxel, p->cell_level, p->ray.tag & MIRROR_BITS);
    return oct_wide_cell_at(m->words, p->node, index);
}

// Decides which lanes descend, step or stop. Returns the level of the leaves that they are in.
V_INLINE vint examine_cell(const lane_march *m, ray_packet *p, const oct_wide_cell *cell,
                           lane_move *next, bool in_medium, bool is_observed) {
    const vmask is_set = oct_wide_is_set(cell);
    const vmask is_solid = vm_and(is_set, oct_wide_is_terminal(cell));
    next->descends = vm_and_not(is_set, is_solid);
    next->steps = vm_not(is_set);
    next->child = oct_wide_child(cell);
    p->stopped = is_solid;
    vint level = vi_increment(p->cell_level, oct_wide_octant_is_empty(cell));
    if (!in_medium && !is_observed)
        return level;
    const oct_wide_leaf leaf = oct_wide_leaf_at(m->words, p->node, cell, is_solid);
    level = vi_select(is_solid, p->cell_level + leaf.extra_levels, level);
    if (in_medium) {
        next->steps = vm_and(is_solid, vi_equal(leaf.value, p->medium));
        p->stopped = vm_and_not(is_occupied(p), vm_or(next->descends, next->steps));
    }
    if (is_observed)
        observe_leaves(m, p, vm_not(next->descends), level);
    return level;
}

// Finds the t at which the lanes leave their leaves. Returns those that leave through an edge or a
// vertex, which need the rule of trace/corner.h.
V_INLINE vmask find_exit(const lane_ray *ray, vint leaf_level, lane_move *next) {
    const vint within_leaf = ~(vi(UINT32_MAX) << leaf_level);
    vfloat exits[3];
    V_EACH_OF_3 (axis)
        exits[axis] = oct_dda_exit_t(&ray->dda, axis, ray->voxel[axis] | within_leaf);
    const vfloat nearer = vf_min(exits[0], exits[1]), farther = vf_max(exits[0], exits[1]);
    const vfloat second = vf_max(nearer, vf_min(farther, exits[2]));
    next->t_exit = vf_min(nearer, exits[2]);
    next->steps = vm_and(next->steps, vf_less(next->t_exit, ray->end));
    return vm_and(next->steps, vf_equal(next->t_exit, second));
}

V_INLINE lane_move plan_move(lane_march *m, ray_packet *p, const oct_wide_cell *cell,
                             bool in_medium, bool is_observed) {
    lane_move next;
    const vint leaf_level = examine_cell(m, p, cell, &next, in_medium, is_observed);
    const vmask at_corner = find_exit(&p->ray, leaf_level, &next);
    if (__builtin_expect(vm_any(at_corner), 0)) {
        const unsigned blocked = stop_at_corners(m, p, vm_bits(at_corner), next.t_exit, in_medium);
        next.steps = vm_and_not(next.steps, vm_from_bits(blocked));
    }
    return next;
}

// Moves to the next voxel and to the level of the nearest common ancestor, or else down a level.
V_INLINE void step_or_descend(ray_packet *p, const lane_move *next) {
    lane_ray *ray = &p->ray;
    vint changed = vi(0);
    V_EACH_OF_3 (axis) {
        const vint slab = oct_dda_slab_at(&ray->dda, axis, next->t_exit);
        changed |= slab ^ ray->voxel[axis];
        ray->voxel[axis] = vi_select(next->steps, slab, ray->voxel[axis]);
    }
    const vint highest_change = (vi_from_bits(vf_from_int(changed)) >> 23) - 127;
    const vint below = vi_select(next->descends, p->cell_level - 2, p->cell_level);
    p->cell_level = vi_select(next->steps, highest_change & ~1U, below);
    ray->t = vf_select(next->steps, next->t_exit, ray->t);
    p->moved = vm_or(next->descends, next->steps);
}

// Lanes that stepped take their ancestor at the new level, and those that descended note theirs. A
// step among a node's own voxels keeps the node, so the lowest level has no link.
V_INLINE void follow_links(const lane_march *m, ray_packet *p, const lane_move *next) {
    const vint cell_level = p->cell_level;
    vint node = vi_select(next->descends, next->child, p->node), level = vi(2);
    for (int link = 1; link < m->snapshot.level / 2 - 1; link++, level += 2) {
        const vmask is_here = vi_equal(cell_level, level);
        node = vi_select(vm_and(is_here, next->steps), p->ancestors[link], node);
        p->ancestors[link] = vi_select(is_here, node, p->ancestors[link]);
    }
    p->node = vi_select(vi_equal(cell_level, level), vi(m->snapshot.root), node);
}

// Each stage is one long chain of dependent instructions, so the packets are interleaved. Unrolled,
// they would only spill each other's registers.
#define EACH_PACKET(i)                                                                             \
    _Pragma("GCC unroll 1") for (int i = 0; i < PACKETS; i++) // NOLINT(*-parentheses)

V_INLINE void run_round(lane_march *m, ray_packet packets[PACKETS], bool in_medium,
                        bool is_observed) {
    oct_wide_cell cells[PACKETS];
    lane_move moves[PACKETS];
    EACH_PACKET (i)
        cells[i] = fetch_cell(m, &packets[i]);
    EACH_PACKET (i)
        moves[i] = plan_move(m, &packets[i], &cells[i], in_medium, is_observed);
    EACH_PACKET (i) {
        ray_packet *p = &packets[i];
        step_or_descend(p, &moves[i]);
        follow_links(m, p, &moves[i]);
        if (in_medium)
            leave_tree(p, vm_and(moves[i].steps, is_outside_root(m, p)));
        if (is_observed)
            p->is_observed = vm_and_not(p->is_observed, p->moved);
    }
}

V_INLINE void march_all(lane_march *m, bool in_medium, bool is_observed) {
    ray_packet packets[PACKETS];
    memset(packets, 0, sizeof packets);
    for (;;) {
        bool has_work = false;
        for (int i = 0; i < PACKETS; i++)
            has_work |= refill(m, &packets[i], in_medium);
        if (!has_work)
            break;
        for (int round = 0; round < ROUNDS_PER_REFILL; round++)
            run_round(m, packets, in_medium, is_observed);
    }
    flush_stops(m);
}

void V_NAME(oct_wide_march)(oct_wide_job *job) {
    const oct_march_options *options = job->options;
    lane_march m = {.snapshot = *job->snapshot,
                    .words = job->snapshot->pool->words,
                    .wave = job->wave,
                    .observer = options->observer,
                    .deferred = job->deferred,
                    .deferred_end = job->deferred + job->deferred_count};
    if (options->observer)
        march_all(&m, options->in_medium, true);
    else if (options->in_medium)
        march_all(&m, true, false);
    else
        march_all(&m, false, false);
}
