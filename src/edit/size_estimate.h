// Predicts, in milliseconds, the memory that an edit needs, and checks it against what is left.
#ifndef OCT_EDIT_SIZE_ESTIMATE_H
#define OCT_EDIT_SIZE_ESTIMATE_H

#include "tree/node_cache.h"
#include "tree/tree.h"

// Nodes of this level hold nearly all of a surface's bytes.
enum { OCT_ESTIMATE_LEVEL = 4 };

// An edit as the size estimate sees it, at one cell whose node is `before`.
typedef struct oct_size_estimator {
    bool (*divides)(void *user, oct_node before, oct_point origin, int level);
    // The edit's result for a cell of OCT_ESTIMATE_LEVEL, owned.
    oct_node (*build)(void *user, oct_node before, oct_point origin);
    void *user;
} oct_size_estimator;

// What counts against an edit's budget: the pool's nodes, and the edit's cached results.
size_t oct_edit_bytes(const oct_node_cache *results);
// Predicts its growth from a random sample of the tree's cells, the same on every run.
double oct_estimate_bytes(const oct_tree *tree, const oct_size_estimator *estimator,
                          const oct_node_cache *results);
// Fails, naming both amounts, if more is needed than allowed.
bool oct_check_estimate(double needed_bytes, size_t allowed_bytes, oct_error *error);

// The most that a pool can take in this process.
size_t oct_memory_ceiling(void);
// What the pool may still grow by, and no more than `budget_bytes` unless that is 0.
size_t oct_memory_left(const oct_pool *pool, size_t budget_bytes);

#endif
