#include "disk/cache.h"

#include <search.h>
#include <stdlib.h>

// Entries are reused and never freed one by one, so a stale hint is harmless.
typedef struct oct_cache_entry {
    struct oct_cache_entry *next;
    bool was_used, is_listed;
    oct_lc_block block;
} oct_cache_entry;

enum { NEAR_LEVEL = 4, FAR_LEVEL = 6 };
// With its node in the search tree.
enum { ENTRY_BYTES = sizeof(oct_cache_entry) + 64 };

static int compare_starts(const void *a, const void *b) {
    const oct_path left = ((const oct_cache_entry *)a)->block.first,
                   right = ((const oct_cache_entry *)b)->block.first;
    return (left > right) - (left < right);
}

static int compare_path_with_range(const void *wanted, const void *listed) {
    const oct_path path = *(const oct_path *)wanted;
    const oct_lc_block *block = &((const oct_cache_entry *)listed)->block;
    return (path >= block->end) - (path < block->first);
}

static void unlist(oct_block_cache *cache, oct_cache_entry *old) {
    if (old->is_listed)
        tdelete(old, &cache->by_range, compare_starts);
    old->is_listed = false;
}

void oct_block_cache_clear(oct_block_cache *cache) {
    for (oct_cache_entry *next = cache->clock_hand; cache->bytes > 0; cache->bytes -= ENTRY_BYTES) {
        oct_cache_entry *old = next;
        next = old->next;
        unlist(cache, old);
        free(old);
    }
    memset(cache, 0, sizeof *cache);
}

static oct_cache_entry **hint_for(oct_block_cache *cache, oct_path path, int level) {
    const uint64_t hash =
        (oct_code_around(path, level).path >> 6 | (uint64_t)level) * 0x9e3779b97f4a7c15;
    return &cache->hints[hash >> (64 - OCT_CACHE_HINT_BITS)];
}

static bool hint_holds(const oct_cache_entry *hint, oct_path path) {
    return hint && oct_lc_block_holds(&hint->block, path);
}

// There are hints at two scales: a small cell is mostly in one block, and so is a large empty one.
const oct_lc_block *oct_block_cache_find(oct_block_cache *cache, oct_path path) {
    oct_cache_entry **near = hint_for(cache, path, NEAR_LEVEL),
                    **far = hint_for(cache, path, FAR_LEVEL);
    oct_cache_entry *found = hint_holds(*far, path) ? *far : *near;
    if (!hint_holds(found, path)) {
        oct_cache_entry *const *listed = tfind(&path, &cache->by_range, compare_path_with_range);
        if (!listed)
            return NULL;
        found = *near = *far = *listed;
    }
    found->was_used = true;
    return &found->block;
}

static bool grow(oct_block_cache *cache) {
    oct_cache_entry *fresh = malloc(sizeof *fresh);
    if (!fresh)
        return false;
    fresh->was_used = fresh->is_listed = false;
    if (!cache->clock_hand)
        cache->clock_hand = fresh->next = fresh;
    fresh->next = cache->clock_hand->next;
    cache->clock_hand->next = fresh;
    cache->bytes += ENTRY_BYTES;
    return true;
}

// Clock (second-chance) eviction: an entry that was used since the last round is spared once.
static oct_cache_entry *next_unused(oct_block_cache *cache) {
    for (;; cache->clock_hand->was_used = false) {
        cache->clock_hand = cache->clock_hand->next;
        if (!cache->clock_hand->was_used)
            return cache->clock_hand;
    }
}

const oct_lc_block *oct_block_cache_add(oct_block_cache *cache, const oct_lc_block *block,
                                        size_t limit_bytes) {
    if (!cache->clock_hand || cache->bytes + ENTRY_BYTES <= limit_bytes)
        (void)grow(cache);
    if (!cache->clock_hand)
        return NULL;
    oct_cache_entry *place = next_unused(cache);
    unlist(cache, place);
    place->block = *block;
    oct_cache_entry *const *listed = tsearch(place, &cache->by_range, compare_starts);
    place->is_listed = listed && *listed == place;
    return &place->block;
}
