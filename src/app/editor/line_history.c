#include "app/editor/line_history.h"

#include "base/strings.h"

#include <stdlib.h>
#include <string.h>

void oct_line_history_add(oct_line_history *history, const char *line) {
    history->depth = 0;
    if (!line[0] || (history->count > 0 && strcmp(history->lines[0], line) == 0))
        return;
    char *copy = oct_strdup(line);
    if (!copy)
        return;
    if (history->count == OCT_MAX_HISTORY_LINES)
        free(history->lines[--history->count]);
    for (int i = history->count++; i > 0; i--)
        history->lines[i] = history->lines[i - 1];
    history->lines[0] = copy;
}

const char *oct_line_history_step(oct_line_history *history, int step, const char *typed) {
    const int depth = history->depth - step;
    if (depth < 0 || depth > history->count)
        return NULL;
    if (history->depth == 0) {
        free(history->draft);
        history->draft = oct_strdup(typed);
    }
    history->depth = depth;
    return depth > 0 ? history->lines[depth - 1] : history->draft;
}

void oct_line_history_free(oct_line_history *history) {
    for (int i = 0; i < history->count; i++)
        free(history->lines[i]);
    free(history->draft);
    *history = (oct_line_history){0};
}
