// A hash map from 64-bit keys other than 0 to values of one size.
#ifndef OCT_BASE_HASH_MAP_H
#define OCT_BASE_HASH_MAP_H

#include <stddef.h>
#include <stdint.h>

// `{.value_bytes = sizeof(T)}` is an empty map of T, and a zeroed one is a set.
typedef struct oct_hash_map {
    size_t value_bytes;
    size_t count, capacity;
    uint64_t *keys; // 0 marks a free slot. The values follow the keys
} oct_hash_map;

// The key's value, or NULL. It stays in place until the next oct_hash_map_add.
void *oct_hash_map_find(const oct_hash_map *map, uint64_t key);
// A zeroed value for a new key, or NULL when there is no memory for it.
void *oct_hash_map_add(oct_hash_map *map, uint64_t key);
void oct_hash_map_free(oct_hash_map *map);

// Mixes a word into a hash, to make one key of many words.
static inline uint64_t oct_hash_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 29;
}

#endif
