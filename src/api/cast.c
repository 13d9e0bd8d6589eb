#include "api/cast.h"

#include "disk/disk_tree.h"
#include "trace/march.h"

#include <math.h>
#include <stdlib.h>

// The marcher's own distance is a float, which far from the ray's origin is coarser than 1/16 of
// a voxel. The face's plane is exact.
static double distance_to_face(const octray_ray *ray, const oct_hit *hit) {
    const double *direction = ray->direction;
    const int axis = oct_face_axis(hit->face);
    const double plane = hit->voxel.axis[axis] + oct_face_is_positive(hit->face);
    // Scaled, so that no square overflows or vanishes.
    const double scale = fmax(fmax(fabs(direction[0]), fabs(direction[1])), fabs(direction[2]));
    const double x = direction[0] / scale;
    const double y = direction[1] / scale;
    const double z = direction[2] / scale;
    const double distance =
        (plane - ray->origin[axis]) / (direction[axis] / scale) * sqrt(x * x + y * y + z * z);
    return distance > 0 ? distance : 0;
}

static octray_hit describe_hit(const octray_ray *ray, const oct_hit *hit) {
    if (hit->outcome != OCT_HIT_SOLID)
        return (octray_hit){0};
    octray_hit result = {.hit = true,
                         .voxel = {hit->voxel.x, hit->voxel.y, hit->voxel.z},
                         .color = oct_value_color(hit->value)};
    if (hit->face != OCT_FACE_NONE) {
        result.normal[oct_face_axis(hit->face)] = oct_face_is_positive(hit->face) ? 1 : -1;
        result.distance = distance_to_face(ray, hit);
    }
    return result;
}

static void cast_wave(const oct_snapshot *snapshot, oct_isa isa, oct_wave *wave,
                      const octray_ray *rays, size_t count, octray_hit *hits) {
    wave->count = 0;
    for (size_t i = 0; i < count; i++) {
        oct_ray ray;
        double skipped = 0;
        // Until the march, `hit` marks the rays that are in the wave.
        hits[i] = (octray_hit){.hit = oct_ray_make(&ray, rays[i].origin, rays[i].direction,
                                                   snapshot->bounds, &skipped)};
        if (hits[i].hit)
            oct_wave_add(wave, &ray);
    }
    oct_march_wave(isa, snapshot, wave, &(oct_march_options){0});
    int next = 0;
    for (size_t i = 0; i < count; i++)
        if (hits[i].hit) {
            const oct_hit hit = oct_wave_hit(wave, next++);
            hits[i] = describe_hit(&rays[i], &hit);
        }
}

bool oct_cast_rays(const oct_snapshot *snapshot, oct_isa isa, const octray_ray *rays, size_t count,
                   octray_hit *hits, oct_error *error) {
    oct_wave *wave = oct_wave_create();
    if (!wave)
        return oct_fail(error, "out of memory for the rays");
    for (size_t first = 0; first < count; first += OCT_WAVE_RAYS) {
        const size_t left = count - first;
        cast_wave(snapshot, isa, wave, rays + first, left < OCT_WAVE_RAYS ? left : OCT_WAVE_RAYS,
                  hits + first);
    }
    free(wave);
    return oct_disk_check(snapshot->on_disk, error);
}
