// Alias tables, which pick an item by its weight in constant time (Walker 1977, Vose 1991).
#ifndef OCT_RENDER_LIGHTS_ALIAS_H
#define OCT_RENDER_LIGHTS_ALIAS_H

#include <stddef.h>
#include <stdint.h>

// Pick a slot evenly; keep it with the chance `keep`, or else take `other`.
typedef struct oct_alias_slot {
    float keep;
    uint32_t other;
} oct_alias_slot;

// A table to free(), or NULL without memory. The weights' sum, which must be positive, is `total`.
oct_alias_slot *oct_alias_create(const float *weights, size_t count, double total);

#endif
