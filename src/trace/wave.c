#include "trace/wave.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

oct_wave *oct_wave_create(void) {
    oct_wave *wave = aligned_alloc(_Alignof(oct_wave), sizeof *wave);
    return wave ? memset(wave, 0, sizeof *wave) : NULL;
}

void oct_wave_add(oct_wave *wave, const oct_ray *ray) {
    assert(wave->count < OCT_WAVE_RAYS);
    oct_wave_set_ray(wave, wave->count++, ray);
}

void oct_wave_set_ray(oct_wave *wave, int index, const oct_ray *ray) {
    for (int axis = 0; axis < 3; axis++) {
        wave->cell[axis][index] = ray->cell.axis[axis];
        wave->fraction[axis][index] = ray->fraction[axis];
        wave->direction[axis][index] = ray->direction[axis];
    }
    wave->t_max[index] = ray->t_max;
}

oct_ray oct_wave_ray(const oct_wave *wave, int index) {
    oct_ray ray = {.t_max = wave->t_max[index]};
    for (int axis = 0; axis < 3; axis++) {
        ray.cell.axis[axis] = wave->cell[axis][index];
        ray.fraction[axis] = wave->fraction[axis][index];
        ray.direction[axis] = wave->direction[axis][index];
    }
    return ray;
}

void oct_wave_set_hit(oct_wave *wave, int index, const oct_hit *hit) {
    wave->outcome[index] = (int32_t)hit->outcome;
    wave->distance[index] = hit->distance;
    for (int axis = 0; axis < 3; axis++)
        wave->voxel[axis][index] = hit->voxel.axis[axis];
    wave->face[index] = (int32_t)hit->face;
    wave->value[index] = hit->value;
}
