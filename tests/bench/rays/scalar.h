// One tight scalar loop over our own nodes, which finds the next leaf in either of two ways. All
// else is the same, so the two times differ by just what the neighbor step gains.
#ifndef TESTS_BENCH_RAYS_SCALAR_H
#define TESTS_BENCH_RAYS_SCALAR_H

#include "trace/wave.h"
#include "tree/snapshot.h"

// Both fill in outcomes and distances only, have no rule for cracks, and return the nodes read.
uint64_t trace_by_relocation(const oct_snapshot *snapshot, oct_wave *wave);
uint64_t trace_by_neighbors(const oct_snapshot *snapshot, oct_wave *wave);

#endif
