// "Did you mean": the known word that is nearest to a misspelt one.
#ifndef OCT_BASE_SUGGEST_H
#define OCT_BASE_SUGGEST_H

#include <stddef.h>

// Start with only `typed` set, and offer each known word.
typedef struct oct_suggestion {
    const char *typed;
    const char *best; // NULL while none is near enough
    size_t distance;
} oct_suggestion;

void oct_suggestion_offer(oct_suggestion *suggestion, const char *known);

#endif
