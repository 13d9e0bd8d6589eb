#include "bench/rays/ray_sets.h"

#include "bench/timing.h"
#include "support/random.h"
#include "trace/march.h"

#include <math.h>
#include <stdlib.h>

// Embree would hit the face that a ray starts on, so for everyone rays start this far off it.
#define LIFT (1.0F / 256)

enum { SAMPLE_RUNS = 256, BLOCK = 16 };

const char *const ray_kind_names[RAY_KINDS] = {"camera", "shadow", "bounce"};

static ray_set with_room(ray_kind kind, size_t room) {
    return (ray_set){kind, .rays = bench_resize(NULL, room, sizeof(oct_ray)),
                     .hits = bench_resize(NULL, room, sizeof(oct_hit))};
}

static void add(ray_set *set, const oct_snapshot *snapshot, oct_ray ray) {
    const float length = hypotf(hypotf(ray.direction[0], ray.direction[1]), ray.direction[2]);
    for (int axis = 0; axis < 3; axis++)
        ray.direction[axis] /= length;
    set->rays[set->count] = ray;
    set->hits[set->count] = oct_march_ray(snapshot, &ray, OCT_EMPTY, NULL);
    set->hit_count += set->hits[set->count++].outcome != OCT_MISS;
}

static int even_bits(int number) {
    return (number & 1) | (number >> 1 & 2) | (number >> 2 & 4) | (number >> 3 & 8);
}

ray_set camera_ray_set(const oct_snapshot *snapshot, const oct_camera *camera, int side) {
    ray_set set = with_room(RAYS_CAMERA, (size_t)side * (size_t)side);
    for (int i = 0; i < side * side; i++) {
        const int block = i / (BLOCK * BLOCK), within = i % (BLOCK * BLOCK);
        const int x = block % (side / BLOCK) * BLOCK + even_bits(within),
                  y = block / (side / BLOCK) * BLOCK + even_bits(within >> 1);
        const double u = ((x + 0.5) * 2 / side - 1) * camera->half_width;
        const double v = (1 - (y + 0.5) * 2 / side) * camera->half_height;
        double direction[3], skipped;
        for (int axis = 0; axis < 3; axis++)
            direction[axis] =
                camera->forward[axis] + u * camera->right[axis] + v * camera->up[axis];
        oct_ray ray;
        oct_ray_make(&ray, camera->eye, direction, snapshot->bounds, &skipped);
        add(&set, snapshot, ray);
    }
    return set;
}

static oct_ray leaving(const oct_ray *arrival, const oct_hit *hit) {
    oct_ray ray = {.cell = hit->voxel, .t_max = INFINITY};
    for (int axis = 0; axis < 3; axis++) {
        const float start =
            (float)(arrival->cell.axis[axis] - hit->voxel.axis[axis]) + arrival->fraction[axis];
        ray.fraction[axis] =
            fminf(fmaxf(start + arrival->direction[axis] * hit->distance, LIFT), 1 - LIFT);
    }
    const bool is_positive = oct_face_is_positive(hit->face);
    ray.cell.axis[oct_face_axis(hit->face)] += is_positive ? 1 : -1;
    ray.fraction[oct_face_axis(hit->face)] = is_positive ? LIFT : 1 - LIFT;
    return ray;
}

ray_set bounce_ray_set(const oct_snapshot *snapshot, const ray_set *from) {
    ray_set set = with_room(RAYS_BOUNCE, from->hit_count);
    test_random random = {1};
    for (size_t i = 0; i < from->count; i++) {
        const oct_hit *hit = &from->hits[i];
        if (hit->outcome == OCT_MISS || hit->face == OCT_FACE_NONE)
            continue;
        oct_ray ray = leaving(&from->rays[i], hit);
        const double area = random_real(&random, 0, 1), angle = random_real(&random, 0, 2 * M_PI);
        const int axis = oct_face_axis(hit->face);
        ray.direction[axis] = (float)(sqrt(1 - area) * (oct_face_is_positive(hit->face) ? 1 : -1));
        ray.direction[(axis + 1) % 3] = (float)(sqrt(area) * cos(angle));
        ray.direction[(axis + 2) % 3] = (float)(sqrt(area) * sin(angle));
        add(&set, snapshot, ray);
    }
    return set;
}

static void aim_at_sun(float direction[3], const oct_sun_light *sun, test_random *random) {
    const double drop = random_real(random, 0, sun->height),
                 angle = random_real(random, 0, 2 * M_PI);
    const double radius = sqrt(drop * (2 - drop));
    for (int axis = 0; axis < 3; axis++)
        direction[axis] =
            (float)((1 - drop) * sun->toward[axis] + radius * (cos(angle) * sun->across[0][axis] +
                                                               sin(angle) * sun->across[1][axis]));
}

ray_set shadow_ray_set(const oct_snapshot *snapshot, const ray_set *from,
                       const oct_sun_light *sun) {
    ray_set set = with_room(RAYS_SHADOW, from->hit_count);
    test_random random = {2};
    for (size_t i = 0; i < from->count; i++) {
        const oct_hit *hit = &from->hits[i];
        if (hit->outcome == OCT_MISS || hit->face == OCT_FACE_NONE)
            continue;
        oct_ray ray = leaving(&from->rays[i], hit);
        aim_at_sun(ray.direction, sun, &random);
        const float rise = ray.direction[oct_face_axis(hit->face)];
        if (oct_face_is_positive(hit->face) ? rise > 0 : rise < 0)
            add(&set, snapshot, ray);
    }
    return set;
}

ray_set ray_set_sample(const ray_set *from, size_t most) {
    ray_set set = with_room(from->kind, most);
    const size_t run = most / SAMPLE_RUNS;
    // Jittered, since even strides would line up in one column of the picture.
    test_random random = {3};
    for (size_t i = 0; i < SAMPLE_RUNS; i++) {
        const size_t room = from->count / SAMPLE_RUNS;
        const size_t first = (i * room + random_bits(&random) % (room - run + 1)) / 64 * 64;
        for (size_t ray = first; ray < first + run; ray++) {
            set.rays[set.count] = from->rays[ray];
            set.hits[set.count++] = from->hits[ray];
            set.hit_count += from->hits[ray].outcome != OCT_MISS;
        }
    }
    return set;
}

void ray_set_free(ray_set *set) {
    free(set->rays);
    free(set->hits);
}
