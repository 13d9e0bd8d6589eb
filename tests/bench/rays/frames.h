// Times whole path-traced frames, shading included, with the renderer's defaults.
#ifndef TESTS_BENCH_RAYS_FRAMES_H
#define TESTS_BENCH_RAYS_FRAMES_H

#include "render/tracer.h"

// By the clock, the best of the rounds.
typedef struct frame_result {
    double rays, samples; // in millions a second on one thread
    double two_thread_gain;
} frame_result;

frame_result time_frames(const oct_render_scene *render_scene, const oct_camera *camera,
                         oct_isa isa, int side, int rounds);

#endif
