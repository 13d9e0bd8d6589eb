#include "edit/cell_cache.h"

#include <stdlib.h>
#include <string.h>

// A key may be in any of a set's ways, so a few keys that collide do not evict each other.
enum { SET_BITS = 10, WAYS = 4, ENTRY_COUNT = WAYS << SET_BITS };

typedef struct oct_cell_cache_entry {
    oct_cell_cache_key key; // of level 0 in an unused entry
    oct_node result;
} entry;

static entry *set_of(const oct_cell_cache *cache, const oct_cell_cache_key *key) {
    uint64_t words[sizeof *key / sizeof(uint64_t)], hash = 0;
    memcpy(words, key, sizeof words);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        hash = (hash ^ hash >> 29 ^ words[i]) * 0x9e3779b97f4a7c15;
    return &cache->entries[WAYS * (hash >> (64 - SET_BITS))];
}

bool oct_cell_cache_find(const oct_cell_cache *cache, const oct_cell_cache_key *key,
                         oct_node *result) {
    if (!cache->entries)
        return false;
    const entry *set = set_of(cache, key);
    for (int way = 0; way < WAYS; way++) {
        if (memcmp(&set[way].key, key, sizeof *key) == 0) {
            *result = oct_node_retain(cache->pool, set[way].result);
            return true;
        }
    }
    return false;
}

bool oct_cell_cache_keep(oct_cell_cache *cache, const oct_cell_cache_key *key, oct_node result) {
    if (!cache->entries)
        cache->entries = calloc(ENTRY_COUNT, sizeof *cache->entries);
    if (!cache->entries)
        return false;
    entry *set = set_of(cache, key);
    oct_node_release(cache->pool, set[WAYS - 1].result);
    memmove(set + 1, set, (WAYS - 1) * sizeof *set);
    set[0] = (entry){*key, oct_node_retain(cache->pool, result)};
    return true;
}

void oct_cell_cache_free(oct_cell_cache *cache) {
    for (int i = 0; cache->entries && i < ENTRY_COUNT; i++)
        oct_node_release(cache->pool, cache->entries[i].result);
    free(cache->entries);
    cache->entries = NULL;
}
