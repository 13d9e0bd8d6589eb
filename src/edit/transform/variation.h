// Along which axes a node's voxels differ. A piece of a flat face varies along one only.
#ifndef OCT_EDIT_TRANSFORM_VARIATION_H
#define OCT_EDIT_TRANSFORM_VARIATION_H

#include "tree/memo.h"
#include "tree/node.h"

enum { OCT_ALL_AXES = 7 };

// The caller frees `known`. Its nodes must outlive it.
typedef struct oct_variations {
    const oct_pool *pool;
    oct_memo known;
    bool failed; // there was no memory, and all answers since were OCT_ALL_AXES
} oct_variations;

static inline oct_variations oct_variations_of(const oct_pool *pool) {
    return (oct_variations){.pool = pool, .known.value_bytes = sizeof(uint8_t)};
}

// Bit 0 for x, 1 for y and 2 for z. Equal cells that are not identical count as different.
int oct_node_variation(oct_variations *variations, oct_node node);

#endif
