// Each part prints its tables. Times are the thread's, and the best of interleaved rounds.
#ifndef TESTS_BENCH_EDIT_PARTS_H
#define TESTS_BENCH_EDIT_PARTS_H

#include "bench/edit/table.h"
#include "tree/tree.h"

void bench_translations(bench_run *run, oct_pool *pool);
void bench_transforms(bench_run *run, oct_pool *pool);
void bench_booleans(bench_run *run, oct_pool *pool);
// `rebuilt` is the scene that Embree builds, or NULL.
void bench_brush(bench_run *run, oct_pool *pool, const oct_tree *rebuilt);

#endif
