#include "base/hash_map.h"

#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

// Where the key is, or would go: linear probing from a multiplicative hash.
static size_t slot_of(const oct_hash_map *map, uint64_t key) {
    size_t slot = (size_t)(key * 0x9e3779b97f4a7c15 >> 32) & (map->capacity - 1);
    while (map->keys[slot] && map->keys[slot] != key)
        slot = (slot + 1) & (map->capacity - 1);
    return slot;
}

static void *value_at(const oct_hash_map *map, size_t slot) {
    return (char *)(map->keys + map->capacity) + slot * map->value_bytes;
}

static void *insert(oct_hash_map *map, uint64_t key) {
    const size_t slot = slot_of(map, key);
    assert(key && !map->keys[slot]);
    map->keys[slot] = key;
    map->count++;
    return value_at(map, slot);
}

static bool grow(oct_hash_map *map) {
    const size_t capacity = map->capacity ? 2 * map->capacity : FIRST_CAPACITY;
    uint64_t *keys = calloc(capacity, sizeof *keys + map->value_bytes);
    if (!keys)
        return false;
    const oct_hash_map old = *map;
    map->count = 0;
    map->capacity = capacity;
    map->keys = keys;
    for (size_t slot = 0; slot < old.capacity; slot++)
        if (old.keys[slot])
            memcpy(insert(map, old.keys[slot]), value_at(&old, slot), old.value_bytes);
    free(old.keys);
    return true;
}

void *oct_hash_map_find(const oct_hash_map *map, uint64_t key) {
    if (map->count == 0)
        return NULL;
    const size_t slot = slot_of(map, key);
    return map->keys[slot] ? value_at(map, slot) : NULL;
}

void *oct_hash_map_add(oct_hash_map *map, uint64_t key) {
    return 2 * map->count < map->capacity || grow(map) ? insert(map, key) : NULL;
}

void oct_hash_map_free(oct_hash_map *map) {
    free(map->keys);
    *map = (oct_hash_map){.value_bytes = map->value_bytes};
}
