// The wait for a first picture: ours, and the part of Embree's that is its build.
#ifndef TESTS_BENCH_RAYS_FIRST_FRAME_H
#define TESTS_BENCH_RAYS_FIRST_FRAME_H

#include "bench/rays/settings.h"
#include "bench/spread.h"

enum { FIRST_FRAME_WIDTH = 1280, FIRST_FRAME_HEIGHT = 720 };

// In seconds of the processor's time, all threads together.
typedef struct first_frame {
    spread seconds;              // from the file's name to a preview of one sample, ready to show
    double embree_quick_seconds; // its low-quality build, which the races do not use
} first_frame;

first_frame time_first_frame(const embree_scene *built, const settings *given);

#endif
