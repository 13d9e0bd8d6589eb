// octray-bench's command line.
#ifndef TESTS_BENCH_RAYS_SETTINGS_H
#define TESTS_BENCH_RAYS_SETTINGS_H

#include "bench/rays/ray_sets.h"
#include "bench/rays/tracers.h"
#include "bench/rays/views.h"

// What is measured beside the races.
enum { FIGURE_FRAME, FIGURE_FIRST_FRAME, FIGURE_MOVES, FIGURE_RESOLUTION, FIGURE_COUNT };

typedef struct settings {
    const char *path;
    bool json;
    int side, rounds;
    int resolution; // 0 is the default
    oct_isa isa;    // the kernel that stands for octray
    bool tracers[TRACER_COUNT], kinds[RAY_KINDS], views[VIEW_KINDS], figures[FIGURE_COUNT];
} settings;

// Exits on wrong usage.
settings read_settings(int count, char **arguments);

#endif
