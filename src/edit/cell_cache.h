// Remembers what an edit made of a cell, so that cells which are alike share one result. The faces
// of a huge box then take a few nodes a level, not their area.
#ifndef OCT_EDIT_CELL_CACHE_H
#define OCT_EDIT_CELL_CACHE_H

#include "tree/node.h"

// All that a result of one edit depends on. It has no padding.
typedef struct oct_cell_cache_key {
    oct_node before;
    oct_box covered; // the voxels that the shape holds, from the cell's corner
    int64_t level;
} oct_cell_cache_key;

// `{.pool = pool}` is an empty cache. It has a fixed size, and may forget.
typedef struct oct_cell_cache {
    oct_pool *pool;
    struct oct_cell_cache_entry *entries;
} oct_cell_cache;

// The result is owned.
bool oct_cell_cache_find(const oct_cell_cache *cache, const oct_cell_cache_key *key,
                         oct_node *result);
// Borrows `result`. The key's node must outlive the cache. False if there is no memory.
bool oct_cell_cache_keep(oct_cell_cache *cache, const oct_cell_cache_key *key, oct_node result);
void oct_cell_cache_free(oct_cell_cache *cache);

#endif
