// Estimates in milliseconds what a large edit would take, from a random sample of its cells.
#ifndef OCT_EDIT_SIZE_ESTIMATE_H
#define OCT_EDIT_SIZE_ESTIMATE_H

#include "tree/tree.h"

// Nodes of this level hold nearly all of a surface's bytes.
enum { OCT_ESTIMATE_LEVEL = 4 };

// The edit, as seen at one cell whose node is now `before`.
typedef struct oct_estimate_probe {
    bool (*divides)(void *user, oct_node before, oct_point origin, int level);
    // The bytes that the edit allocates for a cell of OCT_ESTIMATE_LEVEL.
    size_t (*bytes)(void *user, oct_node before, oct_point origin);
    void *user;
} oct_estimate_probe;

// The same on every run.
double oct_estimate_bytes(const oct_tree *tree, const oct_estimate_probe *probe);
// Fails, naming both amounts, if more is needed than allowed.
bool oct_check_estimate(double needed_bytes, size_t allowed_bytes, oct_error *error);

// The most that a pool can take in this process.
size_t oct_memory_ceiling(void);
// What the pool may still grow by, and no more than `budget_bytes` unless that is 0.
size_t oct_memory_left(const oct_pool *pool, size_t budget_bytes);

#endif
