#include "trace/cast.h"

#include "base/vec3.h"
#include "trace/march.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

// How far a ray goes while it moves by 1 along an axis; negative if it moves backwards.
static double length_per_step(const double direction[3], int axis) {
    const double per_step = 1 / direction[axis];
    const double x = direction[0] * per_step, y = direction[1] * per_step,
                 z = direction[2] * per_step;
    const double square = x * x + y * y + z * z;
    if (square < INFINITY)
        return copysign(sqrt(square), per_step);
    const double along = direction[axis];
    return copysign(oct_hypot3(direction[0] / along, direction[1] / along, direction[2] / along),
                    along);
}

// The marcher's own distance is a float, which far from the ray's origin is coarser than 1/16 of
// a voxel. The face's plane is exact.
static double distance_to_face(const octray_ray *ray, const oct_hit *hit) {
    const int axis = oct_face_axis(hit->face);
    const double plane = hit->voxel.axis[axis] + oct_face_is_positive(hit->face);
    const double distance = (plane - ray->origin[axis]) * length_per_step(ray->direction, axis);
    return distance > 0 ? distance : 0;
}

static void describe_hit(octray_hit *result, const octray_ray *ray, const oct_hit *hit) {
    result->hit = true;
    memcpy(result->voxel, hit->voxel.axis, sizeof result->voxel);
    result->color = oct_value_color(hit->value);
    if (hit->face == OCT_FACE_NONE)
        return;
    result->normal[oct_face_axis(hit->face)] = oct_face_is_positive(hit->face) ? 1 : -1;
    result->distance = distance_to_face(ray, hit);
}

static void cast_wave(const oct_snapshot *snapshot, oct_isa isa, oct_wave *wave,
                      const octray_ray *rays, size_t count, octray_hit *hits) {
    static oct_ray_loader *const load[OCT_ISA_COUNT] = {OCT_WIDE_LIST(oct_load_public_rays)};
    load[isa](wave, rays, (int)count, snapshot->bounds);
    oct_march_wave(isa, snapshot, wave, &(oct_march_options){0});
    memset(hits, 0, count * sizeof *hits);
    for (int i = 0; i < wave->count; i++)
        if (wave->outcome[i] == OCT_HIT_SOLID) {
            const oct_hit hit = oct_wave_hit(wave, i);
            describe_hit(&hits[i], &rays[i], &hit);
        }
}

bool oct_cast_rays(const oct_snapshot *snapshot, oct_isa isa, const octray_ray *rays, size_t count,
                   octray_hit *hits, oct_error *error) {
    // One wave is kept between calls, since mapping its memory costs more than marching its rays.
    static _Atomic(oct_wave *) spare;
    oct_wave *wave = atomic_exchange(&spare, NULL);
    wave = wave ? wave : oct_wave_create();
    if (!wave)
        return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the rays");
    for (size_t first = 0; first < count; first += OCT_WAVE_RAYS) {
        const size_t left = count - first;
        cast_wave(snapshot, isa, wave, rays + first, left < OCT_WAVE_RAYS ? left : OCT_WAVE_RAYS,
                  hits + first);
    }
    free(atomic_exchange(&spare, wave));
    return oct_snapshot_check(snapshot, error);
}
