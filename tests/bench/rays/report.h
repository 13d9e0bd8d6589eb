// All that one run of octray-bench measured. What was not measured is zero, and is not printed.
#ifndef TESTS_BENCH_RAYS_REPORT_H
#define TESTS_BENCH_RAYS_REPORT_H

#include "bench/rays/costs.h"
#include "bench/rays/first_frame.h"
#include "bench/rays/frames.h"
#include "bench/rays/race.h"
#include "bench/rays/views.h"

typedef struct view_result {
    bool exists;
    oct_camera camera;
    race_result races[RAY_KINDS];
} view_result;

typedef struct report {
    oct_isa isa;
    double bytes_per_voxel;
    size_t embree_quads;
    double embree_build_seconds;
    view_result views[VIEW_KINDS];
    frame_result frames;
    first_frame first;
    costs changes;
} report;

void print_json(const report *r);
void print_text(const report *r);

#endif
