#include "base/suggest.h"

#include "base/strings.h"

#include <stdbool.h>
#include <string.h>

enum { MAX_WORD_LENGTH = 32 };

static size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return oct_strncasecmp(&a, &b, 1) == 0;
}

// The fewest letters to add, drop, change or swap with a neighbor (Damerau 1964).
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[MAX_WORD_LENGTH + 1][MAX_WORD_LENGTH + 1] = {{0}};
    for (size_t i = 0; i <= MAX_WORD_LENGTH; i++)
        cost[i][0] = cost[0][i] = i;
    for (size_t i = 1; i <= a_length; i++)
        for (size_t j = 1; j <= b_length; j++) {
            cost[i][j] = min_size(min_size(cost[i - 1][j], cost[i][j - 1]) + 1,
                                  cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                cost[i][j] = min_size(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[a_length][b_length];
}

void oct_suggestion_offer(oct_suggestion *suggestion, const char *known) {
    const size_t typed_length = strlen(suggestion->typed);
    const size_t known_length = strlen(known);
    if (typed_length < 2 || typed_length > MAX_WORD_LENGTH || known_length > MAX_WORD_LENGTH)
        return;
    const size_t allowed = typed_length < 6 ? 1 : 2;
    size_t distance = edit_distance(suggestion->typed, typed_length, known, known_length);
    if (typed_length > 2 && strstr(known, suggestion->typed))
        distance = min_size(distance, allowed);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}
