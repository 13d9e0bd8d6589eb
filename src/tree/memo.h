// What a walk has found out about blocks, so that it enters a shared subtree only once.
#ifndef OCT_TREE_MEMO_H
#define OCT_TREE_MEMO_H

#include <stddef.h>
#include <stdint.h>

// `{.value_bytes = sizeof(T)}` is an empty memo of T, and a zeroed one is a set. Keys are not 0.
typedef struct oct_memo {
    size_t value_bytes;
    size_t count, capacity;
    uint64_t *keys; // the values follow them
} oct_memo;

// The key's value, or NULL. It stays in place until the next oct_memo_add.
void *oct_memo_find(const oct_memo *memo, uint64_t key);
// A zeroed value for a new key, or NULL when there is no memory for it.
void *oct_memo_add(oct_memo *memo, uint64_t key);
void oct_memo_free(oct_memo *memo);

#endif
