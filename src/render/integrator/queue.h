// Rays into and out of a strip's queues, and light into its sums.
#ifndef OCT_RENDER_INTEGRATOR_QUEUE_H
#define OCT_RENDER_INTEGRATOR_QUEUE_H

#include "render/integrator/strip.h"
#include "render/integrator/transport.h"
#include "render/integrator/vec.h"

#include <math.h>

// A point as a ray's origin holds it: exact anywhere in the world.
typedef struct place {
    vint cell[3];
    vec fraction;
} place;

// A vector's worth of a queue. Directions are unit vectors.
typedef struct rays {
    place origin;
    vec direction;
    vfloat reach;
    vmask in_glass;
    vint medium;
    vec weight;
    vint state;
    vfloat density, travelled;
} rays;

V_INLINE place place_at(const vint cell[3], vec offset) {
    place moved;
    V_EACH_OF_3 (axis) {
        // Far ground is kept where integers cannot wrap; rays from there miss every voxel.
        const vfloat near = vf_clamp(offset.at[axis], -1e9F, 1e9F), whole = vf_floor(near);
        moved.cell[axis] = cell[axis] + vi_truncate(whole);
        moved.fraction.at[axis] = near - whole;
    }
    return moved;
}

V_INLINE vec offset_from(const place *point, const vint cell[3]) {
    vec offset;
    V_EACH_OF_3 (axis)
        offset.at[axis] = vf_from_int(point->cell[axis] - cell[axis]) + point->fraction.at[axis];
    return offset;
}

V_INLINE vfloat height_above_ground(const oct_render_scene *stage, const place *point) {
    return vf_from_int(point->cell[2] - (uint32_t)stage->ground.height) + point->fraction.z;
}

// How far along their directions the rays cross the ground's plane.
V_INLINE vfloat ground_crossing(const oct_render_scene *stage, const rays *r) {
    return height_above_ground(stage, &r->origin) / -r->direction.z;
}

// A reach that is finite just where `may_meet` rays meet the ground. A voxel's face in its plane
// is seen from the air; from within glass that stands on the ground, the ground is.
V_INLINE vfloat reach_to_ground(const oct_render_scene *stage, const rays *r, vmask may_meet) {
    const vfloat reach =
        ground_crossing(stage, r) * vf_select(r->in_glass, vf(1 - 1e-5F), vf(1 + 1e-5F));
    return vf_select(vm_and(may_meet, vf_less(r->direction.z, vf(-1e-9F))), reach, vf(INFINITY));
}

// By the cell, since a point in the ground's plane may be on either side.
V_INLINE vmask is_over_ground(const oct_render_scene *stage, const place *point) {
    return vm_and_not(vm_all_if(stage->ground.visible),
                      vi_less(point->cell[2], vi((uint32_t)stage->ground.height)));
}

V_INLINE rays load_rays(const oct_ray_queue *queue, int index, bool in_glass) {
    const oct_wave *wave = &queue->wave;
    rays r = {
        .reach = vf_load(&wave->reach[index]),
        .in_glass = vm_all_if(in_glass),
        .medium = in_glass ? vi_load(&wave->medium[index]) : vi(0),
        .state = vi_load(&queue->state[index]),
        .density = vf_load(&queue->density[index]),
        .travelled = vf_load(&queue->travelled[index]),
    };
    V_EACH_OF_3 (axis) {
        r.origin.cell[axis] = vi_load(&wave->cell[axis][index]);
        r.origin.fraction.at[axis] = vf_load(&wave->fraction[axis][index]);
        r.direction.at[axis] = vf_load(&wave->direction[axis][index]);
        r.weight.at[axis] = vf_load(&queue->weight[axis][index]);
    }
    return r;
}

// The density and the distance travelled are stored only `with_history`.
V_INLINE void append_rays(oct_ray_queue *queue, const rays *r, vmask lanes, bool in_glass,
                          bool with_history) {
    if (!vm_any(lanes))
        return;
    oct_wave *wave = &queue->wave;
    const int end = wave->count;
    V_EACH_OF_3 (axis) {
        vi_store_packed(&wave->cell[axis][end], lanes, r->origin.cell[axis]);
        vi_store_packed(&wave->fraction[axis][end], lanes,
                        vi_from_bits(r->origin.fraction.at[axis]));
        vi_store_packed(&wave->direction[axis][end], lanes, vi_from_bits(r->direction.at[axis]));
        vi_store_packed(&queue->weight[axis][end], lanes, vi_from_bits(r->weight.at[axis]));
    }
    vi_store_packed(&wave->reach[end], lanes, vi_from_bits(r->reach));
    vi_store_packed(&queue->state[end], lanes, r->state);
    if (in_glass)
        vi_store_packed(&wave->medium[end], lanes, r->medium);
    if (with_history) {
        vi_store_packed(&queue->density[end], lanes, vi_from_bits(r->density));
        vi_store_packed(&queue->travelled[end], lanes, vi_from_bits(r->travelled));
    }
    wave->count = end + vm_count(lanes);
}

V_INLINE void push_rays(oct_ray_queues *queues, const rays *r, vmask lanes, bool with_history) {
    append_rays(&queues->in_air, r, vm_and_not(lanes, r->in_glass), false, with_history);
    append_rays(&queues->in_glass, r, vm_and(lanes, r->in_glass), true, with_history);
}

static inline int queued_count(const oct_ray_queues *queues) {
    return queues->in_air.wave.count + queues->in_glass.wave.count;
}

static inline void clear_queues(oct_ray_queues *queues) {
    queues->in_air.wave.count = queues->in_glass.wave.count = 0;
}

static inline void march_queue(oct_strip *strip, oct_ray_queue *queue, oct_march_options options) {
    if (queue->wave.count > 0)
        oct_march_wave(strip->isa, &strip->stage->snapshot, &queue->wave, &options);
    strip->ray_count += (uint64_t)queue->wave.count;
}

static inline void flush_deposits(oct_strip *strip) {
    for (int i = 0, count = strip->deposit_count; i < count; i++)
        for (int channel = 0; channel < 3; channel++)
            strip->light[channel][strip->deposit_places[i]] += strip->deposit_light[channel][i];
    strip->deposit_count = 0;
}

// Adds light at `places` of the strip's sums. Lanes that hold none, or no number, are left out.
V_INLINE void deposit(oct_strip *strip, vmask lanes, vint places, vec light) {
    lanes = vm_and(lanes, vf_is_positive(light.x + light.y + light.z));
    const int end = strip->deposit_count;
    vi_store_packed(&strip->deposit_places[end], lanes, places);
    V_EACH_OF_3 (channel)
        vi_store_packed(&strip->deposit_light[channel][end], lanes,
                        vi_from_bits(vf_min(light.at[channel], vf(MAX_LIGHT))));
    strip->deposit_count = end + vm_count(lanes);
    if (strip->deposit_count > OCT_DEPOSIT_COUNT)
        flush_deposits(strip);
}

#endif
