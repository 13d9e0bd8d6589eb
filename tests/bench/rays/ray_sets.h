// The rays that every tracer is given.
#ifndef TESTS_BENCH_RAYS_RAY_SETS_H
#define TESTS_BENCH_RAYS_RAY_SETS_H

#include "render/camera.h"
#include "render/lights/sky.h"
#include "trace/ray.h"

typedef enum ray_kind { RAYS_CAMERA, RAYS_SHADOW, RAYS_BOUNCE, RAY_KINDS } ray_kind;

extern const char *const ray_kind_names[RAY_KINDS];

// Directions are unit vectors.
typedef struct ray_set {
    ray_kind kind;
    size_t count, hit_count;
    oct_ray *rays;
    oct_hit *hits; // the reference marcher's
} ray_set;

// Through the centres of side x side pixels, in 4x4 blocks, which are Embree's packets.
ray_set camera_ray_set(const oct_snapshot *snapshot, const oct_camera *camera, int side);
// A diffuse bounce from each hit.
ray_set bounce_ray_set(const oct_snapshot *snapshot, const ray_set *from);
// To a point of the sun's disc from each hit that faces it.
ray_set shadow_ray_set(const oct_snapshot *snapshot, const ray_set *from, const oct_sun_light *sun);
// Runs of rays from all over a set that has more than `most`, which is a multiple of 4,096.
ray_set ray_set_sample(const ray_set *from, size_t most);
void ray_set_free(ray_set *set);

#endif
