// Every way to hand Embree a wave of rays.
#ifndef TESTS_BENCH_RAYS_EMBREE_CALLS_H
#define TESTS_BENCH_RAYS_EMBREE_CALLS_H

#include "bench/embree_scene.h"
#include "trace/wave.h"

// A mode is a call's number, doubled, plus 1 for the coherent flag.
enum { EMBREE_CALLS = 8, EMBREE_MODES = 2 * EMBREE_CALLS };

const char *embree_call_name(int mode, bool outcome_only);
const char *embree_flag_name(int mode);
// False for packets wider than the device's vectors.
bool embree_has_mode(const embree_scene *built, int mode);

// Fills in the wave's outcomes and distances, and returns the seconds that the calls alone took.
double embree_trace(const embree_scene *built, int mode, oct_wave *wave, bool outcome_only);

#endif
