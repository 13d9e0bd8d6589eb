// Checks an estimate of the memory that an edit needs against what is left. The estimate itself is
// oct_edit_job_estimate, which takes milliseconds.
#ifndef OCT_EDIT_SIZE_ESTIMATE_H
#define OCT_EDIT_SIZE_ESTIMATE_H

#include "tree/tree.h"

// Nodes of this level hold nearly all of a surface's bytes.
enum { OCT_ESTIMATE_LEVEL = 4 };

// Fails, naming both amounts, if more is needed than allowed.
bool oct_check_estimate(double needed_bytes, size_t allowed_bytes, oct_error *error);

// The most that a pool can take in this process.
size_t oct_memory_ceiling(void);
// What the pool may still grow by, and no more than `budget_bytes` unless that is 0.
size_t oct_memory_left(const oct_pool *pool, size_t budget_bytes);

#endif
