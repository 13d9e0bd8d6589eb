// The rays that every tracer is given.
#ifndef TESTS_BENCH_RAY_SETS_H
#define TESTS_BENCH_RAY_SETS_H

#include "render/camera.h"
#include "trace/ray.h"

// Directions are unit vectors.
typedef struct ray_set {
    const char *name;
    bool is_coherent;
    size_t count, hit_count;
    oct_ray *rays;
    oct_hit *hits; // the reference marcher's
} ray_set;

// Through the centres of side x side pixels, in 4x4 blocks, which are Embree's packets.
ray_set camera_ray_set(const oct_snapshot *snapshot, const oct_camera *camera, int side);
// A diffuse bounce from each hit.
ray_set bounce_ray_set(const oct_snapshot *snapshot, const ray_set *from);
void ray_set_free(ray_set *set);

#endif
