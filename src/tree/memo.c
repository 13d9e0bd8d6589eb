#include "tree/memo.h"

#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

// Where the key is, or would go: linear probing from a multiplicative hash.
static size_t slot_of(const oct_memo *memo, uint64_t key) {
    size_t slot = (size_t)(key * 0x9e3779b97f4a7c15 >> 32) & (memo->capacity - 1);
    while (memo->keys[slot] && memo->keys[slot] != key)
        slot = (slot + 1) & (memo->capacity - 1);
    return slot;
}

static void *value_at(const oct_memo *memo, size_t slot) {
    return (char *)(memo->keys + memo->capacity) + slot * memo->value_bytes;
}

static void *insert(oct_memo *memo, uint64_t key) {
    const size_t slot = slot_of(memo, key);
    assert(key && !memo->keys[slot]);
    memo->keys[slot] = key;
    memo->count++;
    return value_at(memo, slot);
}

static bool grow(oct_memo *memo) {
    const size_t capacity = memo->capacity ? 2 * memo->capacity : FIRST_CAPACITY;
    uint64_t *keys = calloc(capacity, sizeof *keys + memo->value_bytes);
    if (!keys)
        return false;
    const oct_memo old = *memo;
    memo->count = 0;
    memo->capacity = capacity;
    memo->keys = keys;
    for (size_t slot = 0; slot < old.capacity; slot++)
        if (old.keys[slot])
            memcpy(insert(memo, old.keys[slot]), value_at(&old, slot), old.value_bytes);
    free(old.keys);
    return true;
}

void *oct_memo_find(const oct_memo *memo, uint64_t key) {
    if (memo->count == 0)
        return NULL;
    const size_t slot = slot_of(memo, key);
    return memo->keys[slot] ? value_at(memo, slot) : NULL;
}

void *oct_memo_add(oct_memo *memo, uint64_t key) {
    return 2 * memo->count < memo->capacity || grow(memo) ? insert(memo, key) : NULL;
}

void oct_memo_free(oct_memo *memo) {
    free(memo->keys);
    *memo = (oct_memo){.value_bytes = memo->value_bytes};
}
