// The one array that holds the nodes of any number of trees.
//
// Its address range is reserved up front and committed as it grows, so it never moves under a
// renderer, and a node is a 32-bit index that a vector gather can follow. Blocks are
// reference-counted and immutable once shared: any thread may read, allocate and release.
#ifndef OCT_TREE_POOL_H
#define OCT_TREE_POOL_H

#include "base/context.h"

#include <stddef.h>
#include <stdint.h>

// The index of an 8-byte unit of the pool. Unit 0 is never a block, and reads as zeros.
typedef uint32_t oct_ref;

enum { OCT_UNIT_BYTES = 8, OCT_MAX_BLOCK_UNITS = 132 };

// Gathers index the pool's 32-bit words with signed 32-bit numbers.
#define OCT_POOL_MAX_BYTES ((uint64_t)8 << 30)

typedef struct oct_pool {
    uint32_t *words;
    struct oct_allocator *allocator;
} oct_pool;

// A pool is reference-counted, and starts with the caller's reference. Scenes, their undo states
// and snapshots each hold one. A bare oct_tree or oct_node does not, so it must be released first.
oct_pool *oct_pool_create(oct_error *error);
// Both accept NULL. Releasing returns whether that was the last reference, and freed the pool.
oct_pool *oct_pool_retain(oct_pool *pool);
bool oct_pool_release(oct_pool *pool);

// The bytes in live blocks.
size_t oct_pool_bytes(const oct_pool *pool);
// Allocations that would take oct_pool_bytes past `bytes` fail. Returns the limit before.
size_t oct_pool_set_limit(oct_pool *pool, size_t bytes);
// The limit applies to the whole pool. Where threads that share a pool may set it, each holds this
// lock for the whole of an edit.
void oct_pool_lock_edits(oct_pool *pool);
void oct_pool_unlock_edits(oct_pool *pool);
// Says why the last allocation failed. Returns false.
bool oct_pool_fail(const oct_pool *pool, oct_error *error);

// A block with one reference, or 0 when there is no memory for it.
oct_ref oct_block_allocate(oct_pool *pool, uint32_t units);
void oct_block_retain(oct_pool *pool, oct_ref block);
// Drops a reference. After the last one it returns true, and the caller frees the block.
bool oct_block_release(oct_pool *pool, oct_ref block);
void oct_block_free(oct_pool *pool, oct_ref block);
uint32_t oct_block_references(const oct_pool *pool, oct_ref block);
// The size of a live block, or 0 if it is freed or outside the pool.
uint32_t oct_block_units(const oct_pool *pool, oct_ref block);

static inline void *oct_pool_at(const oct_pool *pool, oct_ref unit) {
    return pool->words + 2 * (size_t)unit;
}

// Starts to load a block and its count of references into the processor's cache.
static inline void oct_block_prefetch(const oct_pool *pool, oct_ref block, uint32_t units) {
    enum { LINE_UNITS = 8 };
    for (oct_ref unit = (block - 1) & ~(oct_ref)(LINE_UNITS - 1); unit < block + units;
         unit += LINE_UNITS)
        __builtin_prefetch(oct_pool_at(pool, unit));
}

#endif
