#include "disk/cache.h"

#include <search.h>
#include <stdlib.h>

// Entries are reused and never freed one by one, so a stale hint is harmless.
typedef struct oct_cache_entry {
    struct oct_cache_entry *next;
    bool was_used, is_listed;
    oct_lc_block block;
} entry;

enum {
    NEAR_LEVEL = 4,
    FAR_LEVEL = 6,
    ENTRY_BYTES = sizeof(entry) + 64
}; // with its node in the search tree

static int compare_starts(const void *a, const void *b) {
    const oct_path left = ((const entry *)a)->block.first, right = ((const entry *)b)->block.first;
    return (left > right) - (left < right);
}

static int compare_path_with_range(const void *wanted, const void *listed) {
    const oct_path path = *(const oct_path *)wanted;
    const oct_lc_block *block = &((const entry *)listed)->block;
    return (path >= block->end) - (path < block->first);
}

static void unlist(oct_block_cache *cache, entry *old) {
    if (old->is_listed)
        tdelete(old, &cache->by_range, compare_starts);
    old->is_listed = false;
}

void oct_block_cache_clear(oct_block_cache *cache) {
    for (entry *next = cache->looked; cache->bytes > 0; cache->bytes -= ENTRY_BYTES) {
        entry *old = next;
        next = old->next;
        unlist(cache, old);
        free(old);
    }
    memset(cache, 0, sizeof *cache);
}

static entry **hint_for(oct_block_cache *cache, oct_path path, int level) {
    const uint64_t hash =
        (oct_code_around(path, level).path >> 6 | (uint64_t)level) * 0x9e3779b97f4a7c15;
    return &cache->hints[hash >> (64 - OCT_CACHE_HINT_BITS)];
}

static bool is_right(const entry *hint, oct_path path) {
    return hint && oct_lc_block_holds(&hint->block, path);
}

// A small cell is mostly in one block, and so is a large one of empty space.
const oct_lc_block *oct_block_cache_find(oct_block_cache *cache, oct_path path) {
    entry **near = hint_for(cache, path, NEAR_LEVEL), **far = hint_for(cache, path, FAR_LEVEL);
    entry *found = is_right(*far, path) ? *far : *near;
    if (!is_right(found, path)) {
        entry *const *listed = tfind(&path, &cache->by_range, compare_path_with_range);
        if (!listed)
            return NULL;
        found = *near = *far = *listed;
    }
    found->was_used = true;
    return &found->block;
}

static bool grow(oct_block_cache *cache) {
    entry *fresh = malloc(sizeof *fresh);
    if (!fresh)
        return false;
    fresh->was_used = fresh->is_listed = false;
    if (!cache->looked)
        cache->looked = fresh->next = fresh;
    fresh->next = cache->looked->next;
    cache->looked->next = fresh;
    cache->bytes += ENTRY_BYTES;
    return true;
}

// The clock: an entry that was used since the last round is spared for one more.
static entry *next_unused(oct_block_cache *cache) {
    for (;; cache->looked->was_used = false) {
        cache->looked = cache->looked->next;
        if (!cache->looked->was_used)
            return cache->looked;
    }
}

const oct_lc_block *oct_block_cache_add(oct_block_cache *cache, const oct_lc_block *block,
                                        size_t limit_bytes) {
    if (!cache->looked || cache->bytes + ENTRY_BYTES <= limit_bytes)
        (void)grow(cache);
    if (!cache->looked)
        return NULL;
    entry *place = next_unused(cache);
    unlist(cache, place);
    place->block = *block;
    entry *const *listed = tsearch(place, &cache->by_range, compare_starts);
    place->is_listed = listed && *listed == place;
    return &place->block;
}
