#include "render/lights/alias.h"

#include <stdlib.h>

static size_t find_from(const float *weights, size_t count, size_t at, double mean, int is_heavy) {
    while (at < count && (weights[at] > mean) != is_heavy)
        at++;
    return at;
}

// One sweep: the current heavy item tops up light slots until it is light itself, and is then
// topped up by the next heavy one.
oct_alias_slot *oct_alias_create(const float *weights, size_t count, double total) {
    oct_alias_slot *slots = malloc(count * sizeof *slots);
    if (!slots)
        return NULL;
    for (size_t i = 0; i < count; i++)
        slots[i] = (oct_alias_slot){1, (uint32_t)i};
    const double mean = total / (double)count;
    size_t light = find_from(weights, count, 0, mean, 0),
           heavy = find_from(weights, count, 0, mean, 1);
    double spare = heavy < count ? weights[heavy] : 0;
    while (heavy < count) {
        if (spare > mean) {
            if (light == count)
                break;
            slots[light] = (oct_alias_slot){(float)(weights[light] / mean), (uint32_t)heavy};
            spare -= mean - weights[light];
            light = find_from(weights, count, light + 1, mean, 0);
        } else {
            const size_t next = find_from(weights, count, heavy + 1, mean, 1);
            if (next == count)
                break;
            slots[heavy] = (oct_alias_slot){(float)(spare / mean), (uint32_t)next};
            spare += weights[next] - mean;
            heavy = next;
        }
    }
    return slots;
}
