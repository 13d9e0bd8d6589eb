// What a change to a scene does to the cost of our rays, from outside.
#ifndef TESTS_BENCH_RAYS_COSTS_H
#define TESTS_BENCH_RAYS_COSTS_H

#include "bench/rays/settings.h"
#include "bench/spread.h"
#include "render/render_scene.h"

typedef enum cost_kind {
    COST_ACROSS_ORIGIN, // both over the cost with the low corner just on the origin's + side
    COST_FAR_AWAY,
    COST_RESOLUTION, // over the cost at a quarter of the resolution
    COST_KINDS,
} cost_kind;

extern const char *const cost_kind_names[COST_KINDS];

// A ray's time after the change over its time before. Zero for what was not measured.
typedef struct costs {
    spread of[COST_KINDS][RAY_KINDS];
} costs;

// Both exit if a hit is not the reference's. The moves are by multiples of 64.
void measure_moves(costs *found, const oct_scene *scene, const oct_render_scene *render_scene,
                   const settings *given);
void measure_resolution(costs *found, const oct_render_scene *render_scene, const settings *given);

#endif
