#include "tree/pool.h"

#include "os/memory.h"
#include "os/thread.h"

#include <assert.h>
#include <stdatomic.h>
#include <stdlib.h>

// One huge page at a time: rays read all over a large tree, and small pages overrun the TLB.
#define COMMIT_STEP ((size_t)2 << 20)

// The unit before each block.
typedef struct block_header {
    _Atomic uint32_t references;
    uint32_t units;
} block_header;

typedef struct oct_allocator {
    atomic_size_t references;
    oct_mutex edit_lock;
    oct_mutex lock; // of the rest
    void *mapping;
    size_t reserved_bytes, committed_bytes, limit_bytes;
    _Atomic size_t live_bytes;
    bool limit_was_hit;
    oct_ref end;
    oct_ref free_blocks[OCT_MAX_BLOCK_UNITS + 1]; // by size, linked through their first word
} oct_allocator;

static block_header *header_of(const oct_pool *pool, oct_ref block) {
    return oct_pool_at(pool, block - 1);
}

static size_t block_bytes(uint32_t units) {
    return ((size_t)units + 1) * OCT_UNIT_BYTES;
}

// Reserves less where the address space is capped.
static bool reserve(oct_pool *pool) {
    oct_allocator *allocator = pool->allocator;
    const size_t max_bytes =
        SIZE_MAX > OCT_POOL_MAX_BYTES ? (size_t)OCT_POOL_MAX_BYTES : SIZE_MAX / 4 + 1;
    for (size_t bytes = max_bytes; bytes >= COMMIT_STEP; bytes /= 2) {
        char *mapping = oct_memory_reserve(bytes + COMMIT_STEP);
        if (!mapping)
            continue;
        allocator->mapping = mapping;
        allocator->reserved_bytes = bytes;
        pool->words = (uint32_t *)(mapping + (-(uintptr_t)mapping & (COMMIT_STEP - 1)));
        return true;
    }
    return false;
}

static bool commit_more(oct_pool *pool) {
    oct_allocator *allocator = pool->allocator;
    char *start = (char *)pool->words + allocator->committed_bytes;
    if (allocator->committed_bytes == allocator->reserved_bytes ||
        !oct_memory_commit(start, COMMIT_STEP))
        return false;
    allocator->committed_bytes += COMMIT_STEP;
    return true;
}

static void free_pool(oct_pool *pool) {
    oct_allocator *allocator = pool->allocator;
    assert(allocator->live_bytes == 0);
    if (allocator->mapping)
        oct_memory_release(allocator->mapping, allocator->reserved_bytes + COMMIT_STEP);
    free(allocator);
    free(pool);
}

oct_pool *oct_pool_create(oct_error *error) {
    oct_pool *pool = calloc(1, sizeof *pool);
    oct_allocator *allocator = calloc(1, sizeof *allocator);
    if (pool && allocator) {
        pool->allocator = allocator;
        atomic_init(&allocator->references, 1);
        allocator->limit_bytes = SIZE_MAX;
        allocator->end = 2; // an empty node, for idle lanes to read
        if (reserve(pool) && commit_more(pool))
            return pool;
        free_pool(pool);
    } else {
        free(pool);
        free(allocator);
    }
    oct_fail_no_memory(error);
    return NULL;
}

oct_pool *oct_pool_retain(oct_pool *pool) {
    if (pool)
        pool->allocator->references++;
    return pool;
}

bool oct_pool_release(oct_pool *pool) {
    if (!pool || --pool->allocator->references > 0)
        return false;
    free_pool(pool);
    return true;
}

size_t oct_pool_bytes(const oct_pool *pool) {
    return pool->allocator->live_bytes;
}

size_t oct_pool_set_limit(oct_pool *pool, size_t bytes) {
    oct_allocator *allocator = pool->allocator;
    oct_mutex_lock(&allocator->lock);
    const size_t before = allocator->limit_bytes;
    allocator->limit_bytes = bytes;
    oct_mutex_unlock(&allocator->lock);
    return before;
}

void oct_pool_lock_edits(oct_pool *pool) {
    oct_mutex_lock(&pool->allocator->edit_lock);
}

void oct_pool_unlock_edits(oct_pool *pool) {
    oct_mutex_unlock(&pool->allocator->edit_lock);
}

bool oct_pool_fail(const oct_pool *pool, oct_error *error) {
    oct_allocator *allocator = pool->allocator;
    oct_mutex_lock(&allocator->lock);
    if (allocator->limit_was_hit)
        oct_fail(error, OCTRAY_NO_MEMORY, "the voxels need more than the memory limit of %zu MB",
                 allocator->limit_bytes >> 20);
    else
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory at %zu MB of voxels",
                 allocator->committed_bytes >> 20);
    oct_mutex_unlock(&allocator->lock);
    return false;
}

static oct_ref take_block(oct_pool *pool, uint32_t units) {
    oct_allocator *allocator = pool->allocator;
    oct_ref block = allocator->free_blocks[units];
    if (block) {
        const oct_ref next = *(oct_ref *)oct_pool_at(pool, block);
        allocator->free_blocks[units] = next;
        if (next) // freed blocks lie anywhere
            oct_block_prefetch(pool, next, units);
        return block;
    }
    const size_t end_bytes = (size_t)allocator->end * OCT_UNIT_BYTES + block_bytes(units);
    if (end_bytes > allocator->committed_bytes && !commit_more(pool))
        return 0;
    block = allocator->end + 1;
    allocator->end = block + units;
    return block;
}

oct_ref oct_block_allocate(oct_pool *pool, uint32_t units) {
    assert(units >= 1 && units <= OCT_MAX_BLOCK_UNITS);
    oct_allocator *allocator = pool->allocator;
    oct_mutex_lock(&allocator->lock);
    const bool past_limit = allocator->live_bytes + block_bytes(units) > allocator->limit_bytes;
    const oct_ref block = past_limit ? 0 : take_block(pool, units);
    if (block) {
        allocator->live_bytes += block_bytes(units);
        block_header *header = header_of(pool, block);
        atomic_init(&header->references, 1);
        header->units = units;
    } else {
        allocator->limit_was_hit = past_limit;
    }
    oct_mutex_unlock(&allocator->lock);
    return block;
}

void oct_block_retain(oct_pool *pool, oct_ref block) {
    atomic_fetch_add_explicit(&header_of(pool, block)->references, 1, memory_order_relaxed);
}

bool oct_block_release(oct_pool *pool, oct_ref block) {
    const uint32_t before =
        atomic_fetch_sub_explicit(&header_of(pool, block)->references, 1, memory_order_acq_rel);
    assert(before > 0);
    return before == 1;
}

void oct_block_free(oct_pool *pool, oct_ref block) {
    oct_allocator *allocator = pool->allocator;
    const uint32_t units = header_of(pool, block)->units;
    oct_mutex_lock(&allocator->lock);
    *(oct_ref *)oct_pool_at(pool, block) = allocator->free_blocks[units];
    allocator->free_blocks[units] = block;
    allocator->live_bytes -= block_bytes(units);
    oct_mutex_unlock(&allocator->lock);
}

uint32_t oct_block_references(const oct_pool *pool, oct_ref block) {
    return header_of(pool, block)->references;
}

uint32_t oct_block_units(const oct_pool *pool, oct_ref block) {
    oct_allocator *allocator = pool->allocator;
    oct_mutex_lock(&allocator->lock);
    const oct_ref end = allocator->end;
    oct_mutex_unlock(&allocator->lock);
    if (block == 0 || block >= end)
        return 0;
    const block_header *header = header_of(pool, block);
    return header->references > 0 && header->units <= end - block ? header->units : 0;
}
