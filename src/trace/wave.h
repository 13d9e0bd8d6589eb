// A wave: a batch of a few thousand rays and their hits, as a structure of arrays.
#ifndef OCT_TRACE_WAVE_H
#define OCT_TRACE_WAVE_H

#include "trace/ray.h"

enum {
    OCT_WAVE_RAYS = 4096,
    // Each run of this many rays marches as one beam, several times faster, if they are coherent.
    OCT_BEAM_RAYS = 64,
    // Room for a whole vector past the last ray, which also keeps the arrays off one cache set.
    OCT_WAVE_ROOM = OCT_WAVE_RAYS + 16,
};

// The arrays hold the fields of oct_ray and oct_hit.
typedef struct oct_wave {
    _Alignas(64) int32_t cell[3][OCT_WAVE_ROOM];
    float fraction[3][OCT_WAVE_ROOM];
    float direction[3][OCT_WAVE_ROOM];
    float t_max[OCT_WAVE_ROOM];
    oct_value medium[OCT_WAVE_ROOM]; // read only when marching in a medium

    int32_t outcome[OCT_WAVE_ROOM];
    float distance[OCT_WAVE_ROOM];
    int32_t voxel[3][OCT_WAVE_ROOM];
    int32_t face[OCT_WAVE_ROOM];
    oct_value value[OCT_WAVE_ROOM];

    int count;
} oct_wave;

// An empty wave, to be freed with free(), or NULL.
oct_wave *oct_wave_create(void);

void oct_wave_add(oct_wave *wave, const oct_ray *ray);
void oct_wave_set_ray(oct_wave *wave, int index, const oct_ray *ray);
oct_ray oct_wave_ray(const oct_wave *wave, int index);
void oct_wave_set_hit(oct_wave *wave, int index, const oct_hit *hit);

static inline oct_hit oct_wave_hit(const oct_wave *wave, int index) {
    return (oct_hit){
        .outcome = (oct_outcome)wave->outcome[index],
        .distance = wave->distance[index],
        .voxel = {{wave->voxel[0][index], wave->voxel[1][index], wave->voxel[2][index]}},
        .face = (oct_face)wave->face[index],
        .value = wave->value[index],
    };
}

#endif
