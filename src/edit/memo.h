// Remembers what an edit made of a cell, so that cells which are alike share one result. The faces
// of a huge box then take a few nodes a level, not their area.
#ifndef OCT_EDIT_MEMO_H
#define OCT_EDIT_MEMO_H

#include "tree/node.h"

// All that a result depends on. It has no padding.
typedef struct oct_memo_key {
    oct_node before;
    oct_box covered; // the voxels that the shape holds, from the cell's corner
    oct_value value;
    int32_t level;
} oct_memo_key;

// `{.pool = pool}` is an empty memo. It is a cache of a fixed size, and may forget.
typedef struct oct_memo {
    oct_pool *pool;
    struct oct_memo_entry *entries;
} oct_memo;

// The result is owned.
bool oct_memo_find(const oct_memo *memo, const oct_memo_key *key, oct_node *result);
// Borrows `result`. The key's node must outlive the memo. False if there is no memory.
bool oct_memo_keep(oct_memo *memo, const oct_memo_key *key, oct_node result);
void oct_memo_free(oct_memo *memo);

#endif
