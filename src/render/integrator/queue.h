// Loading and storing the rays of a strip's wavefront queues, and accumulating their light.
#ifndef OCT_RENDER_INTEGRATOR_QUEUE_H
#define OCT_RENDER_INTEGRATOR_QUEUE_H

#include "render/integrator/strip.h"
#include "render/integrator/transport.h"
#include "render/integrator/vec.h"

#include <math.h>

// An integer cell and a fraction, so that it is equally precise anywhere in the world.
typedef struct grid_point {
    vint cell[3];
    vec fraction;
} grid_point;

// One ray of a queue in each lane. Directions are unit vectors.
typedef struct rays {
    grid_point origin;
    vec direction;
    vfloat t_max;
    vmask in_glass;
    vint medium;
    vec throughput;
    vint state;
    vfloat pdf, travelled;
} rays;

V_INLINE grid_point grid_point_at(const vint cell[3], vec offset) {
    grid_point moved;
    V_EACH_OF_3 (axis) {
        // Far ground is kept where integers cannot wrap; rays from there miss every voxel.
        const vfloat near = vf_clamp(offset.at[axis], -1e9F, 1e9F), whole = vf_floor(near);
        moved.cell[axis] = cell[axis] + vi_truncate(whole);
        moved.fraction.at[axis] = near - whole;
    }
    return moved;
}

V_INLINE vec offset_from(const grid_point *point, const vint cell[3]) {
    vec offset;
    V_EACH_OF_3 (axis)
        offset.at[axis] = vf_from_int(point->cell[axis] - cell[axis]) + point->fraction.at[axis];
    return offset;
}

V_INLINE vfloat height_above_ground(const oct_render_scene *scene, const grid_point *point) {
    return vf_from_int(point->cell[2] - (uint32_t)scene->ground.height) + point->fraction.z;
}

// How far along their directions the rays cross the ground's plane.
V_INLINE vfloat ground_crossing(const oct_render_scene *scene, const rays *r) {
    return height_above_ground(scene, &r->origin) / -r->direction.z;
}

// A t_max that is finite only where `may_hit` rays hit the ground. Where a voxel's face lies in
// the ground's plane, a ray in air hits the face, and a ray in glass hits the ground.
V_INLINE vfloat ground_t_max(const oct_render_scene *scene, const rays *r, vmask may_hit) {
    const vfloat t_max =
        ground_crossing(scene, r) * vf_select(r->in_glass, vf(1 - 1e-5F), vf(1 + 1e-5F));
    return vf_select(vm_and(may_hit, vf_less(r->direction.z, vf(-1e-9F))), t_max, vf(INFINITY));
}

// By the cell, since a point in the ground's plane may be on either side.
V_INLINE vmask is_over_ground(const oct_render_scene *scene, const grid_point *point) {
    return vm_and_not(vm_all_if(scene->ground.visible),
                      vi_less(point->cell[2], vi((uint32_t)scene->ground.height)));
}

V_INLINE rays load_rays(const oct_ray_queue *queue, int index, bool in_glass) {
    const oct_wave *wave = &queue->wave;
    rays r = {
        .t_max = vf_load(&wave->t_max[index]),
        .in_glass = vm_all_if(in_glass),
        .medium = in_glass ? vi_load(&wave->medium[index]) : vi(0),
        .state = vi_load(&queue->state[index]),
        .pdf = vf_load(&queue->pdf[index]),
        .travelled = vf_load(&queue->travelled[index]),
    };
    V_EACH_OF_3 (axis) {
        r.origin.cell[axis] = vi_load(&wave->cell[axis][index]);
        r.origin.fraction.at[axis] = vf_load(&wave->fraction[axis][index]);
        r.direction.at[axis] = vf_load(&wave->direction[axis][index]);
        r.throughput.at[axis] = vf_load(&queue->throughput[axis][index]);
    }
    return r;
}

// The pdf and the distance travelled are stored only `with_history`.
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
        vi_store_packed(&queue->throughput[axis][end], lanes, vi_from_bits(r->throughput.at[axis]));
    }
    vi_store_packed(&wave->t_max[end], lanes, vi_from_bits(r->t_max));
    vi_store_packed(&queue->state[end], lanes, r->state);
    if (in_glass)
        vi_store_packed(&wave->medium[end], lanes, r->medium);
    if (with_history) {
        vi_store_packed(&queue->pdf[end], lanes, vi_from_bits(r->pdf));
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
        oct_march_wave(strip->isa, &strip->scene->snapshot, &queue->wave, &options);
    strip->ray_count += (uint64_t)queue->wave.count;
}

static inline void flush_deposits(oct_strip *strip) {
    for (int i = 0, count = strip->deposit_count; i < count; i++)
        for (int channel = 0; channel < 3; channel++)
            strip->light[channel][strip->deposit_slots[i]] += strip->deposit_light[channel][i];
    strip->deposit_count = 0;
}

// Adds to `slots` of the strip's `light`. Lanes whose light is 0 or NaN are left out.
V_INLINE void deposit(oct_strip *strip, vmask lanes, vint slots, vec light) {
    lanes = vm_and(lanes, vf_is_positive(light.x + light.y + light.z));
    const int end = strip->deposit_count;
    vi_store_packed(&strip->deposit_slots[end], lanes, slots);
    V_EACH_OF_3 (channel)
        vi_store_packed(&strip->deposit_light[channel][end], lanes,
                        vi_from_bits(vf_min(light.at[channel], vf(MAX_LIGHT))));
    strip->deposit_count = end + vm_count(lanes);
    if (strip->deposit_count > OCT_DEPOSIT_COUNT)
        flush_deposits(strip);
}

#endif
