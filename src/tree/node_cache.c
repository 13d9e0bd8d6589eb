#include "tree/node_cache.h"

// The value follows it.
typedef struct node_cache_entry {
    size_t first_word; // in `key_words`: the key's tags, and then its nodes
    int node_count;
} node_cache_entry;

enum { TAG_WORDS = 4, NODE_WORDS = sizeof(oct_node) / sizeof(uint64_t) };

bool oct_node_is_shared(const oct_pool *pool, oct_node node) {
    const oct_ref block = oct_node_block(node);
    return block && oct_block_references(pool, block) > 1;
}

static bool may_recur(const oct_pool *pool, const oct_node_key *key) {
    bool has_inner = false;
    for (int i = 0; i < key->count; i++) {
        if (!oct_node_is_inner(key->nodes[i]))
            continue;
        if (oct_node_is_shared(pool, key->nodes[i]))
            return true;
        has_inner = true;
    }
    return !has_inner;
}

uint64_t oct_node_key_hash(const oct_node_key *key) {
    uint64_t hash = (uint64_t)key->count << 48;
    for (int i = 0; i < TAG_WORDS; i++)
        hash = oct_hash_mix(hash, (uint64_t)key->tags[i]);
    for (int i = 0; i < key->count; i++) {
        const oct_node node = key->nodes[i];
        hash = oct_hash_mix(hash, oct_node_mask(node));
        hash = oct_hash_mix(hash, (uint64_t)node.half[1].word << 32 | node.half[0].word);
    }
    return hash | 1;
}

oct_node_cache oct_node_cache_start(const oct_pool *pool, size_t value_bytes) {
    const size_t padded = (value_bytes + 7) & ~(size_t)7;
    return (oct_node_cache){.pool = pool,
                            .value_bytes = value_bytes,
                            .entries.value_bytes = sizeof(node_cache_entry) + padded};
}

void oct_node_cache_free(oct_node_cache *cache) {
    oct_hash_map_free(&cache->entries);
    free(cache->key_words.items);
    *cache = oct_node_cache_start(cache->pool, cache->value_bytes);
}

bool oct_node_cache_get(const oct_node_cache *cache, oct_node_key *key, void *value) {
    const bool is_cached = key->policy == OCT_CACHE_IF_SHARED ? may_recur(cache->pool, key)
                                                              : key->policy == OCT_CACHE_ALWAYS;
    key->hash = is_cached ? oct_node_key_hash(key) : 0;
    const node_cache_entry *entry =
        is_cached ? oct_hash_map_find(&cache->entries, key->hash) : NULL;
    if (!entry || entry->node_count != key->count)
        return false;
    const uint64_t *words = cache->key_words.items + entry->first_word;
    if (memcmp(words, key->tags, sizeof key->tags) != 0 ||
        memcmp(words + TAG_WORDS, key->nodes, (size_t)key->count * sizeof(oct_node)) != 0)
        return false;
    memcpy(value, entry + 1, cache->value_bytes);
    return true;
}

bool oct_node_cache_put(oct_node_cache *cache, const oct_node_key *key, const void *value) {
    // Of two keys with one hash, only the first is stored.
    if (!key->hash || oct_hash_map_find(&cache->entries, key->hash))
        return true;
    const size_t word_count = TAG_WORDS + (size_t)key->count * NODE_WORDS;
    node_cache_entry *entry = OCT_LIST_RESERVE(&cache->key_words, word_count)
                                  ? oct_hash_map_add(&cache->entries, key->hash)
                                  : NULL;
    if (!entry)
        return false;
    *entry = (node_cache_entry){cache->key_words.count, key->count};
    memcpy(entry + 1, value, cache->value_bytes);
    uint64_t *words = cache->key_words.items + cache->key_words.count;
    memcpy(words, key->tags, sizeof key->tags);
    memcpy(words + TAG_WORDS, key->nodes, (size_t)key->count * sizeof(oct_node));
    cache->key_words.count += word_count;
    return true;
}

const void *oct_node_cache_next(const oct_node_cache *cache, size_t *position) {
    while (*position < cache->entries.capacity) {
        const uint64_t hash = cache->entries.keys[(*position)++];
        if (hash)
            return (const node_cache_entry *)oct_hash_map_find(&cache->entries, hash) + 1;
    }
    return NULL;
}

size_t oct_node_cache_bytes(const oct_node_cache *cache) {
    return cache->key_words.count * sizeof(uint64_t) +
           cache->entries.count * 2 * (sizeof(uint64_t) + cache->entries.value_bytes);
}

oct_visit oct_visit_node(oct_hash_map *visited, const oct_pool *pool, oct_node node) {
    if (!oct_node_is_shared(pool, node))
        return OCT_FIRST_VISIT;
    if (oct_hash_map_find(visited, oct_node_block(node)))
        return OCT_REPEAT_VISIT;
    return oct_hash_map_add(visited, oct_node_block(node)) ? OCT_FIRST_VISIT : OCT_VISIT_NO_MEMORY;
}
