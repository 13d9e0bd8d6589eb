// The blocks that one thread has read lately, found by any of their paths.
#ifndef OCT_DISK_CACHE_H
#define OCT_DISK_CACHE_H

#include "disk/block.h"

enum { OCT_CACHE_HINT_BITS = 14 };

// Zeroed, it is empty.
typedef struct oct_block_cache {
    size_t bytes;
    struct oct_cache_entry *by_range;                        // a search tree of the entries
    struct oct_cache_entry *clock_hand;                      // in the ring of all entries
    struct oct_cache_entry *hints[1 << OCT_CACHE_HINT_BITS]; // by a hash of a path's cell
} oct_block_cache;

void oct_block_cache_clear(oct_block_cache *cache);

// The block that holds a path, or NULL. It lasts until the next is added.
const oct_lc_block *oct_block_cache_find(oct_block_cache *cache, oct_path path);

// Keeps a copy of a block, in place of one that has long been unused if the cache has reached
// `limit_bytes`. NULL without memory.
const oct_lc_block *oct_block_cache_add(oct_block_cache *cache, const oct_lc_block *block,
                                        size_t limit_bytes);

#endif
