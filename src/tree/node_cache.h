// Memoization for walks over the DAG, so that a shared subtree is computed once:
//
//     oct_node_key key = {.nodes = &node, .count = 1};
//     if (oct_node_cache_get(cache, &key, &result))
//         return result;
//     result = ...recurse into the cells...;
//     failed |= !oct_node_cache_put(cache, &key, &result);
//
// Edits, whose results are nodes, use it through oct_edit_job_recall in edit/job.h.
#ifndef OCT_TREE_NODE_CACHE_H
#define OCT_TREE_NODE_CACHE_H

#include "base/hash_map.h"
#include "base/list.h"
#include "tree/node.h"

typedef enum oct_cache_policy {
    // Skips a key that cannot recur: one with inner nodes, none of which is shared.
    OCT_CACHE_IF_SHARED,
    OCT_CACHE_ALWAYS,
    OCT_CACHE_NEVER,
} oct_cache_policy;

// All that a result depends on. Nodes are compared by identity, and must outlive the cache.
typedef struct oct_node_key {
    const oct_node *nodes;
    int count;
    int64_t tags[4]; // anything else, such as the level
    oct_cache_policy policy;
    uint64_t hash; // set by oct_node_cache_get; 0 if the policy skips the key
} oct_node_key;

typedef struct oct_node_cache {
    const oct_pool *pool; // of the keys' nodes
    size_t value_bytes;
    oct_hash_map entries; // by the key's hash
    OCT_LIST(uint64_t) key_words;
} oct_node_cache;

static inline oct_cache_policy oct_cache_if(bool condition) {
    return condition ? OCT_CACHE_ALWAYS : OCT_CACHE_NEVER;
}

// Whether the node has a block with more than one reference.
bool oct_node_is_shared(const oct_pool *pool, oct_node node);
// Never 0.
uint64_t oct_node_key_hash(const oct_node_key *key);

oct_node_cache oct_node_cache_start(const oct_pool *pool, size_t value_bytes);
// Leaves an empty cache.
void oct_node_cache_free(oct_node_cache *cache);
// Copies out the key's value, if there is one.
bool oct_node_cache_get(const oct_node_cache *cache, oct_node_key *key, void *value);
// After a miss, stores the value unless the key is skipped. Fails only for lack of memory.
bool oct_node_cache_put(oct_node_cache *cache, const oct_node_key *key, const void *value);
// Iterates over the values, from a `position` of 0 until it returns NULL.
const void *oct_node_cache_next(const oct_node_cache *cache, size_t *position);
// Counts the table as half full, so that the sum grows smoothly and not by doubling.
size_t oct_node_cache_bytes(const oct_node_cache *cache);

// For a walk with no results to keep: notes a shared node in the set `visited`.
typedef enum oct_visit { OCT_FIRST_VISIT, OCT_REPEAT_VISIT, OCT_VISIT_NO_MEMORY } oct_visit;
oct_visit oct_visit_node(oct_hash_map *visited, const oct_pool *pool, oct_node node);

#endif
