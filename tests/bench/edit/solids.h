// The solids that the edit benchmarks work on, of one colour, from the origin to `width`.
#ifndef TESTS_BENCH_EDIT_SOLIDS_H
#define TESTS_BENCH_EDIT_SOLIDS_H

#include "bench/timing.h"
#include "edit/edit.h"

#include <math.h>

// Runs an edit that reports into an oct_error named `error`, and exits if it fails.
#define require_done(call)                                                                         \
    do {                                                                                           \
        oct_error error;                                                                           \
        bench_require((call), &error);                                                             \
    } while (0)

static inline void keep_best_ms(double *best, double start_seconds) {
    *best = fmin(*best, 1e3 * (bench_thread_seconds() - start_seconds));
}

oct_tree ball_solid(oct_pool *pool, double width);
oct_tree cone_solid(oct_pool *pool, double width);
// Thin branches: much surface and little inside.
oct_tree coral_solid(oct_pool *pool, double width);

#endif
