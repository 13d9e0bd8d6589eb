// Union-find (Tarjan 1975) over an array of fathers. A set's root is its lowest member.
#ifndef OCT_BASE_UNION_FIND_H
#define OCT_BASE_UNION_FIND_H

#include <stdint.h>
#include <stdlib.h>

// Each member alone, for the caller to free. NULL without memory.
static inline uint32_t *oct_sets_create(size_t count) {
    uint32_t *fathers = calloc(count + 1, sizeof *fathers);
    for (size_t i = 0; fathers && i < count; i++)
        fathers[i] = (uint32_t)i;
    return fathers;
}

static inline uint32_t oct_sets_find(uint32_t *fathers, uint32_t member) {
    while (fathers[member] != member)
        member = fathers[member] = fathers[fathers[member]];
    return member;
}

// Returns the root.
static inline uint32_t oct_sets_unite(uint32_t *fathers, uint32_t a, uint32_t b) {
    a = oct_sets_find(fathers, a);
    b = oct_sets_find(fathers, b);
    return a < b ? (fathers[b] = a) : (fathers[a] = b);
}

#endif
