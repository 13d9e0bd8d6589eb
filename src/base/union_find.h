// Union-find (Tarjan 1975) over an array of parents. A set's root is its lowest member.
#ifndef OCT_BASE_UNION_FIND_H
#define OCT_BASE_UNION_FIND_H

#include <stdint.h>
#include <stdlib.h>

// One set for each member, for the caller to free. NULL without memory.
static inline uint32_t *oct_sets_create(size_t count) {
    uint32_t *parents = calloc(count + 1, sizeof *parents);
    for (size_t i = 0; parents && i < count; i++)
        parents[i] = (uint32_t)i;
    return parents;
}

static inline uint32_t oct_sets_find(uint32_t *parents, uint32_t member) {
    while (parents[member] != member)
        member = parents[member] = parents[parents[member]];
    return member;
}

// Returns the root.
static inline uint32_t oct_sets_unite(uint32_t *parents, uint32_t a, uint32_t b) {
    a = oct_sets_find(parents, a);
    b = oct_sets_find(parents, b);
    return a < b ? (parents[b] = a) : (parents[a] = b);
}

#endif
