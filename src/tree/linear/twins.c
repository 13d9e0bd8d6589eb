#include "tree/linear/twins.h"

#include <stdlib.h>

// A node does not know its size, so one block may serve at several levels.
static uint64_t block_key(oct_node inner, int level) {
    return (uint64_t)level << 32 | oct_node_block(inner);
}

oct_twin *oct_twin_of(const oct_twins *twins, oct_node node, int level) {
    const uint32_t *index =
        oct_node_is_inner(node) ? oct_memo_find(&twins->by_block, block_key(node, level)) : NULL;
    return index ? &twins->all.items[*index] : NULL;
}

static uint64_t mix(uint64_t hash, uint64_t bits) {
    hash = (hash ^ bits) * 0xbf58476d1ce4e5b9;
    return hash ^ hash >> 29;
}

static uint64_t hash_cell(const oct_twins *twins, uint64_t hash, oct_node cell, int level) {
    hash = mix(hash, oct_node_mask(cell));
    if (oct_node_is_inner(cell))
        return mix(hash, (uint64_t)(oct_twin_of(twins, cell, level) - twins->all.items));
    if (oct_node_is_uniform(cell))
        return mix(hash, oct_node_value(cell));
    oct_value values[OCT_NODE_CELLS];
    oct_node_values(twins->pool, cell, values);
    for (uint64_t left = oct_node_mask(cell); left; left &= left - 1)
        hash = mix(hash, values[__builtin_ctzll(left)]);
    return hash;
}

static bool cells_equal(const oct_twins *twins, oct_node a, oct_node b, int level) {
    if (oct_node_identical(a, b))
        return true;
    if (oct_node_is_inner(a) || oct_node_is_inner(b))
        return oct_twin_of(twins, a, level) == oct_twin_of(twins, b, level);
    if (oct_node_mask(a) != oct_node_mask(b))
        return false;
    oct_value of_a[OCT_NODE_CELLS], of_b[OCT_NODE_CELLS];
    oct_node_values(twins->pool, a, of_a);
    oct_node_values(twins->pool, b, of_b);
    for (uint64_t left = oct_node_mask(a); left; left &= left - 1)
        if (of_a[__builtin_ctzll(left)] != of_b[__builtin_ctzll(left)])
            return false;
    return true;
}

static bool has_cells(const oct_twins *twins, const oct_twin *twin, const oct_node *cells,
                      int level) {
    oct_node own[OCT_NODE_CELLS];
    oct_node_cells(twins->pool, twin->node, own);
    bool is_equal = twin->level == level;
    for (int index = 0; is_equal && index < OCT_NODE_CELLS; index++)
        is_equal = cells_equal(twins, own[index], cells[index], level - 2);
    return is_equal;
}

static void meet(const oct_twins *twins, oct_node node, int level) {
    oct_twin *twin = oct_twin_of(twins, node, level);
    if (twin) {
        twin->is_repeated = twin->is_met;
        twin->is_met = true;
    }
}

static bool remember(oct_memo *memo, uint64_t key, uint32_t index) {
    uint32_t *slot = oct_memo_add(memo, key);
    if (slot)
        *slot = index;
    return slot != NULL;
}

static bool add_twin(oct_twins *twins, oct_node node, int level, uint64_t content_key) {
    const uint32_t index = (uint32_t)twins->all.count;
    if (!OCT_LIST_ADD(&twins->all, (oct_twin){.node = node, .level = level}))
        return false;
    return remember(&twins->by_content, content_key, index) &&
           remember(&twins->by_block, block_key(node, level), index);
}

// Sons come first, so that two nodes are equal just when their sons are twins.
static bool classify(oct_twins *twins, oct_node node, int level) {
    if (!oct_node_is_inner(node) || oct_twin_of(twins, node, level))
        return true;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(twins->pool, node, cells);
    uint64_t hash = mix((uint64_t)level, oct_node_mask(node));
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        const oct_node cell = cells[__builtin_ctzll(left)];
        if (!classify(twins, cell, level - 2))
            return false;
        hash = hash_cell(twins, hash, cell, level - 2);
    }
    uint64_t key = hash | 1;
    for (const uint32_t *index; (index = oct_memo_find(&twins->by_content, key)); key += 2)
        if (has_cells(twins, &twins->all.items[*index], cells, level))
            return remember(&twins->by_block, block_key(node, level), *index);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        meet(twins, cells[index], level - 2);
    return add_twin(twins, node, level, key);
}

bool oct_twins_find(oct_twins *twins, const oct_tree *trees, int count) {
    const oct_memo indices = {.value_bytes = sizeof(uint32_t)};
    *twins = (oct_twins){.pool = trees[0].pool, .by_block = indices, .by_content = indices};
    for (int i = 0; i < count; i++) {
        if (!classify(twins, trees[i].root, OCT_WORLD_LEVEL))
            return false;
        meet(twins, trees[i].root, OCT_WORLD_LEVEL);
    }
    oct_memo_free(&twins->by_content);
    return true;
}

void oct_twins_free(oct_twins *twins) {
    free(twins->all.items);
    oct_memo_free(&twins->by_block);
    oct_memo_free(&twins->by_content);
}
