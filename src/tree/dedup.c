#include "tree/dedup.h"

static bool is_in_scope(const oct_dedup *dedup, oct_node node) {
    return oct_node_is_inner(node) || (dedup->scope == OCT_DEDUP_FOR_MEMORY &&
                                       oct_node_is_terminal(node) && !oct_node_is_uniform(node));
}

// A node does not know its size, so one block may serve at several levels.
static int class_level(const oct_dedup *dedup, int level) {
    return dedup->scope == OCT_DEDUP_FOR_FILE ? level : 0;
}

static uint64_t block_key(const oct_dedup *dedup, oct_node node, int level) {
    return (uint64_t)class_level(dedup, level) << 32 | oct_node_block(node);
}

oct_subtree_class *oct_dedup_class_of(const oct_dedup *dedup, oct_node node, int level) {
    const uint32_t *index = is_in_scope(dedup, node)
                                ? oct_hash_map_find(&dedup->by_block, block_key(dedup, node, level))
                                : NULL;
    return index ? &dedup->classes.items[*index] : NULL;
}

static uint64_t hash_terminal(const oct_pool *pool, uint64_t hash, oct_node node) {
    hash = oct_hash_mix(hash, oct_node_mask(node));
    if (oct_node_is_uniform(node))
        return oct_hash_mix(hash, oct_node_value(node));
    oct_value values[OCT_NODE_CELLS];
    oct_node_values(pool, node, values);
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1)
        hash = oct_hash_mix(hash, values[__builtin_ctzll(left)]);
    return hash;
}

static bool terminals_equal(const oct_pool *pool, oct_node a, oct_node b) {
    if (oct_node_mask(a) != oct_node_mask(b))
        return false;
    oct_value of_a[OCT_NODE_CELLS], of_b[OCT_NODE_CELLS];
    oct_node_values(pool, a, of_a);
    oct_node_values(pool, b, of_b);
    for (uint64_t left = oct_node_mask(a); left; left &= left - 1)
        if (of_a[__builtin_ctzll(left)] != of_b[__builtin_ctzll(left)])
            return false;
    return true;
}

static bool cells_equal(const oct_dedup *dedup, oct_node a, oct_node b, int level) {
    if (oct_node_identical(a, b))
        return true;
    if (is_in_scope(dedup, a) || is_in_scope(dedup, b))
        return oct_dedup_class_of(dedup, a, level) == oct_dedup_class_of(dedup, b, level);
    return terminals_equal(dedup->pool, a, b);
}

// `cells` are those of the node, if it is inner.
static bool belongs_to(const oct_dedup *dedup, const oct_subtree_class *candidate, oct_node node,
                       const oct_node *cells, int level) {
    if (candidate->level != class_level(dedup, level) ||
        oct_node_is_inner(candidate->node) != oct_node_is_inner(node))
        return false;
    if (!oct_node_is_inner(node))
        return terminals_equal(dedup->pool, candidate->node, node);
    oct_node others[OCT_NODE_CELLS];
    oct_node_cells(dedup->pool, candidate->node, others);
    for (int index = 0; index < OCT_NODE_CELLS; index++)
        if (!cells_equal(dedup, others[index], cells[index], level - 2))
            return false;
    return true;
}

static void note_reached(const oct_dedup *dedup, oct_node node, int level) {
    if (!oct_node_is_inner(node))
        return;
    oct_subtree_class *reached = oct_dedup_class_of(dedup, node, level);
    reached->is_repeated = reached->is_reached;
    reached->is_reached = true;
}

static bool map_to_class(oct_hash_map *map, uint64_t key, uint32_t index) {
    uint32_t *slot = oct_hash_map_add(map, key);
    if (slot)
        *slot = index;
    return slot != NULL;
}

// Finds or adds the class of a node whose cells have been classified.
static bool find_class(oct_dedup *dedup, oct_node node, const oct_node *cells, int level,
                       uint64_t hash, uint32_t *found) {
    uint64_t key = hash | 1;
    for (const uint32_t *index; (index = oct_hash_map_find(&dedup->by_content, key)); key += 2) {
        *found = *index;
        if (belongs_to(dedup, &dedup->classes.items[*index], node, cells, level))
            return true;
    }
    for (int index = 0; oct_node_is_inner(node) && index < OCT_NODE_CELLS; index++)
        note_reached(dedup, cells[index], level - 2);
    *found = (uint32_t)dedup->classes.count;
    const oct_subtree_class added = {.node = node, .level = class_level(dedup, level)};
    return OCT_LIST_ADD(&dedup->classes, added) && map_to_class(&dedup->by_content, key, *found);
}

// Works bottom up, so that two inner nodes are equal exactly when their cells are of the same
// classes. Mixes the node's content into the father's hash.
static bool classify(oct_dedup *dedup, oct_node node, int level, uint64_t *father_hash) {
    if (!is_in_scope(dedup, node)) {
        *father_hash = hash_terminal(dedup->pool, *father_hash, node);
        return true;
    }
    const uint32_t *known = oct_hash_map_find(&dedup->by_block, block_key(dedup, node, level));
    if (known) {
        *father_hash = oct_hash_mix(*father_hash, *known);
        return true;
    }
    oct_node cells[OCT_NODE_CELLS];
    uint64_t hash = oct_hash_mix((uint64_t)class_level(dedup, level), oct_node_mask(node));
    if (oct_node_is_inner(node)) {
        if (oct_is_cancelled(dedup->context))
            return false;
        oct_node_cells(dedup->pool, node, cells);
        for (uint64_t left = oct_node_mask(node); left; left &= left - 1)
            if (!classify(dedup, cells[__builtin_ctzll(left)], level - 2, &hash))
                return false;
    } else {
        hash = hash_terminal(dedup->pool, hash, node);
    }
    uint32_t index;
    if (!find_class(dedup, node, cells, level, hash, &index))
        return false;
    *father_hash = oct_hash_mix(*father_hash, index);
    return map_to_class(&dedup->by_block, block_key(dedup, node, level), index);
}

bool oct_dedup_classify(oct_dedup *dedup, const oct_tree *trees, int count, oct_dedup_scope scope,
                        const oct_context *context, oct_error *error) {
    const oct_hash_map indices = {.value_bytes = sizeof(uint32_t)};
    *dedup = (oct_dedup){.pool = trees[0].pool,
                         .context = context,
                         .scope = scope,
                         .by_block = indices,
                         .by_content = indices};
    for (int i = 0; i < count; i++) {
        uint64_t hash = 0;
        if (!oct_node_is_empty(trees[i].root) &&
            !classify(dedup, trees[i].root, OCT_WORLD_LEVEL, &hash))
            return oct_check_cancel(context, error) && oct_fail_no_memory(error);
        note_reached(dedup, trees[i].root, OCT_WORLD_LEVEL);
    }
    oct_hash_map_free(&dedup->by_content);
    return true;
}

void oct_dedup_free(oct_dedup *dedup) {
    free(dedup->classes.items);
    oct_hash_map_free(&dedup->by_block);
    oct_hash_map_free(&dedup->by_content);
}
