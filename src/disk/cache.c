#include "disk/cache.h"

#include <stdlib.h>

// Entries are reused and never freed one by one, so a stale hint is harmless.
typedef struct oct_cache_entry {
    struct oct_cache_entry *next;
    struct oct_cache_entry *children[2]; // in the search tree: the lower, then the higher
    bool was_used;
    oct_lc_block block;
} oct_cache_entry;

enum {
    NEAR_LEVEL = 4,
    FAR_LEVEL = 6,
    ENTRY_BYTES = sizeof(oct_cache_entry) + 48 /* for malloc's own use */
};

// ---- The search tree is a treap (Seidel and Aragon 1996), keyed by each block's first path.
// A full cache has over 100,000 entries, too many to shift in a sorted array at every miss.

static uint64_t priority_of(const oct_cache_entry *node) {
    const uint64_t hash = node->block.first * 0x9e3779b97f4a7c15;
    return (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
}

// Returns the new root. A block that starts where one in the tree does is left out.
static oct_cache_entry *insert(oct_cache_entry *root, oct_cache_entry *added) {
    if (!root) {
        added->children[0] = added->children[1] = NULL;
        return added;
    }
    if (root->block.first == added->block.first)
        return root;
    const int side = added->block.first > root->block.first;
    oct_cache_entry *child = root->children[side] = insert(root->children[side], added);
    if (child != added || priority_of(added) < priority_of(root))
        return root;
    root->children[side] = added->children[!side];
    added->children[!side] = root;
    return added;
}

static oct_cache_entry *join(oct_cache_entry *lower, oct_cache_entry *higher) {
    if (!lower || !higher)
        return lower ? lower : higher;
    if (priority_of(lower) > priority_of(higher)) {
        lower->children[1] = join(lower->children[1], higher);
        return lower;
    }
    higher->children[0] = join(lower, higher->children[0]);
    return higher;
}

static void remove_if_present(oct_cache_entry **link, const oct_cache_entry *old) {
    while (*link && *link != old)
        link = &(*link)->children[old->block.first > (*link)->block.first];
    if (*link)
        *link = join(old->children[0], old->children[1]);
}

// ---- The cache

void oct_block_cache_clear(oct_block_cache *cache) {
    for (oct_cache_entry *next = cache->clock_hand; cache->bytes > 0; cache->bytes -= ENTRY_BYTES) {
        oct_cache_entry *old = next;
        next = old->next;
        free(old);
    }
    memset(cache, 0, sizeof *cache);
}

static oct_cache_entry **hint_for(oct_block_cache *cache, oct_path path, int level) {
    const uint64_t hash =
        (oct_code_around(path, level).path >> 6 | (uint64_t)level) * 0x9e3779b97f4a7c15;
    return &cache->hints[hash >> (64 - OCT_CACHE_HINT_BITS)];
}

static bool hint_holds(const oct_cache_entry *hint, oct_path path) {
    return hint && oct_lc_block_holds(&hint->block, path);
}

// There are hints at two scales: a small cell is mostly in one block, and so is a large empty one.
const oct_lc_block *oct_block_cache_find(oct_block_cache *cache, oct_path path) {
    oct_cache_entry **near = hint_for(cache, path, NEAR_LEVEL),
                    **far = hint_for(cache, path, FAR_LEVEL);
    oct_cache_entry *found = hint_holds(*far, path) ? *far : *near;
    if (!hint_holds(found, path)) {
        for (found = cache->by_range; found && !oct_lc_block_holds(&found->block, path);)
            found = found->children[path > found->block.first];
        if (!found)
            return NULL;
        *near = *far = found;
    }
    found->was_used = true;
    return &found->block;
}

static void grow(oct_block_cache *cache) {
    oct_cache_entry *fresh = malloc(sizeof *fresh);
    if (!fresh)
        return;
    fresh->was_used = false;
    fresh->block.first = 0;
    if (!cache->clock_hand)
        cache->clock_hand = fresh->next = fresh;
    fresh->next = cache->clock_hand->next;
    cache->clock_hand->next = fresh;
    cache->bytes += ENTRY_BYTES;
}

// Clock (second-chance) eviction: an entry that was used since the last round is spared once.
static oct_cache_entry *next_unused(oct_block_cache *cache) {
    for (;; cache->clock_hand->was_used = false) {
        cache->clock_hand = cache->clock_hand->next;
        if (!cache->clock_hand->was_used)
            return cache->clock_hand;
    }
}

const oct_lc_block *oct_block_cache_add(oct_block_cache *cache, const oct_lc_block *block,
                                        size_t limit_bytes) {
    if (!cache->clock_hand || cache->bytes + ENTRY_BYTES <= limit_bytes)
        grow(cache);
    if (!cache->clock_hand)
        return NULL;
    oct_cache_entry *place = next_unused(cache);
    remove_if_present(&cache->by_range, place);
    place->block = *block;
    cache->by_range = insert(cache->by_range, place);
    return &place->block;
}
