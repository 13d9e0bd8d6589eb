#include "edit/memo.h"

#include <stdlib.h>
#include <string.h>

// A key may be in any of a set's ways, so a few keys that collide do not evict each other.
enum { SET_BITS = 10, WAYS = 4, ENTRY_COUNT = WAYS << SET_BITS };

typedef struct oct_memo_entry {
    oct_memo_key key; // of level 0 in an unused entry
    oct_node result;
} entry;

static entry *set_of(const oct_memo *memo, const oct_memo_key *key) {
    uint64_t words[sizeof *key / sizeof(uint64_t)], hash = 0;
    memcpy(words, key, sizeof words);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        hash = (hash ^ hash >> 29 ^ words[i]) * 0x9e3779b97f4a7c15;
    return &memo->entries[WAYS * (hash >> (64 - SET_BITS))];
}

bool oct_memo_find(const oct_memo *memo, const oct_memo_key *key, oct_node *result) {
    if (!memo->entries)
        return false;
    const entry *set = set_of(memo, key);
    for (int way = 0; way < WAYS; way++) {
        if (memcmp(&set[way].key, key, sizeof *key) == 0) {
            *result = oct_node_retain(memo->pool, set[way].result);
            return true;
        }
    }
    return false;
}

bool oct_memo_keep(oct_memo *memo, const oct_memo_key *key, oct_node result) {
    if (!memo->entries)
        memo->entries = calloc(ENTRY_COUNT, sizeof *memo->entries);
    if (!memo->entries)
        return false;
    entry *set = set_of(memo, key);
    oct_node_release(memo->pool, set[WAYS - 1].result);
    memmove(set + 1, set, (WAYS - 1) * sizeof *set);
    set[0] = (entry){*key, oct_node_retain(memo->pool, result)};
    return true;
}

void oct_memo_free(oct_memo *memo) {
    for (int i = 0; memo->entries && i < ENTRY_COUNT; i++)
        oct_node_release(memo->pool, memo->entries[i].result);
    free(memo->entries);
    memo->entries = NULL;
}
