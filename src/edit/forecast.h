// Estimates in milliseconds what a large edit would take, from a random sample of its cells.
#ifndef OCT_EDIT_FORECAST_H
#define OCT_EDIT_FORECAST_H

#include "tree/tree.h"

// Nodes of this level hold nearly all of a surface's bytes.
enum { OCT_FORECAST_LEVEL = 4 };

// The edit, as seen at one cell whose node is now `before`.
typedef struct oct_forecast_probe {
    bool (*divides)(void *user, oct_node before, oct_point origin, int level);
    // The bytes that the edit allocates for a cell of OCT_FORECAST_LEVEL.
    size_t (*bytes)(void *user, oct_node before, oct_point origin);
    void *user;
} oct_forecast_probe;

// The same on every run.
double oct_forecast_bytes(const oct_tree *tree, const oct_forecast_probe *probe);
// Fails, naming both amounts, if more is needed than allowed.
bool oct_check_forecast(double needed_bytes, size_t allowed_bytes, oct_error *error);

// The most that a pool can take in this process.
size_t oct_memory_ceiling(void);
// What the pool may still grow by, and no more than `budget_bytes` unless that is 0.
size_t oct_memory_left(const oct_pool *pool, size_t budget_bytes);

#endif
