// "Did you mean": the known word that is nearest to a misspelt one.
#ifndef OCT_CLI_SUGGEST_H
#define OCT_CLI_SUGGEST_H

#include <stddef.h>

// Start with only `typed` set, and offer each known word.
typedef struct cli_suggestion {
    const char *typed;
    const char *best; // NULL while none is near enough
    size_t distance;
} cli_suggestion;

void cli_suggestion_offer(cli_suggestion *suggestion, const char *known);

#endif
